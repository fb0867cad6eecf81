"""NumPy code for the formulas of the shipped derivations. `python -m symfilt.emit` refreshes it."""
