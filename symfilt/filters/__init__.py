"""Estimators of the state of a linear system, whose steps are generated from proved formulas."""

from symfilt.filters.results import Estimate, Estimates, EstimationError, Simulation

__all__ = [
    "Estimate",
    "Estimates",
    "EstimationError",
    "Simulation",
]
