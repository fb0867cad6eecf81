"""What `Descriptor` and `Reconciliation` share: least squares under E x[k+1] = F x[k] + b + w."""

__all__: list[str] = []
