"""Sparing a short run the time that Numba takes to load, and at first to compile."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

# Up to this many rows, NumPy is done in about the time that Numba takes to load.
SHORT = 2000

_SWITCH = "SYMFILT_NO_NUMBA"


@contextmanager
def without_compiling() -> Iterator[None]:
    """Unless the user has set the switch, either way."""
    is_ours = _SWITCH not in os.environ
    os.environ.setdefault(_SWITCH, "1")
    try:
        yield
    finally:
        if is_ours:
            del os.environ[_SWITCH]
