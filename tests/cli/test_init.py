import json

PAPER = r"""Prose, où $x$ is left alone.
\[ P_{k|k} = P_{k|k}^T \succ 0, \quad R \succ 0 \]
\begin{align}
  K &= P_{k|k} H^T (H P_{k|k} H^T + R)^{-1} \\
  \hat x(k+1) &= \hat x(k) + \mu K \left(y(k) - H \hat x(k)\right)
\end{align}
\begin{equation} K R = (I - K H) P_{k|k} H^T \label{right} \end{equation}
\begin{equation} K R = (I + K H) P_{k|k} H^T \label{wrong} \end{equation}
\[ \sum_i x_i = 0 \]
"""


def comments(text):
    return [line[11:] for line in text.splitlines() if line.startswith("% symfilt: ")]


def test_a_draft_infers_sizes_and_can_be_checked(command, tmp_path):
    (paper := tmp_path / "paper.tex").write_bytes(PAPER.replace("\n", "\r\n").encode())
    status, out, err = command("init", paper)
    assert status == 0
    assert comments(out) == [
        "dim n, m",
        "scalar mu",
        "matrix $P_{k|k}$ : n x n",
        "matrix R : m x m",
        "matrix H : m x n",
        r"matrix $\hat{x}(k)$ : n x 1",
        "matrix $y(k)$ : m x 1",
        *("assume", "let", "claim", "claim"),
    ]
    assert r"paper.tex:9: not marked: \sum" in err
    kept = (line for line in out.splitlines(keepends=True) if not line.startswith("%"))
    assert "".join(kept).encode() == paper.read_bytes()

    assert command("init", paper, "-o", tmp_path / "marked.tex")[0] == 0
    results = json.loads(command("check", tmp_path / "marked.tex", "--json")[1])["results"]
    assert {r["label"]: r["verdict"] for r in results} == {"right": "proved", "wrong": "refuted"}


def test_blocks_give_sums_of_sizes(command, tmp_path):
    (paper := tmp_path / "paper.tex").write_text(
        r"\[ M^{-1} \begin{bmatrix} A \\ B \end{bmatrix} = X \]" "\n" r"\[ E = [0 \quad I_r] \]"
    )
    drafted = comments(command("init", paper)[1])
    assert "matrix M : (m + n) x (m + n)" in drafted
    assert drafted[-1] == "assume"


def test_the_input_is_never_overwritten(command, tmp_path):
    (paper := tmp_path / "paper.tex").write_bytes(PAPER.encode())
    (link := tmp_path / "link.tex").symlink_to(paper)
    for target in (paper, link):
        status, _, err = command("init", paper, "-o", target)
        assert (status, "never overwritten" in err) == (2, True)
    assert paper.read_bytes() == PAPER.encode()


def test_what_cannot_be_drafted_is_refused(command, tmp_path):
    for text, message in [
        ("% symfilt: dim n\n" + PAPER, "comments already"),
        ("Only prose.", "no displayed equation"),
        (r"\[ \int f = 0 \]", "can be read"),
    ]:
        (paper := tmp_path / "paper.tex").write_bytes(text.encode())
        status, out, err = command("init", paper)
        assert (status, out, message in err) == (2, "", True)


def test_a_display_beyond_a_limit_is_left_unmarked(command, tmp_path):
    deep, long = "-" * 1000 + "A = B", "A + " * 2500 + "A = B"
    (paper := tmp_path / "paper.tex").write_text(f"$${deep}$$\n$${long}$$\n$$AB = BA$$\n")
    status, out, err = command("init", paper)
    assert (status, comments(out)[-1]) == (0, "claim")
    assert "tex:1: not marked: this LaTeX is nested too deeply" in err
    assert "tex:2: not marked: this LaTeX has more than 5000 symbols" in err
