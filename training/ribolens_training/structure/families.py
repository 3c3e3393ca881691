"""Groups of related RNAs, read from bpRNA's names, which number Rfam's members family by family."""

SOURCES = ("CRW", "SRP", "tmRNA", "SPR", "RNP")
#: Consecutive Rfam members that count as one group.
GROUP = 200
#: Members from this number on are kept out of training, to validate on families never seen.
UNSEEN = 40_000
GROUPS = len(SOURCES) + UNSEEN // GROUP


def group_of(name: str) -> int | None:
    """For a name such as `bpRNA_RFAM_9118`; None if its family is kept unseen."""
    _, source, number = name.split("_")
    if source != "RFAM":
        return SOURCES.index(source)
    return len(SOURCES) + int(number) // GROUP if int(number) < UNSEEN else None
