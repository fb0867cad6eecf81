"""What every benchmark shares: how a call is timed, and what a result looks like."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """Times are in seconds. `target` is the least ratio to the peer, or else the most seconds."""

    work: str
    seconds: float
    peer: str = ""
    peer_seconds: float | None = None
    target: float | None = None

    @property
    def ratio(self) -> float | None:
        return None if self.peer_seconds is None else self.peer_seconds / self.seconds

    @property
    def met(self) -> bool | None:
        if self.target is None:
            return None
        return self.seconds <= self.target if self.ratio is None else self.ratio >= self.target


def best_of(
    repeats: int, call: Callable[[], object], clock: Callable[[], float] = time.perf_counter
) -> float:
    """The least time of several calls, which is the one that other load disturbed least."""
    times = []
    for _ in range(repeats):
        start = clock()
        call()
        times.append(clock() - start)
    return min(times)
