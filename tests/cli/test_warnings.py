"""A warning is said once, with a count and the first few names."""

import json
import pickle

from decks import CANTILEVER, PILE, card, write

from jacket.errors import gathered, said_once


def test_warnings_that_differ_in_name_and_figures_are_one():
    pairs = [(f"S{i}", f"sea S{i}: H/L is {0.1 + i / 100:g}") for i in range(6)] + [("S0", "sea S0: it loads nothing")]
    steep, other = said_once(pairs)
    assert steep == "sea S0: H/L is 0.1; likewise for S1, S2, S3 and 2 more (6 in all)"
    assert (steep.names, other) == (tuple(text for _, text in pairs[:6]), pairs[6][1])


def test_the_full_list_survives_a_worker():
    warning = pickle.loads(pickle.dumps(gathered("too long", map(str, range(9)))))
    assert (warning, len(warning.names)) == ("too long: 0, 1, 2, 3, 4 and 4 more (9 in all)", 9)


def test_thirty_two_seas_give_one_warning(command, tmp_path):
    plate = [
        card("JOINT", c7="C", c12="2.0", c26="-20.0", c55="FIXED"),
        card("PLATE", c7="P1", c12="A   B   C", c33="1.0"),
    ]
    cases = [
        line
        for i in range(32)
        for line in (f"LOADCNW{i:03}", card("WAVE", c9="AIRY", c13=f"{2 + i / 10:.1f}", c25="8.0", c39=f"{10 * i}.0"))
    ]
    status, out, err = command("run", write(tmp_path, *PILE, *plate, *cases), "--json")
    assert (status, err.count("plates draw no wave load"), err.count("AIRY wave"), err.count("32 in all")) == (
        0,
        1,
        1,
        2,
    )
    assert "sea W031: plates draw no wave load, and these are in the water: P1" in out
    assert len(json.loads(out)["warnings"]) == err.count("warning:")


def test_an_assumption_that_is_made_once_names_only_its_line(command, tmp_path):
    err = command("run", write(tmp_path, *CANTILEVER, card("LOADCN", c7="1", c19="0.0")))[2]
    assert err.strip().endswith(
        "deck.sacinp:6: a factor written as zero selects its default, as a blank does; write 0.001 for next to nothing"
    )
