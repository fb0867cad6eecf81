"""From a `formula` whose claims are proved to running code, with one back end a file."""

__all__: list[str] = []
