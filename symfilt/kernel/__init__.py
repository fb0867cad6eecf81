"""The trusted part: it replays certificates, and knows nothing of how they were found.

Read in this order: polynomial, alphabet, facts, lowering, rules, logic, tables, replay, bundle.
"""

__all__: list[str] = []
