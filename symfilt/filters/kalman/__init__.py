"""The recursions behind `StateSpace`."""
