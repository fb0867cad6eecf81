"""LMIs for CVXPY, emitted from the derivations by `python -m symfilt.emit`."""
