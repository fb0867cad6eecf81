"""The checker's speed: single claims, a whole process, and the shipped papers from cold."""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import symfilt
from symfilt.io.shipped import shipped_papers
from verify.benchmarks.timing import Row, best_of

CORPUS = Path(__file__).parent.parent / "corpus"
THESIS = "halabi-2005"

TEN_CLAIMS = """
dim n, m
matrix P, Q : n x n, posdef
matrix R : m x m, posdef
matrix F : n x n
matrix H : m x n
matrix L : n x m
let S = H*P*H' + R
let K = P*H'*inv(S)
let Pnew = (I - K*H)*P
let Pp = F*P*F' + Q
let G = P*F'*inv(Pp)
claim 1: (F*P*H')' == H*P*F'
claim 2: Pnew == (I - K*H)*P*(I - K*H)' + K*R*K'
claim 3: Pnew == inv(inv(P) + H'*inv(R)*H)
claim 4: K == Pnew*H'*inv(R)
claim 5: (I - L*H)*P*(I - L*H)' + L*R*L' == Pnew + (L - K)*S*(L - K)'
claim 6: inv(S) == inv(R) - inv(R)*H*Pnew*H'*inv(R)
claim 7: P - G*Pp*G' == inv(inv(P) + F'*inv(Q)*F)
claim 8: inv(P) - inv(Q) == inv(P)*(Q - P)*inv(Q)
claim 9: inv([P, P*H'; H*P, S]) == [inv(Pnew), -H'*inv(R); -inv(R)*H, inv(R)]
claim 10: I - H*K == R*inv(S)
"""


def _claim_times(name: str) -> list[float]:
    """Each time covers the search, the certificate, its replay and the check for vacuity."""
    results = symfilt.check_file(CORPUS / f"{name}.sf")
    assert all(result.verdict == "proved" for result in results if result.kind == "claim")
    return [result.seconds for result in results if result.kind == "claim"]


def _process(repeats: int, *arguments: str, cache: str | None = None) -> float:
    command = [sys.executable, "-m", "symfilt", "check", *arguments]
    command += ["--no-cache"] if cache is None else []
    environment = os.environ | {"SYMFILT_CACHE": cache or ""}
    return best_of(
        repeats, lambda: subprocess.run(command, check=True, capture_output=True, env=environment)
    )


def measure() -> list[Row]:
    equalities, order, measures = map(_claim_times, ("equalities", "order", "measures"))
    papers = [paper for paper in shipped_papers() if paper != THESIS]
    with tempfile.TemporaryDirectory() as folder:
        ten = Path(folder, "ten.sf")
        ten.write_text(TEN_CLAIMS)
        rows = [
            Row(
                f"equality, median of {len(equalities)}", statistics.median(equalities), target=0.02
            ),
            Row(f"inequality, median of {len(order)}", statistics.median(order)),
            Row("inequality, slowest", max(order), target=2),
            Row(
                f"rank, trace or determinant, median of {len(measures)}",
                statistics.median(measures),
            ),
            Row("rank, trace or determinant, slowest", max(measures), target=2),
            Row("ten claims, whole process", _process(5, str(ten)), target=1.5),
            Row("four papers, cold", _process(1, *papers, cache=folder), target=30),
            Row("four papers, from the cache", _process(1, *papers, cache=folder)),
            Row("four papers, cold, --jobs 2", _process(1, *papers, "--jobs", "2")),
        ]
        for count in (200, 2000):
            lines = (f"let S{k} = P + {k}*Q\nclaim c{k}: F*S{k}*F' >= 0\n" for k in range(count))
            ten.write_text(TEN_CLAIMS.partition("claim")[0] + "".join(lines))
            rows.append(Row(f"{count:,} claims in one file", _process(1, str(ten))))
    return [*rows, Row("Halabi's thesis, cold", _process(1, THESIS), target=60)]
