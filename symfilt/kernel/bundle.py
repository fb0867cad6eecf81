"""A certificate file: a result with all that it rests on, each after the results that it uses."""

from dataclasses import dataclass

from symfilt.algebra.encoding import Json
from symfilt.algebra.statements import Theorem
from symfilt.errors import CertificateError
from symfilt.kernel.polynomial import require
from symfilt.kernel.replay import read_theorem, reading, replay

FORMAT = 1


@dataclass(frozen=True)
class Checked:
    """`source` is None for a theorem that was replayed, and names where a trusted one is from."""

    label: str
    theorem: Theorem
    source: str | None


def replay_bundle(bundle: Json) -> list[Checked]:
    """The last entry is the result itself, and must have a proof."""
    checked: list[Checked] = []
    with reading():
        if bundle["format"] != FORMAT:
            raise CertificateError(f"format {bundle['format']!r} is not known; expected {FORMAT}")
        for entry in bundle["results"]:
            label = str(entry["label"])
            if "cited" in entry:
                checked.append(Checked(label, read_theorem(entry["theorem"]), str(entry["cited"])))
                continue
            replayed = replay(entry["certificate"])
            earlier = {each.theorem for each in checked}
            require(
                earlier.issuperset(replayed.lemmas),
                f"{label} uses a lemma that is not proved before it",
            )
            checked.append(Checked(label, replayed.theorem, None))
    require(bool(checked) and checked[-1].source is None, "the file proves nothing")
    return checked
