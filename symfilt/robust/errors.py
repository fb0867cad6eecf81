"""Why a filter cannot be certified or designed."""

from symfilt.errors import DerivationError


class DesignError(DerivationError):
    """The model is well formed, but what was asked of it cannot be delivered."""


class UnstableError(DesignError):
    """The plant or the loop is not mean-square stable at some value of its parameters."""


class RankConditionError(DesignError):
    """No functional filter keeps the state out of the drift of its error."""


class InfeasibleError(DesignError):
    """No solver found a point that satisfies the LMIs when they are rechecked."""
