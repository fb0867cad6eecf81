"""The machinery behind `Periodic` and `Parma`. Nothing here is public."""

__all__: list[str] = []
