import re
import runpy
from pathlib import Path

import numpy as np
import pytest

from symfilt import check_text

PAGE = Path(__file__).parents[2] / "docs" / "kalman.md"
(SOURCE,) = re.findall(r"```sf\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)


def test_every_step_is_proved_with_no_proviso():
    results = check_text(SOURCE, timeout=None)
    assert {(result.verdict, result.provisos) for result in results} == {("proved", ())}


@pytest.mark.parametrize(("n", "m"), [(1, 1), (4, 2), (2, 5)])
def test_the_emitted_update_solves_the_least_squares_problem(command, tmp_path, n, m):
    (tmp_path / "kalman.sf").write_text(SOURCE, encoding="utf-8")
    status, code, _ = command("emit", tmp_path / "kalman.sf", "update")
    assert status == 0
    (tmp_path / "kalman.py").write_text(code, encoding="utf-8")
    update = runpy.run_path(str(tmp_path / "kalman.py"))["update"]

    rng = np.random.default_rng(n + m)
    root_p, root_r = (rng.normal(size=(k, k)) + 3 * np.eye(k) for k in (n, m))
    h, xp, y = rng.normal(size=(m, n)), rng.normal(size=(n, 1)), rng.normal(size=(m, 1))
    design = np.vstack([np.linalg.inv(root_p), np.linalg.solve(root_r, h)])
    data = np.vstack([np.linalg.solve(root_p, xp), np.linalg.solve(root_r, y)])

    mean, covariance = update(xp, root_p @ root_p.T, y, h, root_r @ root_r.T)
    np.testing.assert_allclose(mean, np.linalg.lstsq(design, data)[0], atol=1e-10)
    np.testing.assert_allclose(covariance, np.linalg.inv(design.T @ design), atol=1e-10)
