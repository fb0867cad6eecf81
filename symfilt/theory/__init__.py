"""Running documents: verdicts, the cache, and the graph of what rests on what."""

__all__: list[str] = []
