import numpy as np
import pytest

from symfilt.reproduce.halabi_2005 import EXAMPLES
from symfilt.robust import Control, Noise, Plant, Uncertainty, load_plant


@pytest.fixture
def example():
    return lambda name: load_plant(EXAMPLES / f"{name}.toml")


@pytest.fixture
def general():
    """A plant with everything at once: an input, correlated noises, uncertainty, and D."""

    def make(measurement="y", delta=(1, 1), control=False, L=None):
        draw, (rows, cols) = np.random.default_rng(3).standard_normal, delta
        A = [0.6 * draw((3, 3)) - 3 * np.eye(3), 0.15 * draw((3, 3))]
        noises = [
            Noise(A=0.25 * draw((2, 3, 3)), B=0.2 * draw((3, 2)), F=0.1 * draw((3, rows))),
            Noise(
                A=0.25 * draw((3, 3)),
                J=0.2 * draw((3, 3)) * (measurement == "dy"),
                F=0.1 * draw((3, rows)),
                H=0.3 * draw((cols, 3)),
            ),
        ]
        uncertainty = Uncertainty(
            F=0.2 * draw((3, rows)),
            H=0.3 * draw((cols, 3)),
            Hv=0.2 * draw((cols, 2)),
            Fy=0.1 * np.outer([1, 0, 0], draw(rows)),
        )
        acting = Control(B=draw((3, 1)), C=draw((2, 3)), Dv=0.1 * draw((2, 2)), Dc=[0, 0.5])
        return Plant(
            A,
            draw((3, 2)),
            draw((3, 3)),
            D=[[0.3, 0.1], [0, 0], [0, 0]],
            L=L,
            bounds=[[-0.5, 1]],
            noises=noises,
            correlation=[[1, 0.6], [0.6, 1]],
            measurement=measurement,
            uncertainty=uncertainty,
            control=acting if control else None,
        )

    return make
