"""A measured ratio beside its target."""


def judge(claim: str, ratio: float, limit: float) -> None:
    print(f"{claim:<42}{ratio:>12.3f}    {'meets' if ratio <= limit else 'MISSES'} {limit}")
