"""What the numerical packages share. Nothing here is public."""

__all__: list[str] = []
