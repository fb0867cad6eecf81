"""Halabi 2005, sections 1.3 to 1.7, chapter 2, appendices B and D: each label is accounted for."""


def numbered(prefix, first, last, parts=None):
    """Labels from first to last; `parts` gives the letters of those that are printed in parts."""
    return {
        f"{prefix}{k}{letter}"
        for k in range(first, last + 1)
        for letter in (parts or {}).get(k, [""])
    }


CHAPTER_2_PARTS = {
    **dict.fromkeys([1, 6, 13, 19, 23, 52, 57, 61, 68, 69, 74, 75, 77, 102, 105, 107], "ab"),
    **{62: "abc", 65: "abcd", 76: "abcd", 85: "abc", 103: "a"},
}
CASES = ["2.2.1", "2.3.1", "2.3.2", "2.4.1", "2.5.1"]
PRINTED = {
    *numbered("1.", 13, 76, dict.fromkeys([17, 55, 73, 76], "ab")),
    *numbered("2.", 1, 110, CHAPTER_2_PARTS),
    *numbered("B.", 1, 11, {11: "abc"}),
    *numbered("D.", 1, 6),
    *numbered("def1.3.", 1, 2),
    *numbered("def1.4.", 1, 14),
    *numbered("def1.6.", 1, 3),
    *numbered("thm1.4.", 1, 8),
    *numbered("rem1.4.", 1, 4),
    *numbered("rem1.6.", 1, 3),
    *(kind + case for kind in ("hyp", "prob", "thm", "rem") for case in CASES),
    *(f"lem{case}" for case in CASES[1:]),
    *["thm1.3.1", "cor1.4.1", "thm1.6.1", "thm1.6.2", "rem2.4.2", "alg2.1", "algD.1"],
    *["lemB.1.1", "lemB.2.1", "lemB.3.1"],
}
ERRATA = {
    *["1.39", "1.50", "1.56", "1.59", "1.60", "1.62", "2.3", "2.7", "2.30", "2.47", "2.50"],
    *["2.86", "2.89", "2.94", "2.95", "2.100", "2.108", "thm2.5.1", "B.9", "B.11b"],
    *["lem2.3.1", "lem2.3.2", "lem2.4.1", "lem2.5.1", "lemB.2.1"],
    *["s2.3.1.4.rank", "s2.3.2.4.stable", "s2.4.4.stable", "sD.constraint"],
}


def test_every_printed_label_is_accounted_for(checked):
    labels = checked("halabi-2005").labels(starts=("1", "2"))
    accounted = {label for own in labels.values() for label in own}
    assert {label for label in accounted ^ PRINTED if not label.startswith("s")} == set()
    assert labels["open"] == labels["left out"] == []
    assert set(labels["errata"]) == ERRATA
