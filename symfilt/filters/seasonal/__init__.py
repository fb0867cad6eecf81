"""The machinery behind `Periodic` and `Parma`. Nothing here is public."""
