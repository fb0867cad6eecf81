"""Does `symfilt check` fail on every slip that changes the value of a formula?

    python -m verify.formulas [TARGET...] [--confirm COUNT]

Each `let` that a formula computes gets every single slip of a sign, a transpose or an order. A let
that several formulas of a target share is counted once, and must be caught within that target.
The exit status is 1 if a mutant survives or the real command disagrees.
"""

import argparse
import gc
import sys
import time
from collections import Counter
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from symfilt.errors import SymfiltError
from symfilt.io.shipped import shipped_names
from verify.formulas.campaign import BY_CHECKER, FATES, SAME_VALUE, SURVIVED, Campaign, Outcome
from verify.formulas.checking import exit_status
from verify.formulas.steps import Files

_COLUMNS = "formulas", "lets", "mutants", *FATES


def _row(name: str, counts: Counter) -> str:
    return f"{name:26}" + "".join(f"{counts[column]:{len(column) + 2}}" for column in _COLUMNS)


def _confirm(outcomes: list[tuple[Campaign, Outcome]], count: int, cache: Path) -> bool:
    """Runs the real command on some mutants of each fate."""
    rng, agreed, tried = Random(0), 0, 0
    # A slip that keeps the value may still break a proof, so nothing is predicted of it.
    for fate in (fate for fate in FATES if fate != SAME_VALUE):
        alike = [pair for pair in outcomes if pair[1].fate == fate]
        for campaign, outcome in rng.sample(alike, min(count, len(alike))):
            status = exit_status(outcome.mutant, campaign.place, cache)
            agrees = (status == 0) == (fate == SURVIVED)
            agreed, tried = agreed + agrees, tried + 1
            print(f"{'' if agrees else 'DISAGREES: '}exit {status}, {fate}: {outcome.mutant}")
    print(f"the command agrees on {agreed} of {tried}")
    return agreed == tried


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m verify.formulas", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", default=shipped_names())
    parser.add_argument(
        "--confirm",
        type=int,
        default=0,
        metavar="COUNT",
        help="run the real command on this many mutants of each fate",
    )
    options = parser.parse_args(arguments)
    start, files, rows, outcomes = time.process_time(), Files(), {}, []
    with TemporaryDirectory() as cache:
        for target in options.targets:
            campaign = Campaign(target, files, Path(cache))
            counts = rows[target] = Counter(
                formulas=len(campaign.formulas), lets=len(campaign.lets)
            )
            for outcome in campaign.outcomes():
                counts.update(("mutants", outcome.fate))
                outcomes.append((campaign, outcome))
                if outcome.fate in (BY_CHECKER, SURVIVED):
                    print(f"{outcome.fate} ({outcome.reason}): {outcome.mutant}", flush=True)
        total = sum(rows.values(), Counter())
        print(" " * 26 + "".join(f"  {column}" for column in _COLUMNS))
        print(*map(_row, rows, rows.values()), _row("all", total), sep="\n")
        presumed = sum(outcome.is_presumed for _, outcome in outcomes)
        print(f"{presumed} are only presumed to change a value, for want of an instance or a proof")
        print(f"{time.process_time() - start:.0f} s of processor time", flush=True)
        agrees = not options.confirm or _confirm(outcomes, options.confirm, Path(cache))
    return 0 if agrees and not total[SURVIVED] else 1


if __name__ == "__main__":
    gc.set_threshold(50_000)
    try:
        sys.exit(main(sys.argv[1:]))
    except SymfiltError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
