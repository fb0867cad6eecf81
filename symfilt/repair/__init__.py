"""Small edits that might mend a false claim. They are only guesses until they are proved."""

__all__: list[str] = []
