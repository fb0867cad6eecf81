"""Exact rational instances: counterexamples, and witnesses that hypotheses can be met."""
