"""H-infinity filters and controllers for plants with multiplicative noise, after Halabi (2005).

Every gamma that is returned has been checked in exact arithmetic.
"""

from symfilt.robust.analysis import analyse
from symfilt.robust.certificate import Certificate
from symfilt.robust.designs import Design, design
from symfilt.robust.errors import DesignError, InfeasibleError, RankConditionError, UnstableError
from symfilt.robust.files import load_plant
from symfilt.robust.filters import FullOrderFilter, FunctionalFilter, StateFeedback
from symfilt.robust.lmi import LmiSolution, check_lmi, solve_lmi
from symfilt.robust.plant import Control, Noise, Plant, Uncertainty
from symfilt.robust.saving import load_certificate
from symfilt.robust.simulation import Simulation, simulate

__all__ = [
    "Certificate",
    "Control",
    "Design",
    "DesignError",
    "FullOrderFilter",
    "FunctionalFilter",
    "InfeasibleError",
    "LmiSolution",
    "Noise",
    "Plant",
    "RankConditionError",
    "Simulation",
    "StateFeedback",
    "Uncertainty",
    "UnstableError",
    "analyse",
    "check_lmi",
    "design",
    "load_certificate",
    "load_plant",
    "simulate",
    "solve_lmi",
]
