import pytest

from symfilt.reproduce import reproduce


def test_the_errors_are_those_that_the_covariances_predict(tmp_path):
    report = reproduce("wang-bernhard-1989", tmp_path)
    errors, agreements = (table.rows for table in report.tables)
    for row in errors:
        for state in ("h1", "h2", "q", "d"):
            assert row[state] == pytest.approx(row[f"({state})"], rel=0.1)
    assert errors[0]["h1"] > errors[2]["h1"] > errors[3]["h1"] > errors[4]["h1"]
    assert max(row["largest difference"] for row in agreements) < 1e-9
    assert [path.read_bytes()[1:4] for path in report.figures] == [b"PNG"] * 2
