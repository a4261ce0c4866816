"""The table of SACS cards: the manual comes from it, and a field that it calls used does change the model.

After changing the table, `python3 tasks.py test --write-verification` rewrites docs/sacs.md.
"""

import re

from builders import DATA, ROOT
from decks import OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.formats.sacs.card_tables import CARDS, NOTES, OTHER_FILES, UNSUPPORTED_CARDS
from jacket.formats.sacs.columns import fields_of, read_card
from jacket.formats.sacs.reading import deck, side_files

MANUAL = ROOT / "docs" / "sacs.md"
PLACE = re.compile(r"(?<=<!-- cards -->\n).*?(?=<!-- end -->)", re.S)
IN_FILE = {"PSI": "(pile file)", "JCN": "(joint can file)", "DYN": "(dyninp)", "FTG": "(ftginp)", "TOW": "(Tow file)"}


def status(field):
    return {"-": "harmless", "!": "unsupported"}.get(field.kind, "used")


def card_table():
    def shown(field):
        first, last = field.spans[0][0] + 1, field.spans[-1][1]
        return f"{field.name.replace('_', ' ')} {first}" + f"-{last}" * (last > first)

    rows = ["| Card | Used | Harmless | Unsupported | Notes |", "|---|---|---|---|---|"]
    for kind in CARDS:
        fields = sorted(fields_of(kind).values(), key=lambda field: field.spans)
        cells = [
            ", ".join(shown(f) for f in fields if status(f) == word) for word in ("used", "harmless", "unsupported")
        ]
        name = " ".join(IN_FILE.get(word, word) for word in kind.split("/"))
        rows.append(f"| {' | '.join([name, *cells, NOTES.get(kind, '')])} |")
    rows += [f"| {kind} | | | all | It is {what}. |" for kind, what in (UNSUPPORTED_CARDS | OTHER_FILES).items()]
    return "\n".join(rows) + "\n"


def test_the_manual_shows_the_table(request):
    if request.config.getoption("--write-verification"):
        MANUAL.write_text(PLACE.sub(lambda _: card_table(), MANUAL.read_text(encoding="utf-8")), encoding="utf-8")
    assert PLACE.search(MANUAL.read_text(encoding="utf-8"))[0] == card_table()
    assert set(NOTES) <= set(CARDS)


