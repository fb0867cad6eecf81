"""Designing stochastic H-infinity filters. Each time includes the exact recheck."""

import numpy as np

from symfilt.reproduce import halabi_2005
from symfilt.robust import Noise, Plant, design, load_plant
from verify.benchmarks.timing import Row, best_of

# The gammas of a separate implementation of the joint steps, under the same caps.
REFERENCE = {
    "2.2.4": 0.413,
    "2.3.1.4": 0.260,
    "2.3.2.4": 0.220,
    "2.4.4": None,
    "2.5.4": 0.203,
    "3.2.4": 0.752,
    "3.3.5": 0.318,
    "3.4.5": 0.225,
    "3.5.5": 0.771,
    "3.6.4": 0.871,
    "3.7.5": 1.769,
}


def large_plant(n: int, inputs: int) -> Plant:
    """Dense, with five measurements, three disturbances and one noise."""
    draw = np.random.default_rng(0).standard_normal
    A = [draw((n, n)) / n**0.5 - 1.8 * np.eye(n), *(0.1 * draw((inputs, n, n)) / n**0.5)]
    noise = Noise(A=0.5 * draw((n, n)) / n**0.5, B=0.2 * draw((n, 3)))
    return Plant(A, draw((n, 3)), draw((5, n)), noises=[noise], bounds=[[-1, 1]] * inputs)


def _examples() -> None:
    """A time counts only if the designs are as good as the reference."""
    for result in halabi_2005.run(None).results:
        gamma, reference = result["gamma"], REFERENCE[result["example"]]
        if (gamma is None) != (reference is None) or (gamma and gamma > 1.05 * reference):
            raise AssertionError(f"{result['example']}: gamma is {gamma}, against {reference}")


def measure() -> list[Row]:
    small = load_plant(halabi_2005.EXAMPLES / "3.3.5.toml")
    fixed, varying = large_plant(20, 0), large_plant(20, 1)
    work = [
        ("one convex design, example 3.3.5", 3, lambda: design(small, steps=0), 1),
        ("all eleven examples of Halabi (2005)", 1, _examples, 120),
        ("a filter for 20 states, convex start only", 1, lambda: design(fixed, steps=0), 60),
        ("a filter for 20 states", 1, lambda: design(fixed), 60),
        ("a filter for 20 states and one input", 1, lambda: design(varying), 60),
    ]
    return [Row(name, best_of(count, call), target=limit) for name, count, call, limit in work]
