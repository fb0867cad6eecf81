"""The wall-clock backstop behind the searches' budgets of work."""

import math
import time


class TimedOut(Exception):
    """The deadline has passed."""


class Deadline:
    def __init__(self, seconds: float | None) -> None:
        """From now; None for no limit."""
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def has_passed(self) -> bool:
        return time.monotonic() > self._end

    def check(self) -> None:
        if self.has_passed:
            raise TimedOut


NEVER = Deadline(None)
