"""The recursions behind `StateSpace`."""

__all__: list[str] = []
