"""The `%%symfilt` cell magic of IPython and Jupyter."""

from typing import Any

from symfilt.api.checking import check_text
from symfilt.errors import SymfiltError
from symfilt.theory.results import Result


def _symfilt(line: str, cell: str) -> list[Result]:
    """Check the cell as an .sf file of its own. The cell's value is the list of results."""
    from IPython.core.error import UsageError

    if line.strip():
        raise UsageError("%%symfilt takes no arguments; begin the statements on the next line")
    try:
        # The first line is the magic's own, so line numbers are those that the notebook shows.
        return check_text("\n" + cell)
    except SymfiltError as error:
        # IPython shows this kind without a traceback, and still stops running cells.
        raise UsageError(str(error)) from None


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext symfilt` calls."""
    shell.register_magic_function(_symfilt, "cell", "symfilt")
