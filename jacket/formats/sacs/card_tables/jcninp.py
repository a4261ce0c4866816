"""Cards of the joint can file."""

CARDS: dict[str, str] = {}

NOTES: dict[str, str] = {}
