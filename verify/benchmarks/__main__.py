"""Runs the benchmarks and prints a Markdown table: python -m verify.benchmarks [NAME...]"""

import sys
from importlib import import_module
from pathlib import Path

from verify.benchmarks.timing import Row


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def _line(row: Row) -> str:
    peer = "" if row.peer_seconds is None else f"{row.peer}, {_duration(row.peer_seconds)}"
    ratio = "" if row.ratio is None else f"{row.ratio:.3g}x"
    target = ""
    if row.target is not None:
        bound = _duration(row.target) if row.ratio is None else f"{row.target:g}x"
        target = f"{bound}, {'met' if row.met else 'missed'}"
    return f"| {row.work} | {_duration(row.seconds)} | {peer} | {ratio} | {target} |"


def main() -> None:
    modules = sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))
    print("| work | symfilt | peer | ratio | target |\n| --- | --- | --- | --- | --- |")
    for name in sys.argv[1:] or [module for module in modules if module != "timing"]:
        for row in import_module(f"verify.benchmarks.{name}").measure():
            print(_line(row), flush=True)


main()