ON_MEMBER = {"c6": "Z", "c8": "A", "c12": "B", "c61": "GLOB"}
WEIGHT = {"c7": "W", "c11": "10.0"}
FRAME = [
    OPTIONS,
    group(),
    *(member(*ends) for ends in ("AB", "BC", "CD", "DA", "AE")),
    joint("A", 0, 0, 0, "111111"),
    *(joint(*at) for at in (("B", 10, 0, 0), ("C", 10, 8, 0), ("D", 0, 8, 0), ("E", -5, 0, 0))),
]
SITE = card("LDOPT", c33="-20.0", c41="25.0", c53="MN")
WEIGH = ["LOADCN   1", "INCWGT  W", card("ACCEL", c10="0.1", c17="0.1", c24="1.0"), "DYNMAS  W"]
OFFSETS = card("PLATE  OFFSETS", c48="1.0", c66="1.0")
# Between them and the faults' own files, these jobs hold every kind of card, each with the fields that others need.
JOBS = [
    [
        [
            *FRAME,
            "LOADCN   1",
            card("LOAD", c8="B", c17="1.0", c61="GLOB JOIN"),
            card("LCOMB", c7="C", c12="1"),
            card("LCFAC", c11="2.0", c17="1"),
            card("AMOD", c8="C", c13="1.33"),
            card("LCSEL", c7="ST", c17="C"),
            *(card("LOAD", **ON_MEMBER, c24="1.0", c66=form) for form in ("UNIF", "DMOM", "CONC")),
            card("LOAD", **ON_MEMBER, c53="1.0", c66="MOMT"),
            card("LOAD", **ON_MEMBER, c17="1.2-5", c24="10.0", c66="TEMP"),
            card("JOINT", c7="A", c12="10.0", c55="ELASTI"),
            card("JOINT", c7="A", c19="1.0", c55="PERSET"),
        ]
    ],
    [
        [
            *FRAME,
            card("PGRUP", c7="P", c11="1.0", c42="H200100", c49="50.0", c55="XB"),
            card("PGROV", c7="P", c12="2.0"),
            card("PLATE", c7="P1", c12="A   B   C   D", c28="P", c43="1"),
            OFFSETS,
            OFFSETS,
            "LOADCN   1",
            card("LOAD", c6="+", c8="P1", c17="1.0", c61="PRES UNIF"),
            card("LOAD", c13="P", c17="1.0", c61="PRES UNIF"),
        ]
    ],
    [
        [
            *FRAME,
            card("SECT", c6="S", c16="TEE", c50="30.0", c56="20.0", c61="1.0", c67="2.0"),
            group("G", "", "", c10="S", c48="20.0", c71=" " * 6),
            group("G", "", "", c10="S", c77="1.0"),
            SITE,
            member("B", "D", "G", c7="1"),
            card("MEMBER OFFSETS", c48="1.0"),
            member("C", "E", c22="T"),
            card("MEMB2", c15="X", c17="A   B", c33="0.5"),
            card("DELMEM", c9="A", c14="E"),
            card("DELGRP", c9="G"),
            "DUMMY D",
            card("KEEP", c8="A"),
            card("DELETE", c8="E"),
        ]
    ],
    [
        [
            SITE,
            *FRAME,
            card("CDM", c7="10.0", c13="0.7", c25="1.5"),
            card("MGROV", c17="20.0", c25="5.0"),
            card("GRPOV", c16="TUB", c53="1.4"),
            card("MEMOV", c8="A   B", c53="1.2"),
            card("WINSHL", c11="6.0", c19="8.0"),
            card("AREA", c5="A1", c7="9.0", c39="9.0", c51="B"),
            "LOADCN   1",
            card("DEAD", c11="-Z"),
            card("WAVE", c9="AIRC", c13="2.0", c25="8.0", c51="D", c59="20.0", c67=" 4"),
            card("CURR", c17="1.0", c57="BC"),
            card("CURR", c9="20.0", c17="1.0"),
            card("WIND", c9="20.0", c45="A1"),
            "LOADCN   2",
            card("CURR", c17="1.0"),
            card("LOADRP", c11="45.0", c17="1", c21="3"),
        ]
    ],
    [[SITE, *FRAME, card("WGTJT", **WEIGHT, c26="B"), card("WGTMEM", c7="W", c11="A   B", c26="1.0"), *WEIGH]],
    [
        [
            SITE,
            *FRAME,
            card("WGTNS", **WEIGHT, c26="L1", c49="B   C   D"),
            card("WGTNS2", c11="1.0 2.0"),
            card("ELEV", c7="L1", c11="1.0"),
            card("WTCMB", c7="V", c12="W"),
            *WEIGH,
            "INCWGT  V",
        ]
    ],
    [
        [
            SITE,
            *FRAME,
            card("WGTFP", **WEIGHT, c30="5.0", c36="4.0", c42="0.1", c49="1.0", c67="12.0 4.0"),
            card("WGTFP2", c11="1.0 2.0"),
            group("G"),
            member("B", "D", "G"),
            card("EXCGRP", c7="W", c12="G"),
            *WEIGH,
        ]
    ],
    [
        [
            SITE,
            *FRAME,
            joint("F", 10, 4, 0.1),
            joint("G", 0, 4, 0.1),
            member("F", "G"),
            card("SURFID", c8="S1", c19="A    B    D"),
            card("SURFDR", c8="A    C"),
            card("SURFWT", **WEIGHT, c45="S1"),
            *WEIGH,
        ]
    ],
    [[*FRAME, "LOADCN   1"], [card("LDOPT", c53="EN"), "FILE B", "LOADCN   2", card("WIND", c9="20.0")]],
    [[SITE, *FRAME, card("HYDRO", c21="26.0")]],
    [
        [
            SITE,
            card("OPTIONS", c14="MN", c25="IS"),
            card("CODE", c7="IS"),
            card("HYDRO", c21="26.0"),
            "HYDRO2 UCL",
            *FRAME[1:],
        ]
    ],
    [
        [*FRAME, "LOADCN   1", "LOADCN   2"],
        [
            card("JCNOPT", c8="API MN"),
            card("LCSEL", c7="IN", c17="1    C"),
            card("AMOD", c8="1", c13="1.33"),
            card("LCOMB", c7="C", c12="1"),
            card("GMOD", c5="31.0", c12="TUB"),
            card("JMOD", c5="32.0", c12="B"),
            card("JSLC", c7="A   B"),
            card("BRCOVR", c8="A", c13="D", c18="2.0"),
            card("TCHORD", c12="A", c16="3.0"),
            card("MAXANG", c11="80.0"),
            "RELIEF",
            card("WELD", c7="20.0"),
        ],
    ],
    [
        [*FRAME, "LOADCN   1"],
        [card("JCNOPT", c8="IS  MN", c62="PT"), card("UMOD", c5="34.5", c11="30.0"), card("RFISO", c6="1.1")],
    ],
    [
        [
            *FRAME,
            card("PGRUP", c7="P", c11="1.0"),
            card("PLATE", c7="P1", c12="A   B   C   D", c28="P"),
            card("WGTJT", **WEIGHT, c26="B"),
            *WEIGH,
        ],
        [
            card("DYNOPT", c15="CONS", c63="SA-Z"),
            card("DYNOP2", c8="1.1"),
            card("JTWGT", c7="B", c11="1.0", c72="A", c77="B"),
            card("MBOVR", c7="N", c8="A   B"),
            card("GROVR", c7="TUB", c21="8.0"),
            card("PLOVR", c7="P1", c21="9.0"),
            card("PGOVR", c7="P", c31="0.5"),
        ],
    ],
    [[*FRAME, card("PGRUP", c7="P", c11="1.0"), card("PLATE", c12="A   B   C", c28="P")], ["DYNOPT", "PGOVR P"]],
    [
        [SITE, *FRAME, "LOADCN   1", card("GNTRF", c11="  3", c14="0.05", c21="8.0", c27="2.0")],
        [
            card("FTOPTG", c33="WJT", c40="MXMN", c76="LPEFT"),
            card("FTOPT2", c26="WS", c37="-2.0", c61="25.0", c54="-20.0", c68="TI6"),
            card("SCFLM", c6="9.0", c11="2.0"),
            card("SCFSEL", c12="EFT"),
            card("EFTOPT", c8="MAX"),
            card("JNTOVR", c8="A", c38="3.0"),
            card("CONSCF", c8="A   B   A", c20="3.0", c76="WJT"),
            card("RING", c6="R", c18="20.0", c25="2.0", c32="10.0", c39="2.0"),
            card("CONRST", c8="A   D   A   R"),
            card("JSLC", c7="A   B   C"),
            card("JNTSEL", c8="RM", c17="C"),
            card("GRPSEL", c16="TUB"),
            card("GRPSCF", c7="3.0", c16="TUB"),
            card("JNTSCF", c7="3.0", c16="B"),
            card("MEMSCF", c7="4.0", c15="A   B"),
            card("S-N", c9="10.0", c15="1.0E6", c21="1.0", c27="1.0E9"),
            card("SN-USR", c8="OWN", c13="2.0", c19="0.2", c25="10.0", c31="1.0E6", c39="1.0", c45="1.0E9"),
            card("FTCASE", c7="1", c32="SPC"),
            card("SCATD", c32="JS"),
            card("SCWAV", c13="2.0"),
            card("SCOFAC", c13="0.5"),
            card("SCPER", c7="6.0", c13="0.5"),
            card("WSPEC", c11="JS", c13="1.0", c20="5.0"),
        ],
    ],
    [
        [SITE, *FRAME],
        [
            "FTOPT",
            card("FTCASE", c7="1", c32="SPC"),
            card("WVFRF", c11="1.0", c17="8.0", c25="1.0", c31="4.0"),
            card("WSPEC", c7="1", c13="1.0", c20="5.0"),
        ],
    ],
    [
        [
            *FRAME,
            card("CENTER", c9="C", c13="1.0"),
            "LOADCN   1",
            card("ACCEL", c31="0.1", c77="C"),
            card("MOTION", c11="5.0", c18="9.0"),
        ]
    ],
    [
        [*FRAME, card("WGTJT", **WEIGHT, c26="B"), "LOADCN   1", card("LOAD", c8="B", c31="-1.0", c61="GLOB JOIN")],
        [
            card("TOWOPT", c9="MN"),
            "JTNUM     A",
            "INCWGT  W",
            card("POSITION", c11="9.0"),
            card("CENTER", c9="C"),
            card("LCFAC", c17="1"),
            card("WEIGHT", c12="A", c17="B", c31="9.0"),
            card("MOTION", c11="5.0", c16="9.0"),
            card("MOTN", c11="5.0", c18="9.0", c77="C"),
            "ACCL",
            "ACCEL",
            card("AMOD", c8="1", c13="1.33"),
        ],
    ],
    [[*FRAME, "LOADCN   1"], [card("JCNOPT", c8="NSR3MN"), card("GMFAC", c6="1.2")]],
    [
        (DATA / "faults/sacs/07b_psi_lcsel_in.sacinp").read_text().splitlines()[:-1],
        [
            *(DATA / "faults/sacs/07b_psi_lcsel_in.psiinp").read_text().splitlines()[:-1],
            card("PILSUP", c21="OPER"),
            card("SOIL", c6="TZAPI", c14="HEAD", c41="CLAY"),
            card("SOIL", c6="API AXL SLOC", c25="99.0", c32="CLAY1.0", c48="50.0"),
            card("SOIL", c6="LATERAL HEAD", c41="CLAY"),
            card("SOIL", c6="API LAT SLOC CLAY", c31="99.0", c45="1.0", c51="50.0"),
            card("SOIL", c6="AXIAL", c14="HEAD", c41="SOL2"),
            card("SOIL", c6="API AXL SLOC", c25="99.0", c32="SAND", c48="50.0"),
            card("SOIL", c6="LATERAL HEAD", c41="SOL2"),
            card("SOIL", c6="API LAT SLOC SAND", c31="99.0", c51="50.0"),
        ],
    ],
]


