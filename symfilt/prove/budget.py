"""A count of work, so that a search stops at the same point on every machine."""

from collections.abc import Iterator
from contextlib import contextmanager

from symfilt.deadline import NEVER, Deadline


class Exhausted(Exception):
    """The work allowed is used up."""


class Budget:
    """One unit is about one operation on a term of a polynomial."""

    def __init__(self, limit: int, deadline: Deadline = NEVER) -> None:
        self.spent = 0
        self._limit = limit
        self._deadline = deadline

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self._limit:
            raise Exhausted
        self._deadline.check()

    @contextmanager
    def at_most(self, work: int, borrowed: bool = False) -> Iterator[None]:
        """Leave the block quietly once it has used this much. `borrowed` work is extra."""
        outer, start = self._limit, self.spent
        self._limit = start + work if borrowed else min(outer, start + work)
        try:
            yield
        except Exhausted:
            if self.spent > outer and not borrowed:
                raise
        finally:
            self._limit = outer + (self.spent - start if borrowed else 0)
