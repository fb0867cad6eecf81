"""Operations that find a result. None is trusted: each states a claim, which is then checked."""

__all__: list[str] = []
