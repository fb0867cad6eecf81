"""The `.sf` language: from text to a document of statements. No text is evaluated."""

__all__: list[str] = []
