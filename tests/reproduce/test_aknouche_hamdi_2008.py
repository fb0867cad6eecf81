from symfilt.reproduce import aknouche_hamdi_2008, reproduce


def test_every_recursion_agrees_with_the_kalman_filter(tmp_path, monkeypatch):
    monkeypatch.setattr(aknouche_hamdi_2008, "SIZES", (4, 8))
    report = reproduce("aknouche-hamdi-2008", tmp_path)
    agreement, speed = (table.rows for table in report.tables)
    assert len(agreement) == 9
    for row in agreement:
        assert max(row["means"], row["covariances"], row["log-likelihood"]) < 1e-11
    # The general start finds the rank that the paper derives.
    assert {row["columns of Y"] for row in agreement if row["start"] != "square"} == {4}
    assert [row["model"] for row in speed] == ["dense", "dense", "PARMA", "PARMA"]
    assert [path.read_bytes()[1:4] for path in report.figures] == [b"PNG"] * 2
