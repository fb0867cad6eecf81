"""The model: SymPy matrix expressions of symbolic size, and statements about them."""

__all__: list[str] = []
