"""Installs symfilt with no extras outside the checkout, checks the papers and runs a filter.

    python -m verify.installation wheel
    python -m verify.installation git

`git` installs the last commit from a local URL.
"""

import json
import os
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

CHECKOUT = Path(__file__).resolve().parent.parent
PAPERS = [path.name for path in sorted((CHECKOUT / "derivations").glob("*-[0-9][0-9][0-9][0-9]"))]

# One step of a random walk: the gain is 4 / (4 + 4), so 10 and 12 give 11.
MODEL = 'format = 1\nkind = "state-space"\nF = 1\nH = 1\nQ = 1\nR = 4\nx0 = 10\nP0 = 4\n'


def try_out(source: str, folder: Path) -> None:
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    environment["SYMFILT_CACHE"] = str(folder / "cache")

    def run(program: str, *arguments: str | Path) -> str:
        command = [folder / "venv" / "bin" / program, *arguments]
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"{command} exits with {done.returncode}:\n{done.stdout[-2000:]}{done.stderr}")
        return done.stdout

    venv.create(folder / "venv", with_pip=True)
    if source == "wheel":
        run("pip", "wheel", "--no-deps", CHECKOUT)
    run("pip", "install", *(folder.glob("*.whl") if source == "wheel" else [_git_url()]))

    results = json.loads(run("symfilt", "check", *PAPERS, "--jobs", "0", "--json"))["results"]
    assert len(PAPERS) == 5 and {each["file"].partition("/")[0] for each in results} == {*PAPERS}

    (folder / "walk.toml").write_text(MODEL)
    (folder / "walk.csv").write_text("y\n12\n")
    assert json.loads(run("symfilt", "run", "walk.toml", "walk.csv", "--json"))["mean"] == [[11]]
    run("symfilt", "report", "lemmas/schur")
    assert "<math" in (folder / "report.html").read_text(encoding="utf-8")
    print(f"from {source}: {len(results)} results of the papers hold, and a filter runs")


def _git_url() -> str:
    return f"git+{CHECKOUT.as_uri()}"


if __name__ == "__main__":
    if sys.argv[1:] not in (["wheel"], ["git"]):
        sys.exit(__doc__)
    with TemporaryDirectory() as scratch:
        try_out(sys.argv[1], Path(scratch))
