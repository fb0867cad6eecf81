"""Estimators of the state of a linear system, whose steps are generated from proved formulas."""

from symfilt.filters.descriptor import Descriptor
from symfilt.filters.parma import Parma
from symfilt.filters.periodic import Periodic
from symfilt.filters.reconciliation import Reconciliation
from symfilt.filters.results import Estimate, Estimates, EstimationError, Simulation
from symfilt.filters.state_space import StateSpace

__all__ = [
    "Descriptor",
    "Estimate",
    "Estimates",
    "EstimationError",
    "Parma",
    "Periodic",
    "Reconciliation",
    "Simulation",
    "StateSpace",
]
