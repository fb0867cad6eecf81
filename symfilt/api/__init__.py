"""The functions that `symfilt` exports. Import them from `symfilt`, not from here."""

__all__: list[str] = []
