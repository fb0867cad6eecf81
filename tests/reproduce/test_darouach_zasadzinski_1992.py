import pytest

from symfilt.reproduce import reproduce


def test_the_two_cases(tmp_path):
    report = reproduce("darouach-zasadzinski-1992", tmp_path)
    conditions, limits, errors, differences = (table.rows for table in report.tables)
    assert [row["stabilisable"] for row in conditions] == [False, True]
    # The values that the exact recursion reaches in 8-cases.sf.
    found = [row["x1, x1"] for row in limits if not row["by"].startswith("step")]
    assert found == pytest.approx([1.491753, 1.491753, 8.192870, 8.192870], abs=1e-6)
    assert all(row["smoothed"] < row["measured"] for row in errors)
    assert all(max(row["theorem 2"], row["smooth"]) < 1e-9 for row in differences)
    assert differences[1]["lag 20"] < 1e-4 < differences[0]["lag 20"]
    assert [path.read_bytes()[1:4] for path in report.figures] == [b"PNG"] * 2
