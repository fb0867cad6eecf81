"""Unchecked steps on Cholesky factors, emitted from the derivations by `python -m symfilt.emit`."""
