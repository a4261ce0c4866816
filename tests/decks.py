"""SACS decks for the tests, placed by column without the program's own tables."""


def card(keyword, **fields):
    """card("JOINT", c7="A", c12="1.5") puts each text at that column."""
    line = list(keyword.ljust(80))
    for column, text in fields.items():
        start = int(column[1:]) - 1
        line[start : start + len(str(text))] = str(text)
    return "".join(line).rstrip()


def joint(name, x, y, z, fixity=""):
    return card("JOINT", c7=name, c12=f"{x:.2f}", c19=f"{y:.2f}", c26=f"{z:.2f}", c55=fixity)


def member(a, b, group="TUB", **more):
    return card("MEMBER", c8=a, c12=b, c17=group, **more)


def group(name="TUB", diameter="60.00", wall="2.000", **more):
    return card(
        "GRUP",
        **{"c6": name, "c18": diameter, "c24": wall, "c31": "21.00", "c36": "8.000", "c41": "34.50", "c71": "7.850"}
        | more,
    )


OPTIONS = card("OPTIONS", c14="MN", c23="SDUC")
CANTILEVER = [OPTIONS, group(), member("A", "B"), joint("A", 0, 0, 0, "111111"), joint("B", 10, 0, 0)]
PILE = [
    card("LDOPT", c13="NF+Z", c17="1.025", c33="-20.00", c41="20.00", c53="MN"),
    OPTIONS,
    group(),
    member("A", "B"),
    joint("A", 0, 0, -20, "FIXED"),
    joint("B", 0, 0, 10),
    card("CDM", c7="10.00", c13="0.700", c25="1.500", c37="1.100", c49="1.300"),
]


def write(folder, *cards, name="deck.sacinp"):
    (folder / name).write_text("\n".join([*cards, "END\n"]))
    return folder / name
