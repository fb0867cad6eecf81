"""Solvers for the discrete Riccati and Lyapunov equations, which check what they return."""

from symfilt.riccati.dare import solve_dare
from symfilt.riccati.lyapunov import solve_lyapunov
from symfilt.riccati.results import DareSolution, LyapunovSolution, NoSolutionError

__all__ = ["DareSolution", "LyapunovSolution", "NoSolutionError", "solve_dare", "solve_lyapunov"]
