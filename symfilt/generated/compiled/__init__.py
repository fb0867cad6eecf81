"""Numba twins of the generated functions, which `symfilt.numerics.switch` loads."""