def reading(files):
    try:
        model = jk.load(*files, allow_unsupported=True)
    except jk.InputError as error:
        return str(error)
    return model, model.source.warnings


OTHER_VALUES = {"text": ("Q", "B", "L", "X", "SK", "MAX"), "flags": ("111111", "000111"), "int": (1, 9)}


def other_values(field):
    """Of which one, at least, should matter."""
    values = OTHER_VALUES.get(field.kind, (0.7, 1e-3, 3e3, 3.45e8))
    return [[value] * len(field.spans) if len(field.spans) > 1 else value for value in values]


def test_a_field_that_is_called_used_changes_the_model_or_is_spoken_of(tmp_path, monkeypatch):
    jobs = [[write(tmp_path, *cards, name=f"{i}-{j}") for j, cards in enumerate(job)] for i, job in enumerate(JOBS)]
    jobs += [[DATA / "faults/files/pile.sacinp", path] for path in sorted(DATA.glob("faults/files/[hlst]*.psiinp"))]
    jobs += [[DATA / f"faults/sacs/17b_soil_types.{kind}" for kind in ("sacinp", "psiinp")]]
    idle = {(kind, field.name) for kind in CARDS for field in fields_of(kind).values() if status(field) == "used"}
    seen, change = set(), {}

    def altered(kind, *rest):
        found = read_card(kind, *rest)
        seen.add(kind)
        found.values |= change.get(kind, {})
        return found

    def read_with(files, kind="", name="", value=None):
        change.clear()
        change[kind] = {name: value, f"{name}?": value}
        return reading(files)

    monkeypatch.setattr(deck, "read_card", altered)
    monkeypatch.setattr(side_files, "read_card", altered)
    for files in jobs:
        seen.clear()
        before = read_with(files)
        assert not isinstance(before, str), before
        for kind, name in sorted(pair for pair in idle if pair[0] in seen):
            if any(read_with(files, kind, name, value) != before for value in other_values(fields_of(kind)[name])):
                idle.remove((kind, name))
    # These choose a card's layout or its file's units, so they have done their work before the card is cut.
    idle -= {pair for pair in idle if pair[1] in ("form", "strata_kind", "units")} | {("LOAD/PRES", "axes")}
    assert ", ".join(sorted(map(" ".join, idle))) == ""
