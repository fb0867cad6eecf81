"""`symfilt simplify`."""


def simplify() -> None:
    raise NotImplementedError
