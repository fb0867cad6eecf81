"""The kernel accepts what the searches find, and rejects it once it is tampered with."""

import copy
import json
import random

import pytest

import symfilt
from symfilt.algebra.encoding import encode_theorem
from symfilt.algebra.statements import Theorem
from symfilt.errors import CertificateError
from symfilt.kernel.bundle import replay_bundle
from symfilt.kernel.replay import replay
from symfilt.report.theorems import theorem_lines
from symfilt.theory.bundles import bundle
from symfilt.theory.library import Library

KALMAN = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H : m x n
let K = P*H'*inv(H*P*H' + R)
claim c: (I - K*H)*P*(I - K*H)' + K*R*K' == (I - K*H)*P
"""


def certificate_of(text):
    result = symfilt.check_text(text)[-1]
    assert result.verdict == "proved"
    return json.loads(json.dumps(result.certificate))


def theorem_of(text, tmp_path):
    entry = Library().read_text(text, "t", tmp_path).entries[-1]
    return encode_theorem(Theorem(entry.setting.dims, entry.setting.statements, entry.statement))


def test_a_certificate_replays_from_json():
    replayed = replay(certificate_of(KALMAN))
    assert replayed.theorem.dims == ("n", "m")
    assert (len(replayed.theorem.hypotheses), replayed.theorem.provisos) == (2, ())


def test_every_step_is_needed():
    certificate = certificate_of(KALMAN)
    steps = certificate["proofs"][0]["steps"]
    assert len(steps) >= 4
    for position in range(len(steps)):
        tampered = copy.deepcopy(certificate)
        del tampered["proofs"][0]["steps"][position]
        with pytest.raises(CertificateError):
            replay(tampered)


def test_every_hypothesis_is_needed():
    for position in range(2):
        certificate = certificate_of(KALMAN)
        del certificate["theorem"]["hypotheses"][position]
        with pytest.raises(CertificateError):
            replay(certificate)


def test_a_changed_coefficient_is_rejected():
    certificate = certificate_of(KALMAN)
    combine = next(step for step in certificate["proofs"][0]["steps"] if step[0] == "combine")
    combine[1][2][0] = "7/3"
    with pytest.raises(CertificateError, match="do not reach"):
        replay(certificate)


@pytest.mark.parametrize(
    ("declarations", "true", "false"),
    [
        ("matrix U : n x m\nassume U'*U == I", "U*U'*U == U", "U*U' == I"),
        ("matrix A : n x m", "A'*A >= 0", "A'*A > 0"),
        ("matrix A : n x n\nscalar a\nassume a*A == 0", "a*A*A == 0", "A*A == 0"),
        ("matrix A : n x m", "A*pinv(A)*A == A", "pinv(A)*A == I"),
        ("matrix A : n x n, invertible", "inv(A)*A == I", "inv(A + I)*(A + I) == I"),
        ("matrix A : n x m", "rank(A) <= n", "rank(A) == n"),
        ("matrix A, B : n x n", "A == B implies A*A == B*B", "A == B iff A*A == B*B"),
        ("matrix A : n x n", "exists X = A such that X == A", "exists X = A such that X*A == I"),
    ],
)
def test_a_proof_does_not_prove_a_false_neighbour(declarations, true, false, tmp_path):
    certificate = certificate_of(f"dim n, m\n{declarations}\nclaim c: {true}")
    certificate["theorem"] = theorem_of(f"dim n, m\n{declarations}\nclaim c: {false}", tmp_path)
    with pytest.raises(CertificateError):
        replay(certificate)


def test_a_proviso_cannot_be_dropped_or_invented(tmp_path):
    certificate = certificate_of("dim n\nmatrix A : n x n\nclaim c: inv(A)*A == I")
    certificate["theorem"]["provisos"] = []
    with pytest.raises(CertificateError):
        replay(certificate)
    certificate["theorem"] = theorem_of("dim n\nmatrix A : n x n\nclaim c: invertible(A)", tmp_path)
    certificate["theorem"]["provisos"] = [0]
    with pytest.raises(CertificateError, match="proviso"):
        replay(certificate)


def test_a_one_sided_inverse_of_a_rectangle_stays_one_sided(tmp_path):
    certificate = certificate_of("dim n\nmatrix U : n x n\nassume U'*U == I\nclaim c: U*U' == I")
    text = "dim n, m\nmatrix U : n x m\nassume U'*U == I\nclaim c: U*U' == I"
    certificate["theorem"] = theorem_of(text, tmp_path)
    with pytest.raises(CertificateError):
        replay(certificate)


def test_a_scalar_cannot_pass_for_a_size(tmp_path):
    certificate = certificate_of("dim a\nclaim c: a >= 1")
    certificate["theorem"] = theorem_of("scalar a\nclaim c: a >= 1", tmp_path)
    with pytest.raises(CertificateError, match="undeclared size"):
        replay(certificate)


def _leaves(data, path=()):
    if isinstance(data, dict | list) and data:
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _leaves(value, (*path, key))
    else:
        yield path


def test_damaged_proofs_of_a_false_claim_are_all_rejected(tmp_path):
    certificate = certificate_of(KALMAN)
    certificate["theorem"] = theorem_of(KALMAN.replace("+ K*R*K'", "- K*R*K'"), tmp_path)
    paths = list(_leaves(certificate["proofs"], ("proofs",)))
    rng = random.Random(0)
    for _ in range(300):
        damaged = copy.deepcopy(certificate)
        for *parents, last in rng.sample(paths, rng.randint(1, 3)):
            holder = damaged
            for key in parents:
                holder = holder[key]
            holder[last] = rng.choice(
                [0, 1, 2, -1, -2, 99, "-1", "1/0", "x", None, True, [], {}, 0.5]
            )
        with pytest.raises(CertificateError):
            replay(damaged)


CITED = """
dim n
matrix A : n x n
matrix P : n x n, posdef
cite outside: "a textbook" trace(A'*A)^2 <= n*trace(A'*A*A'*A)
claim c: trace(P^2)^2 <= n*trace(P^4) by outside(A = P)
"""


def test_a_bundle_shows_what_it_trusts():
    checked = replay_bundle(bundle(symfilt.check_text(CITED)[-1]))
    assert [(each.label, each.source) for each in checked] == [
        ("outside", "a textbook"),
        ("c", None),
    ]


@pytest.mark.parametrize(
    "tamper",
    [
        lambda data: data["results"].pop(0),
        lambda data: data["results"].pop(),
        lambda data: data["results"].reverse(),
        lambda data: data.update(format=2),
        lambda data: data.update(results=None),
    ],
)
def test_a_tampered_bundle_is_rejected(tamper):
    data = bundle(symfilt.check_text(CITED)[-1])
    tamper(data)
    with pytest.raises(CertificateError):
        replay_bundle(data)


def bare_certificate(nodes, conclusion, dims=(), hypotheses=(), lemmas=(), **proof):
    theorem = {"dims": dims, "hypotheses": hypotheses, "conclusion": conclusion, "provisos": []}
    empty = {"folded": False, "witnesses": [], "instances": [], "expressions": []}
    empty |= {"sizes": [], "table": [], "steps": []}
    return {
        "theorem": theorem | {"expressions": nodes},
        "lemmas": lemmas,
        "proofs": [empty | proof],
    }


def test_a_size_cannot_be_replaced_by_what_only_simplifies_to_one():
    count = bare_certificate(
        [["identity", {"n": 1}], ["trace", 0], ["scalar", "n"]], ["==", 1, 2], ["n"]
    )
    quotient = [["scalar", "a"], ["inv", 0], ["multiply", 0, 1]]
    use = bare_certificate(
        [["number", 1, 1], ["scalar", "a"], ["pinv", 1], ["multiply", 1, 2]],
        ["==", 0, 3],
        lemmas=[count["theorem"]],
        expressions=quotient,
        instances=[[0, {"n": 2}]],
    )
    assert replay(count).theorem.dims == ("n",)
    with pytest.raises(CertificateError, match="not a size"):
        replay(use)


def test_a_size_cannot_be_said_to_exist():
    certificate = bare_certificate(
        [["matrix", "A", {"n": 1}, {"n": 1}], ["scalar", "n"]],
        ["exists", [1], ["symmetric", 0]],
        expressions=[["number", 1, 1]],
        witnesses=[0],
    )
    with pytest.raises(CertificateError, match="undeclared size"):
        replay(certificate)


def test_no_name_makes_a_theorem_read_as_another():
    n = {"n": 1}
    nodes = [["matrix", "A", n, n], ["matrix", "I", n, n], ["multiply", 0, 1], ["let", "A", 2]]
    assert theorem_lines(replay(bare_certificate(nodes, ["==", 2, 3], ["n"])).theorem) == [
        "for all sizes  n",
        'for all real  A : n x n, "I" : n x n',
        'where  A_ = A*"I"',
        'it holds that  A*"I" == A_',
    ]


def test_an_unknown_that_is_never_used_cannot_pass_for_a_statement():
    nodes = [["scalar", "a : scalar such that a*a == -1 and exists b"], ["number", 1, 1]]
    certificate = bare_certificate(
        nodes, ["exists", [0], ["==", 1, 1]], expressions=nodes[1:], witnesses=[0]
    )
    assert theorem_lines(replay(certificate).theorem) == [
        f'it holds that  exists "{nodes[0][1]}" : scalar such that 1 == 1'
    ]


@pytest.mark.parametrize(
    ("grow", "count", "limit"),
    [
        (lambda k: ["power", k, 256], 6, "factors"),
        (lambda k: ["multiply", k, k], 40, "factors"),
        (lambda k: ["add", k, k], 40, "symbols"),
        (lambda k: ["blocks", [k, k]], 40, "symbols"),
        (lambda k: ["transpose", k], 300, "deeper"),
    ],
)
def test_a_small_certificate_for_a_huge_expression_is_refused(grow, count, limit):
    nodes = [["matrix", "A", {"n": 1}, {"n": 1}], *map(grow, range(count))]
    with pytest.raises(CertificateError, match=limit):
        replay(bare_certificate(nodes, ["==", count, count], ["n"]))
