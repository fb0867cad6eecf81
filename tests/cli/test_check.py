import json
import os
import signal
import subprocess
import sys
import time

import pytest

HEAD = "dim n\nmatrix A, B : n x n\nscalar mu : positive\n"
TRUE, FALSE = "claim good: inv(A*B) == inv(B)*inv(A)\n", "claim bad: mu*A*B == mu*B*A\n"
OPEN = "assume mu < 0\nclaim open: A == B\n"


@pytest.fixture
def file(tmp_path):
    def write(text, name="a.sf"):
        (tmp_path / name).write_text(HEAD + text)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (TRUE, 0),
        (TRUE + FALSE.replace("claim", "erratum"), 0),
        (TRUE + FALSE, 1),
        (TRUE.replace("claim", "erratum"), 1),
        ("claim c: A == mu", 1),
        (FALSE + OPEN, 1),
        ("claim c: A = B", 2),
        (TRUE + OPEN, 3),
        (OPEN.replace("claim", "erratum"), 3),
    ],
)
def test_exit_status(command, file, text, status):
    assert command("check", file(text))[0] == status


def test_unreadable_input_prints_only_an_error(command, file):
    status, out, err = command("check", file("claim c: C == A"), "--json")
    assert (status, out) == (2, "")
    assert "a.sf:4:10: C is not declared" in err
    assert "did you mean aknouche-hamdi-2008?" in command("check", "aknouche-2008")[2]


def test_json_has_the_documented_fields(command, file):
    path = file(TRUE + FALSE)
    data = json.loads(command("check", path, "--json")[1])
    good, bad = data["results"]
    assert data["format"] == 1
    expected = {"file": str(path), "line": 4, "label": "good", "kind": "claim", "verdict": "proved"}
    expected |= {"provisos": ["invertible(A*B)"], "warnings": [], "uses": [], "repairs": []}
    assert expected.items() <= good.items()
    assert good["counterexample"] is None and good["seconds"] > 0
    example = bad["counterexample"]
    assert (example["dims"], example["scalars"]) == ({"n": 2}, {"mu": "1"})
    assert {entry for rows in example["matrices"].values() for row in rows for entry in row} == {
        "0",
        "1",
    }


def test_the_table_shows_both_sides_and_a_summary(command, file):
    out = command("check", file(TRUE + FALSE + 'cite c: "[bold]text[/bold]"'))[1]
    for words in ("provided invertible(A*B)", "at n = 2, mu = 1, A = [", "left  = [", "right = ["):
        assert words in out
    assert "[bold]text[/bold]" in out
    assert "1 proved, 1 refuted, 1 cited, 1 with provisos" in out


def test_explain_names_hypotheses_lemmas_and_rules(command, file):
    text = """cite k: "a book" trace(A)^2 <= n*trace(A'*A)
claim c: mu*trace(B)^2 <= mu*n*trace(B'*B) by k(A = B)"""
    status, out, _ = command("check", file(text), "--explain", "c")
    assert status == 0
    for words in (
        "mu > 0  (line 3)",
        "k (cited)",
        "with A = B",
        "scale (x",
        "If the scalar c >= 0",
    ):
        assert words in out
    assert command("check", file(text), "--explain", "d")[0] == 2


def test_saved_certificates_replay_until_they_are_changed(command, file, tmp_path):
    command("check", file(TRUE + FALSE), "--certificates", tmp_path / "out")
    (saved,) = (tmp_path / "out").iterdir()
    status, out, _ = command("replay", saved)
    assert status == 0
    assert "provided  invertible(A*B)" in out and "it holds that  inv(A*B) == inv(B)*inv(A)" in out
    data = json.loads(saved.read_text())
    nodes = data["results"][0]["certificate"]["theorem"]["expressions"]
    nodes[-1][1:] = reversed(nodes[-1][1:])
    saved.write_text(json.dumps(data))
    status, out, _ = command("replay", saved)
    assert status == 1 and "rejected" in out
    saved.write_text("{")
    assert command("replay", saved)[0] == 2


def run(*arguments, seed="0"):
    environment = os.environ | {"PYTHONHASHSEED": seed}
    done = subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, env=environment, text=True
    )
    return done.stdout


def test_results_do_not_depend_on_the_run_or_on_jobs(file, tmp_path):
    file(TRUE + FALSE + "claim r: rank(A*B) <= rank(A)\n")
    file("assume A*B == B\n" + FALSE + "claim s: mu*A*A' + I >= A*A'\n", "b.sf")

    def results(seed, jobs):
        out = run(
            "-m", "symfilt", "check", tmp_path, "--json", "--no-cache", "--jobs", jobs, seed=seed
        )
        return [result | {"seconds": 0} for result in json.loads(out)["results"]]

    first = results("1", 1)
    assert len(first) == 5
    assert first == results("2", 2)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_gives_the_results_so_far(file, tmp_path, jobs):
    """The signal goes to the workers too, as a terminal's does, once the cache shows progress."""
    slow = "".join(f"claim s{k}: (A + {k}*B + A')^40 == (A' + A + {k}*B)^40\n" for k in range(500))
    files = file(TRUE), file("claim first: A'' == A + 0\n" + slow, "b.sf")
    process = subprocess.Popen(
        [sys.executable, "-m", "symfilt", "check", *files, "--json", "--jobs", jobs],
        env=os.environ | {"SYMFILT_CACHE": str(tmp_path / "cache")},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while len(list(tmp_path.glob("cache/*.json"))) < 2 and process.poll() is None:
        time.sleep(0.05)
    time.sleep(1)
    os.killpg(process.pid, signal.SIGINT)
    out, error = process.communicate()
    results = json.loads(out)["results"]
    assert (process.returncode, results[0]["label"]) == (130, "good")
    assert error == f"interrupted after {len(results)} of 502 results\n"
