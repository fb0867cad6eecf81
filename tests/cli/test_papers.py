import json
from pathlib import Path

PAPER = "aknouche-hamdi-2008"
ERRATA = ["10e", "12", "2b", "s3.gain", "s4.monodromy", "summary.rank"]


def test_the_table_counts_the_labels_that_json_lists(command):
    status, out, _ = command("papers", PAPER, "--json")
    (paper,) = json.loads(out)["papers"]
    assert status == 0 and paper["paper"] == PAPER
    assert sorted(paper["labels"]["errata"]) == ERRATA
    counts = [len(labels) for labels in paper["labels"].values()]
    table = command("papers", PAPER, "--labels")[1]
    assert table.splitlines()[1].split() == [PAPER, *map(str, counts), str(sum(counts))]
    assert "left out: s4.cost" in table


def test_errata_prints_the_page_of_the_manual(command):
    page = Path(__file__).parents[2] / "docs" / "errata" / f"{PAPER}.md"
    assert command("papers", PAPER, "--errata")[1] == page.read_text(encoding="utf-8")
