"""The `.sf` language: text goes in, and a document of statements comes out. No text is evaluated."""
