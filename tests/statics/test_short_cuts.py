"""Each short cut of a sweep against the plain way, which the other tests hold to closed forms and other programs."""

from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS, beam

import jacket as jk
from jacket.analysis.inplace.case_results import table_of
from jacket.frame import spans
from jacket.loads import flow
from jacket.loads.waves import splash_totals, wave_totals
from jacket.parallel.workers import working_with
from jacket.statics import critical_heading, recovery, sweep
from jacket.statics.loaded_frame import load_frame, static_part
from jacket.statics.response import unrecovered_response, wave_response

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

JACKET = jk.new_jacket(legs=3, depth=45, bays=3, conductors=1)
STORM = replace(JACKET.seas["storm"], wave=jk.Wave(14, 12, "stokes5"), headings=(20.0, 140.0), phases=(0, 20, 170, 340))
AXIAL = jk.Morison(1.0, 1.5, axial_cd=0.3, axial_cm=0.2)


def in_sea(model=JACKET, **changes):
    return replace(model, seas={"storm": replace(STORM, **changes)})


def untidy():
    """Other shapes and numbers of stations under water, an appurtenance, and more cases than one on the sea."""
    braces = [name for name, member in JACKET.members.items() if member.role == "brace" and not member.segments]
    shapes = {
        "angle": jk.Angle(0.5, 0.3, 0.03),
        "beam": jk.ISection(0.6, 0.3, 0.03, 0.02),
        "cone": jk.Cone((0.9, 0.6), 0.02),
    }
    members = {name: replace(JACKET.members[name], section=shape) for name, shape in zip(braces, shapes, strict=False)}
    members["riser"] = jk.Member(JACKET.members[braces[5]].joints, "cone", role="appurtenance")
    points = [jk.PointLoad(name, 1.0 + i, (2e4, -3e4, 5e4)) for i, name in enumerate(braces[2:9])]
    return replace(
        in_sea(),
        sections={**JACKET.sections, **shapes},
        members={**JACKET.members, **members},
        loads={**JACKET.loads, "points": jk.LoadCase(point_loads=points)},
        combinations={
            f"times {f}": jk.Combination({"dead": 1.1, "points": 1.0, "storm": f}) for f in (1.35, -0.5, 0.0, 1.0)
        },
    )


MODELS_BY_NAME = {
    "plain": in_sea,
    "untidy": untidy,
    "drag along members": lambda: in_sea(coefficients=jk.Coefficients(AXIAL, AXIAL)),
    "dry": lambda: replace(in_sea(), joints={name: (x, y, z + 90) for name, (x, y, z) in JACKET.joints.items()}),
    "wind and buoyancy": lambda: in_sea(wind=jk.Wind(40.0), surface_buoyancy=1.0),
    "Reynolds": lambda: in_sea(coefficients="dean"),
    "diffraction": lambda: in_sea(diffraction="alone"),
    "deck": lambda: replace(in_sea(), silhouettes={"deck": jk.Silhouette(6.0, 16.0, size=(20.0, 20.0), cd=2.0)}),
    "amplified": lambda: replace(in_sea(), dynamics=replace(JACKET.dynamics, amplify=True, modes=3)),
    "piles": lambda: in_sea(jk.load(MODELS / "piled_jacket.toml"), wave=jk.Wave(8, 10, "airy"), current=None),
    "two seas": lambda: replace(
        JACKET,
        seas={"storm": STORM, "swell": replace(STORM, wave=jk.Wave(3, 16, "airy"), current=None)},
        combinations={"both": jk.Combination({"dead": 1.1, "storm": 1.35, "swell": -0.5})},
    ),
}


@pytest.mark.parametrize("name", MODELS_BY_NAME)
def test_pieces_give_the_envelope_of_the_whole(name, monkeypatch):
    def envelopes(forces, loads, many):
        monkeypatch.setattr(recovery, "VALUES_AT_ONCE", forces)
        monkeypatch.setattr(flow, "VALUES_AT_ONCE", loads)
        monkeypatch.setattr(sweep, "MANY_VALUES", many)
        return {case: table_of(found).envelope for case, found in jk.analyse(model).cases.items()}

    model = MODELS_BY_NAME[name]()
    whole, pieces = envelopes(10**9, 10**9, 10**9), envelopes(900, 1001, 0)
    for case, envelope in whole.items():
        for key, (value, instant, position) in envelope.extremes.items():
            found, size = pieces[case].extremes[key], np.abs(value).max()
            # Single precision may choose the lower of two peaks that it cannot tell apart.
            assert found.value == pytest.approx(value, rel=3e-7, abs=1e-10 * size), (case, key)
            loaded = np.abs(value) > 1e-4 * size
            if case == "storm":  # with weight, what the waves do not reach ties at every position
                assert (found.instant == instant)[loaded].all(), key
                assert found.value[loaded] == pytest.approx(value[loaded], rel=1e-11), key
            assert np.allclose(found.position[loaded], position[loaded], atol=1e-5), (case, key)


