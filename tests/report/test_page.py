"""The report, as a reader meets it in a browser."""

import re

import pytest

from symfilt.report import layout
from symfilt.report.page import corrections, report_page
from symfilt.theory.batch import Batch
from symfilt.theory.graph import TheoremGraph
from symfilt.theory.results import Result

MARKUP = "</script></title><img src=x onerror=alert(1)> {{7*7}} &amp; $x$"
LEMMAS = """
dim n
matrix X : n x n
cite outside: "Someone (1950)" rank(X'*X) == rank(X)
"""
SOURCE = f"""
paper "{MARKUP}"
import "lemmas" as l
dim n, m
matrix A, B : n x n
matrix H : m x n
let square(X) = X*X
let S = square(A) + B
cite root: "{MARKUP}" symmetric(A*A')
claim near: inv(A)*A*H' == H'
claim slip: (A*B)' == A'*B'
erratum 1.2: S*H == H because "{MARKUP}"
claim 1.2: H*S == H*A*A + H*B
claim ranks: rank(A'*A) == rank(A) by l::outside(X = A)
"""


def write_report(folder, *files):
    batch = Batch([str(folder / file) for file in files], None, None, ("claim",))
    path = folder / "report.html"
    path.write_text(report_page(MARKUP, batch.documents, list(batch.results())), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "lemmas.sf").write_text(LEMMAS)
    (folder / "<i>a&b.sf").write_text(SOURCE)
    return write_report(folder, "<i>a&b.sf")


@pytest.fixture
def page(browser, report):
    browser.open(report)
    yield browser
    assert browser.seen("Runtime.exceptionThrown") == browser.seen("Log.entryAdded") == []


def result(label, *lemmas, file="a.sf", line=1, kind="claim", verdict="proved"):
    return Result(file, line, label, kind, "A == A", verdict, lemmas=lemmas)


def test_the_file_refers_to_nothing_outside_itself(report):
    text = report.read_text(encoding="utf-8")
    targets = set(re.findall(r'(?:href="|src="|url\()([^")]*)', text))
    ids = {f"#{name}" for name in re.findall(r' id="([^"]*)"', text)}
    assert targets and targets <= ids
    assert "<img" not in text and "<i>" not in text


def test_users_text_is_shown_as_typed(page, report):
    assert page.texts("h1") == [MARKUP]
    assert page.value("document.title").startswith(MARKUP)
    assert page.texts("#results p").count(MARKUP) == 2
    assert page.texts(".band > text")[-1].endswith("/<i>a&b.sf")
    page.click(".node", "outside")
    assert any(text.endswith("/<i>a&b.sf") for text in page.texts("#panel .chips span"))
    assert page.texts("img, i") == []
    requests = page.seen("Network.requestWillBeSent")
    assert [each["request"]["url"] for each in requests] == [report.as_uri()]


def test_verdicts_provisos_counterexamples_and_repairs(page):
    assert page.texts("#summary b")[0].startswith("3 proved, 1 cited, 1 refuted, 1 erratum")
    assert page.texts("#attention a") == ["slip"]
    assert page.texts("#results .proviso math") == ["A\xa0is invertible"]
    assert len(page.texts("#results .wrong .values mtable")) == 4
    assert "(AB)T=BTAT" in page.texts("#results .wrong .fix .formula")
    assert "".join(page.texts("#results .wrong .fix ins"))


def test_an_erratum_stands_beside_its_correction(page):
    assert page.texts("#errata .card > .formula") == ["SH=H", "HS=HAA+HB"]
    left, right = page.value(
        "[...document.querySelectorAll('#errata .card')]"
        ".map(card => card.getBoundingClientRect().toJSON())"
    )
    assert left["top"] == right["top"] and left["right"] < right["left"]


def test_an_ill_shaped_statement_has_its_definitions_and_sizes(page):
    page.click("#errata .erratum summary")
    assert page.texts("#errata .where .formula") == ["S=square(A)+B", "square(X)=XX"]
    assert page.texts("#errata .sizes .formula") == ["H : m × n", "A : n × n", "B : n × n"]


