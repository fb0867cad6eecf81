"""LaTeX input: from an author's text to the syntax trees of the `.sf` language.

atoms -> macros -> tidying -> layout -> scanner (with the vocabulary) -> grammar.lark -> trees
"""

__all__: list[str] = []
