"""Pictures: the values behind them, and that each one draws."""

import io
import sys
from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS, E, G, beam, pile, tube
from matplotlib.figure import Figure

import jacket as jk
from jacket.analysis.inplace.results import governing_case
from jacket.cli import progress
from jacket.geometry.faces import find_faces
from jacket.geometry.layout import lay_out
from jacket.parallel.progress import stepper
from jacket.report.tables.inplace import most_stressed

A, INERTIA = tube(0.6, 0.02)
L, q, EI, GAS = 10.0, 3e3, E * INERTIA, G * A / 2
SIMPLE = {"A": "111100", "B": "011000"}


def loaded(first, last, **model):
    return jk.analyse(
        beam(loads={"c": jk.LoadCase(line_loads=[jk.LineLoad("m", first, last)])}, **{"supports": SIMPLE} | model)
    )


def test_the_curves_drawn_are_the_closed_forms(verify):
    """A triangular load along -z and a sign-changing one along y, on a simple span."""
    fig = jk.plot_member(loaded((0, q, 0), (0, -q, -q)), "m", "c")
    x = fig.axes[0].lines[0].get_xdata()
    t, moment = x / L, q * x * (L**2 - x**2) / (6 * L)
    sag = q * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / (360 * L * EI) + moment / GAS
    curves = {
        "My, triangular load": (fig.axes[7].lines[0], moment),
        "Vz, triangular load": (fig.axes[5].lines[0], q * (L**2 - 3 * x**2) / (6 * L)),
        "deflection, triangular load": (fig.axes[1].lines[2], -sag),
        "Mz, sign-changing load": (fig.axes[6].lines[0], -q * L**2 * t * (1 - t) * (1 - 2 * t) / 6),
        "Vy, sign-changing load": (fig.axes[4].lines[0], -q * L * (1 - 6 * t + 6 * t**2) / 6),
    }
    for what, (line, exact) in curves.items():
        verify(f"plotted {what}", "closed form", exact, line.get_ydata(), 1e-5, floor=np.abs(exact).max())


@pytest.mark.parametrize(
    "releases", [("fixed", "fixed"), ("fixed", "pinned"), ("001000", "fixed"), ("100000", "010000")]
)
def test_deflection_agrees_with_a_joint_put_at_midspan(releases):
    load = (500, q, -2 * q)
    whole = loaded(load, None, supports={"A": "fixed", "B": "fixed"}, member={"releases": releases})
    halves = {
        "m": jk.Member(("A", "M"), "s", releases=(releases[0], "fixed")),
        "n": jk.Member(("M", "B"), "s", releases=("fixed", releases[1])),
    }
    case = jk.LoadCase(line_loads=[jk.LineLoad(name, load) for name in halves])
    split = jk.analyse(
        replace(whole.model, joints={**whole.model.joints, "M": (5, 0, 0)}, members=halves, loads={"c": case})
    )
    assert whole.member_forces("m", "c").deflection[:, 100] == pytest.approx(
        split.cases["c"].displacements["M"].max[:3], rel=1e-5
    )


def test_heat_bends_the_drawn_shape():
    results = jk.analyse(
        beam(supports=SIMPLE, loads={"c": jk.LoadCase(thermal_loads=[jk.ThermalLoad("m", gradient=(0, 30))])})
    )
    assert results.member_forces("m", "c").deflection[2, 100] == pytest.approx(1.2e-5 * 30 / 0.6 * L**2 / 8)


def test_drag_and_inertia_add_up_and_the_map_holds_the_envelope():
    results = jk.analyse(pile(jk.Sea(jk.Wave(8, 11, "airy", "none"), headings=(0, 90), phases=24)))
    drag, inertia, total = (line.get_ydata() for line in jk.plot_phases(results).axes[0].lines[:3])
    phase = np.radians(np.linspace(-180, 180, 181))
    np.testing.assert_allclose(drag / drag.max(), np.cos(phase) * np.abs(np.cos(phase)), atol=1e-6)
    np.testing.assert_allclose(inertia / inertia.max(), -np.sin(phase), atol=1e-6)
    assert total.max() == pytest.approx(results.seas["s"].critical.base_shear.value, rel=1e-3)
    mapped = jk.plot_map(results, "m", show="bending").axes[0].collections[0].get_array()
    assert (mapped.shape, mapped.max()) == ((2, 24), pytest.approx(results.cases["s"].members["m"].bending))


