"""Halabi 2005, chapter 3 and appendix C: each printed label is accounted for."""

PARTS = {
    **dict.fromkeys([2, 11, 13, 15, 16, 25, 29, 30, 37, 46, 47, 66, 78, 80, 107], "ab"),
    **dict.fromkeys([156, 166, 175, 176, 185, 191, 195, 208], "ab"),
    **dict.fromkeys([1, 35, 77, 85, 119, 133, 142, 163, 182, 196], "abc"),
    **dict.fromkeys([19, 49, 94, 200], "abcd"),
}
SECTIONS = [f"3.{k}.1" for k in range(2, 8)]
PRINTED = {
    *(f"3.{k}{letter}" for k in range(1, 218) for letter in PARTS.get(k, [""])),
    *(f"C.{k}" for k in range(1, 21)),
    *(kind + section for kind in ("prob", "thm", "rem") for section in SECTIONS),
    *(f"hyp{section}" for section in SECTIONS[:-1]),
    *["rem3.2.2", "def3.7.1", "def3.7.2", "lem3.7.1", "lemC.1.1"],
}
NOT_IN_THE_SCAN = {
    f"3.{k}" for k in (28, 60, 61, 71, 102, 103, 104, 108, 140, 152, 153, 157, 210, 211, 212)
}
ERRATA = {
    *["C.10", "C.12", "C.16", "3.18", "3.20", "3.22", "3.31", "3.68", "3.69", "3.72", "3.73"],
    *["3.74", "3.75", "3.76", "3.101", "3.107a", "3.110", "3.119b", "3.120", "3.124", "3.129"],
    *["3.130", "3.151", "3.159", "3.160", "3.161", "3.166a", "3.187", "3.190", "3.193", "3.199"],
    *["3.201", "3.209", "3.213", "3.216", "thm3.3.1", "thm3.5.1", "thm3.7.1"],
    *["s3.2.2.rank", "s3.3.5.example", "s3.4.5.example", "s3.7.5.example"],
}


def numbered(labels):
    return {label for label in labels if not label.startswith("s")}


def test_every_printed_label_is_accounted_for(checked):
    labels = checked("halabi-2005").labels(starts="3")
    assert numbered(label for own in labels.values() for label in own) == PRINTED
    assert labels["open"] == []
    assert numbered(labels["left out"]) == NOT_IN_THE_SCAN
    assert set(labels["errata"]) == ERRATA


def test_some_errata_are_refuted_and_some_are_ill_shaped(checked):
    results = [r for r in checked("halabi-2005").results if r.file.rpartition("/")[2][0] == "3"]
    assert {r.verdict for r in results if r.kind == "erratum"} == {"refuted", "ill-shaped"}