@pytest.mark.parametrize("name", ["untidy", "drag along members"])
def test_pending_forces_are_those_of_the_whole_product(name):
    loaded, phases = load_frame(MODELS_BY_NAME[name]()), np.array(STORM.phases)
    responder, passage, cuts = loaded.responder, loaded.passage("storm", 20.0), loaded.responder.cuts
    static = static_part(loaded, loaded.cases["dead"])[0][1].forces
    whole = static - 1.35 * wave_response(responder, passage, phases).forces
    pending, size = unrecovered_response(responder, passage, phases)[1].times(-1.35), np.abs(whole).max(axis=(1, 2))
    assert len(pending.loads) == (2 if name == "untidy" else 3)
    stacked = np.concatenate([stack.stations.ravel() for stack in pending.recovery.stacks])
    assert sorted(stacked) == list(range(len(cuts.owner)))

    station, instant = np.divmod(np.arange(whole[0].size), len(phases))
    exact = recovery.forces_at(cuts, static, pending, station, instant).reshape(whole.shape)
    assert (np.abs(exact - whole).max(axis=(1, 2)) < 1e-12 * size).all()

    rough = np.full_like(whole, np.nan)
    for stations, forces in recovery.in_pieces(cuts, static, pending):
        for force, values in enumerate(forces):
            rough[force, stations] = values
    assert (np.abs(rough - whole).max(axis=(1, 2)) < 1e-6 * size).all()


def test_forces_too_great_for_single_precision_are_refused(monkeypatch):
    monkeypatch.setattr(sweep, "MANY_VALUES", 0)
    with np.errstate(all="ignore"), working_with("one"), pytest.raises(jk.InputError, match="overflows"):
        jk.analyse(replace(in_sea(), combinations={"absurd": jk.Combination({"storm": 1e17})}))


def test_a_run_leaves_forces_pending_only_where_it_is_told_that_it_may(monkeypatch):
    loaded = load_frame(in_sea())
    monkeypatch.setattr(sweep, "MANY_VALUES", 0)

    def pending(piecewise):
        return sweep.sweep(loaded, ["storm"], lambda block, _: bool(block.pending), max, piecewise=piecewise)["storm"]

    assert (pending(["storm"]), pending([])) == (True, False)


def peaks_with_and_without_estimates(passage, monkeypatch):
    monkeypatch.setattr(critical_heading, "MANY_STRIPS", 10**9)
    plain = critical_heading.phase_peaks(passage)
    monkeypatch.setattr(critical_heading, "MANY_STRIPS", 0)
    assert 2 * passage.immersion.strips.always_wet > len(passage.immersion.member)
    return plain, critical_heading.phase_peaks(passage)


DEEP = jk.new_jacket(legs=3, depth=110, bays=6, conductors=0)


@pytest.mark.parametrize("changes", [{}, {"coefficients": "dean"}, {"diffraction": "alone"}, {"current": None}])
@pytest.mark.parametrize("decks", [{}, {"deck": jk.Silhouette(6.0, 16.0, size=(20.0, 20.0), cd=2.0)}])
def test_peaks_led_by_an_estimate_are_those_of_the_full_search(changes, decks, monkeypatch):
    passage = load_frame(replace(in_sea(DEEP, **changes), silhouettes=decks)).passage("storm", 35.0)
    assert bool(passage.strikes) == bool(decks)
    for plain, led in zip(*peaks_with_and_without_estimates(passage, monkeypatch), strict=True):
        assert led.value == pytest.approx(plain.value, rel=1e-5)
        assert led.phase == pytest.approx(plain.phase, abs=0.1)


def test_the_estimate_is_close_and_one_that_is_not_is_dropped(monkeypatch):
    passage, phases = load_frame(in_sea(DEEP)).passage("storm", 35.0), np.arange(0.0, 360.0, 5.0)
    samples, beside = critical_heading.Samples(phases, wave_totals(passage, phases)), np.array([-3.3, 1.2, 4.0])
    estimate = critical_heading._estimated_totals(passage, samples, np.array([0]))(beside[None])[:, 0]
    assert estimate[:2] == pytest.approx(wave_totals(passage, beside)[:2], rel=1e-6)

    monkeypatch.setattr(
        critical_heading, "splash_totals", lambda at, phases: splash_totals(at, phases) * (2 + np.sin(9 * phases))
    )
    plain, led = peaks_with_and_without_estimates(passage, monkeypatch)
    assert led == plain


def test_a_static_load_is_summed_over_batches_of_strips(monkeypatch):
    """A propped cantilever under w and a moment m per length: the prop takes 3 w L / 8 + m, without shear strain."""
    monkeypatch.setattr(spans, "STRIPS_AT_ONCE", 1)
    halves = [jk.LineLoad("m", (0, -2e3, 0), start=x, end=x + 5, moment=(0, 0, -700)) for x in (0, 5)]
    supports, options = {"A": "fixed", "B": "pinned"}, jk.Options(shear_deformation=False)
    results = jk.analyse(beam(supports=supports, options=options, loads={"w": jk.LoadCase(line_loads=halves)}))
    assert results.cases["w"].reactions["B"].max[1] == pytest.approx(3 * 2e3 * 10 / 8 + 700)
    assert results.cases["w"].members["m"].bending == pytest.approx(2e3 * 10**2 / 8)
