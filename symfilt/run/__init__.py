"""Running a model file on a data file."""

__all__: list[str] = []