@pytest.mark.parametrize(("legs", "count"), [(3, 3), (4, 4), (6, 5), (8, 6)])
def test_battered_faces_are_found_at_any_angle(legs, count):
    model = jk.new_jacket(legs, 40)
    turn = np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])
    faces = find_faces(lay_out(replace(model, joints={name: xyz @ turn for name, xyz in model.joints.items()})))
    assert len(faces) == count
    assert np.sum([face.members for face in faces], axis=0)[["x" in name for name in model.members]].min() == 1


@pytest.mark.parametrize(
    "options",
    [
        "--member leg-A3",
        "--member leg-A3 --case storm --heading 30",
        "--kind map --member leg-A3 --case storm --show axial",
        "--kind polar",
        "--kind phases --sea operating --heading 10",
        "--kind theories",
        "--show utilisation --member-names",
        "--show bending --view face1 --case storm --joint-names",
        "--show axial --colours --view front --phase 20 --case storm",
        "--show shear --view z=-24",
        "--show deflection --case deck --view top",
        "--show loads --case storm --view side",
    ],
)
def test_every_picture_draws(command, tmp_path, options):
    suffix, start = [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")][len(options) % 3]
    status, _, err = command("plot", MODELS / "four_leg.toml", *options.split(), "-o", tmp_path / f"a.{suffix}")
    assert status == 0, err
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)


@pytest.mark.parametrize(
    "options", ["--view face9", "--view z=3000", "--show colour", "--kind polar --member leg-A1", "--kind map"]
)
def test_options_that_make_no_sense_are_refused(command, tmp_path, options):
    assert command("plot", MODELS / "four_leg.toml", *options.split(), "-o", tmp_path / "a.png")[0] == 2


def test_figures_go_on_the_callers_axes_and_keep_names_as_text():
    model = pile(jk.Sea(jk.Wave(3, 8), headings=(0,), phases=18))
    results = jk.analyse(replace(model, members={"$x^$": model.members["m"]}, seas={"$\\bad$": model.seas["s"]}))
    fig = Figure()
    axes = fig.subplots(3, 4).ravel()
    drawn = [
        jk.plot_member(results, "$x^$", axes=axes[:8]),
        jk.plot_frame(results, member_names=True, ax=axes[8]),
        jk.plot_phases(results, axes=axes[9:11]),
        jk.plot_theories(results, ax=axes[11]),
    ]
    assert all(one is fig for one in drawn)
    for one in (fig, jk.plot_polar(results), jk.plot_map(results, "$x^$"), jk.plot_member(results, "$x^$")):
        one.savefig(io.BytesIO(), dpi=30)  # as mathematics these names would not parse


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, capsys, terminal):
    monkeypatch.setattr(progress, "PATIENCE", 0.0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    with progress.showing_progress():
        stepper("Solving", 4)()
    assert ("1/4" in capsys.readouterr().err) == terminal


def test_the_frames_diagram_labels_the_true_peak():
    """q L² / (9 √3) under a triangular load, which lies between the sixteenths of the span."""
    fig = jk.plot_frame(loaded((0, 0, 0), (0, 0, -1.5 * q)), "c", "bending", "front")
    drawn = np.abs(fig.axes[0].collections[0].get_paths()[0].vertices)
    assert drawn[drawn[:, 1].argmax(), 0] == pytest.approx(L / np.sqrt(3), abs=0.03)


def test_the_faces_of_a_tall_bay_are_found():
    assert len(find_faces(lay_out(jk.new_jacket(3, 25, 8, 1, "k")))) == 3


def test_a_map_takes_a_swept_case_though_a_static_one_governs():
    model = pile(jk.Sea(jk.Wave(1, 8, "airy"), headings=(0, 90), phases=18))
    results = jk.analyse(replace(model, loads={"push": jk.LoadCase(joints={"B": (1e5, 0, 0, 0, 0, 0)})}))
    assert "in s:" in jk.plot_map(results, "m").axes[0].get_title()


def test_a_section_without_a_size_is_drawn_where_it_bends_most():
    loads = {name: jk.LoadCase(joints={"B": (0, force, 0, 0, 0, 0)}) for name, force in (("light", 1), ("heavy", 9))}
    results = jk.analyse(beam(section=jk.GeneralSection(A, INERTIA, INERTIA, INERTIA), loads=loads))
    assert governing_case(results, "m") == "heavy"
    assert most_stressed(dict(results.cases), 1) == [("m", "heavy")]
