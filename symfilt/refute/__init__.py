"""Exact rational instances: counterexamples, and witnesses that hypotheses can be met."""

__all__: list[str] = []
