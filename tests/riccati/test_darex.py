import json

import pytest

from verify import darex


def test_the_judge_sees_a_wrong_and_an_unstable_solution():
    assert darex.judge(3, 2, 1, 0, 1) == (0, 0.5)
    assert darex.judge(1, 2, 1, 0, 1) == (1, 1)


@pytest.mark.parametrize(("B", "status"), [(1, 0), (0, 1)])
def test_the_script_fails_if_an_example_is_not_solved(tmp_path, capsys, B, status):
    path = tmp_path / "examples.json"
    example = {"name": "scalar", "A": [[2]], "B": [[B]], "Q": [[0]], "R": [[1]], "X": [[3]]}
    path.write_text(json.dumps([example]))
    assert darex.main(path) == status
    assert f"{1 - status} of 1" in capsys.readouterr().out
