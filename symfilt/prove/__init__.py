"""Searches for certificates. Nothing here is trusted: the kernel replays what they find."""

__all__: list[str] = []
