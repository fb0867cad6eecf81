"""Running a model file on a data file."""
