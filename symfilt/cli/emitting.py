"""`symfilt emit`."""


def emit() -> None:
    raise NotImplementedError