def test_a_manuscript_is_set_in_its_own_notation(browser, tmp_path):
    (tmp_path / "paper.tex").write_text(
        r"""
% symfilt: dim n, m
% symfilt: matrix $P_{k|k}$ : n x n
% symfilt: matrix H : m x n
% symfilt: assume $P_{k|k} = P_{k|k}^\top$
% symfilt: claim
\begin{equation} \label{eq:a} (H P_{k|k})^\top = P_{k|k} H^\top \end{equation}
% symfilt: claim
\begin{equation} \label{eq:b} P_{k|k} H = H \end{equation}
"""
    )
    browser.open(write_report(tmp_path, "paper.tex"))
    assert browser.texts("#results .card > .formula") == ["(HPk|k)T=Pk|kHT", "Pk|kH=H"]
    browser.click(".node.hypothesis")
    assert browser.texts("#panel .formula") == ["Pk|k=Pk|kT"]
    assert browser.texts(".node.falls text") == ["eq:a"]


def test_search_and_a_link_to_what_it_hides(page):
    page.click("#search")
    page.call("Input.insertText", text="RANKS")
    assert page.texts("#results .card:not([hidden]) .label") == ["ranks"]
    page.click("#results .card:not([hidden]) .quiet a")
    assert page.texts(".card:target:not([hidden]) .label") == ["outside"]


def test_a_click_highlights_what_rests_on_a_result(browser, tmp_path):
    base = result("base", file="lemmas.sf")
    middle = result("middle", base, line=2)
    top = result("top", middle, line=3)
    others = [result(f"other{k}", middle, file="far.sf", line=k) for k in range(70)]
    results = [middle, top, result("apart", line=4), *others, result("alone", file="alone.sf")]
    (path := tmp_path / "graph.html").write_text(report_page("t", [], results), "utf-8")
    browser.open(path)

    browser.click(".node", "base")
    assert browser.texts(".node.falls text") == ["middle", "top", *(r.label for r in others)]
    assert browser.texts("#panel .falls-key") == ["What rests on it: 72"]
    assert browser.texts(".band[hidden] > text") == ["alone.sf"]
    stroke = "getComputedStyle(document.querySelector('.node.falls rect')).stroke"
    assert browser.value(stroke) == "rgb(232, 89, 12)"

    browser.click("#panel button", "top")
    assert browser.texts(".node.selected text") == browser.texts("#panel .label") == ["top"]
    assert browser.texts(".node.falls") == []
    assert browser.texts(".node.under text") == ["base", "middle"]
    assert len(browser.texts("line.under")) == 2

    browser.click(".node", "top")
    assert browser.texts(".selected, .under, .falls, svg [hidden]") == []
    assert browser.seen("Runtime.exceptionThrown") == []


def test_boxes_fit_never_overlap_and_stand_below_what_they_use():
    results = []
    for k in range(300):
        results.append(result("x" * (k % 40) + str(k), *results[k // 7 : k // 7 + 1], line=k))
    graph = TheoremGraph(results)
    (band,) = layout.bands(graph, ["a.sf"])
    boxes = {box.node: box for box in band.boxes}
    assert len(boxes) == 300 and len(graph.edges) == 299
    assert all(boxes[a].y + layout.BOX_HEIGHT < boxes[b].y for a, b in graph.edges)
    ordered = sorted(band.boxes, key=lambda box: (box.y, box.x))
    for box, after in zip(ordered, [*ordered[1:], None], strict=True):
        assert box.x >= 0 and box.x + box.width <= layout.WIDTH
        assert box.y + layout.BOX_HEIGHT <= band.height
        if after:
            assert box.x + box.width < after.x or box.y + layout.BOX_HEIGHT < after.y


def test_the_nearest_proved_claims_are_the_corrections():
    erratum = result("7-b", file="p/a.sf", kind="erratum", verdict="refuted")
    exact, sibling = result("7-b", file="p/a.sf"), result("7-a", file="p/a.sf")
    later = result("7", file="p/b.sf")
    never = [result("7-b", file="q/a.sf"), result("7-b", file="p/a.sf", verdict="tested")]
    assert corrections(erratum, [*never, later, sibling, exact]) == [exact]
    assert corrections(erratum, [*never, later, sibling]) == [sibling]
    assert corrections(erratum, [*never, later]) == [later]
    assert corrections(erratum, never) == []
