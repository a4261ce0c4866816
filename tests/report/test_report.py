"""The folder that `--out` writes: CSV and VTU read back, and the page driven in a browser."""

import copy
import csv
import hashlib
import json
import os
import pickle
import shutil
from contextlib import contextmanager
from dataclasses import replace

import meshio
import numpy as np
import pytest
from builders import FOOT, MODELS, POUND, STEEL, beam, pile

import jacket as jk
from jacket.analysis.design.results import AirGap
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.errors import gathered
from jacket.report.plots.site import plot_elevation
from jacket.report.tables.csv_files import _number_rows
from jacket.report.tables.table import as_text, headers
from jacket.report.tables.workings import working_table
from jacket.report.web.animation import animate_governing_case
from jacket.report.web.contents import caveats
from jacket.report.web.hydro import coefficient_ranges
from jacket.report.web.model_text import field_texts
from jacket.report.web.record_tables import record_tables

TAGS, FORMULA, MARKUP = "</script><script>window.broken=1</script><!--", "=1+1", "<b>[red] $x^$ &amp;"
UNITS, KIP = jk.Units("ft", "in", "kip", "ksi"), 1e3 * POUND
FORCES = ("axial", "torsion", "shear_y", "shear_z", "moment_z", "moment_y")  # as the page lists them
SCALES = np.array([KIP, KIP * FOOT, KIP, KIP, KIP * FOOT, KIP * FOOT])


def awkward_model():
    """A post with an unchecked arm, a boat bumper and a plate, in feet and kips, under awkward names."""
    sea = jk.Sea(jk.Wave(8, 9, "airy"), jk.Current(((0, 1.0),)), headings=(20, 110), phases=36)
    return jk.Model(
        title=TAGS,
        units=UNITS,
        materials=STEEL | {"ungraded": replace(STEEL["steel"], yield_stress=None)},
        sections={"post": jk.Tube(1.5, 0.05), "arm": jk.Tube(0.5, 0.02)},
        joints={"-1": (0, 0, -25), MARKUP: (0, 0, -8), "top": (0, 0, 9), "tip": (9, 0, -8), "end": (0, 4, -8)},
        members={
            "bumper": jk.Member((MARKUP, "end"), "arm", role="appurtenance"),
            FORMULA: jk.Member(("-1", MARKUP), "post", role="leg", k=2.1),
            TAGS: jk.Member((MARKUP, "top"), "post", role="leg", k=2.1),
            MARKUP: jk.Member((MARKUP, "tip"), "arm", check=False),
        },
        plates={"fin": jk.Plate((MARKUP, "tip", "top"), 0.01, "ungraded")},
        supports={"-1": "fixed"},
        site=jk.Site(25, growth=(jk.Growth(-10, -20, 0.05, 1400),)),
        seas={"@sea": sea},
        loads={"dead": jk.LoadCase(weight=True)},
        combinations={MARKUP: jk.Combination({"dead": 1, "@sea": 1}), "calm": jk.Combination({"dead": 3})},
    )


@pytest.fixture(scope="module")
def design():
    return jk.check(awkward_model())


@pytest.fixture(scope="module")
def folder(design, tmp_path_factory):
    jk.write_report(design, folder := tmp_path_factory.mktemp("report"))
    return folder


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("needs Chromium on the PATH, such as Debian's chromium")
    driver = pytest.importorskip("playwright.sync_api", reason="needs playwright, from the test extra")
    with driver.sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        launched = playwright.chromium.launch(executable_path=chromium, args=flags, chromium_sandbox=os.geteuid() != 0)
        yield launched
        launched.close()


@contextmanager
def opened(browser, folder, viewer=True):
    """The report in a page, which must log no error and ask for nothing but itself."""
    page, errors, requests = browser.new_page(viewport={"width": 1200, "height": 900}, offline=True), [], []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("request", lambda request: request.url.startswith(("data:", "blob:")) or requests.append(request.url))
    page.goto(address := (folder / "report.html").as_uri())
    if viewer:  # which takes seconds to start
        page.locator("#viewer").scroll_into_view_if_needed()
        settle(page)
    yield page
    page.close()
    assert (errors, requests) == ([], [address])


@pytest.fixture(scope="module")
def page(browser, folder):
    with opened(browser, folder) as page:
        yield page


def settle(page):
    page.wait_for_selector("#viewer[aria-busy=false]", state="attached")


def choose(page, name, kind="member"):
    if page.input_value("#kind") != kind:
        page.select_option("#kind", kind)
    page.fill("#search", name)
    settle(page)


def cells(rows):
    return rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))")


def shown_rows(listing):
    listing.page.wait_for_selector(".listing[aria-busy=true]", state="detached")
    return cells(listing.locator("tbody tr:visible"))


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def station_forces(results, member, case, heading, phase):
    """From the fine diagram of the Python interface, at the page's stations: (6, stations) in kips and feet."""
    found, loaded = results.member_forces(member, case, heading, phase), loaded_frame_of(results)
    stations = loaded.responder.cuts.stations
    x = stations.position[stations.member == loaded.layout.member_index[member]]
    return np.array([np.interp(x, found.position, getattr(found, name)) for name in FORCES]) / SCALES[:, None]


def peaks(forces):
    return forces[np.arange(6), np.abs(forces).argmax(axis=1)]


def test_csv_holds_every_case_with_units_and_guards_only_text(design, folder):
    rows = {(row["case"], row["member"]): row for row in read_csv(folder / "member_forces.csv")}
    assert len(rows) == 3 * len(design.results.cases)
    row, envelope = rows["'@sea", "'=1+1"], design.results.cases["@sea"].members[FORMULA]
    assert row["axial min [kip]"].startswith("-")
    assert float(row["axial min [kip]"]) == pytest.approx(envelope.axial[0] / KIP)
    assert float(row["bending [kip ft]"]) == pytest.approx(envelope.bending / KIP / FOOT)
    assert float(row["stress phase [deg]"]) == envelope.governing["stress"].phase
    assert rows["calm", TAGS]["stress phase [deg]"] == ""
    joint = read_csv(folder / "joints.csv")[0]
    assert (joint["joint"], float(joint["z [ft]"])) == ("'-1", pytest.approx(-25 / FOOT))
    for name, column, unit in (("reactions", "min Fz [kip]", KIP), ("displacements", "min uz [in]", 0.0254)):
        row = [row for row in read_csv(folder / f"{name}.csv") if row["case"] == MARKUP][-1]
        ranges = getattr(design.results.cases[MARKUP], name)[row["joint"].lstrip("'")]
        assert float(row[column]) == pytest.approx(ranges.min[2] / unit)
    assert {row["name"] for row in read_csv(folder / "not_checked.csv")} >= {"fin", MARKUP}


def test_coefficients_are_those_of_the_clean_and_the_grown_lengths(folder):
    row = next(row for row in read_csv(folder / "coefficients.csv") if row["member"] == "'=1+1")
    found = [float(row[f"{side} {name}"]) for name in ("diameter [in]", "Cd", "Cm") for side in ("min", "max")]
    assert found == pytest.approx([1.5 / 0.0254, 1.6 / 0.0254, 0.65, 1.05, 1.2, 1.6])


def test_a_cd_that_follows_the_speed_is_not_given_as_a_number():
    results = jk.analyse(pile(jk.Sea(jk.Wave(5, 9), headings=(0,)), coefficients="dean"))
    _, cd, factor, *_ = coefficient_ranges(results, "s")[0]
    assert np.isnan(cd).all() and (factor == 1).all()


def test_inputs_are_worded_in_the_models_units():
    found = field_texts(jk.Site(100 * FOOT, growth=(jk.Growth(0, -FOOT, (0.0254, 0.0508), 1400),)), UNITS)
    assert found["depth"] == "100 ft"
    assert found["growth"] == "[{top = 0 ft; bottom = -1 ft; thickness = [1 in, 2 in]; density = 1400 kg/m^3}]"


def test_vtu_reads_back_with_nan_for_what_was_not_checked(design, folder):
    mesh, results, shown = (
        meshio.read(folder / "results.vtu"),
        design.results,
        animate_governing_case(design.results, design),
    )
    members, plates = mesh.cell_data["utilisation"]
    assert members[1] == design.members[FORMULA].utilisation
    assert np.isnan([members[0], members[3], plates[0]]).all()
    envelopes = [results.cases[case].members[TAGS] for case in design.cases]
    assert mesh.cell_data["stress [Pa]"][0][2] == max(one.stress for one in envelopes)
    assert mesh.cell_data["axial_min [N]"][0][2] == min(one.axial[0] for one in envelopes)
    moved = results.at(shown.case, shown.heading, shown.phases[shown.start]).displacements["top"].max
    assert mesh.point_data["displacement [m]"][2] == pytest.approx(moved[:3])


def test_a_plain_run_claims_no_check_and_withdraws_an_earlier_one(command, tmp_path, without_pictures):
    (tmp_path / "member_checks.csv").write_text("member,utilisation\nA,0.5\n")
    assert command("run", deck := MODELS / "wellhead_tripod.sacinp", "--out", tmp_path)[0] == 0
    text = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "No design check was made" in text and "PASSES" not in text
    assert f"{deck.name}<td" in text and hashlib.sha256(deck.read_bytes()).hexdigest() in text
    assert str(MODELS) not in text
    assert read_csv(tmp_path / "member_checks.csv") == []
    assert "checks" not in json.loads((tmp_path / "results.json").read_text())


def test_names_stay_plain_text(page, design):
    choose(page, TAGS)
    assert page.title() == page.inner_text("h1") == TAGS
    assert page.inner_text("#chosen") == f"Member {TAGS}"
    assert page.locator("#diagrams .x5title").text_content() == f"from {MARKUP} to top [ft]"
    assert page.evaluate("window.broken") is None
    assert not design.passed and "PASSES" not in page.inner_text("#verdict")


def test_the_slider_moves_the_wave_and_shows_the_python_results(page, design):
    results, seen = design.results, []
    heading, check = results.cases[MARKUP].balance.heading, design.members[FORMULA]
    choose(page, FORMULA)
    assert f"utilisation {check.utilisation:.2f}" in page.inner_text("#check")
    for step, phase in ((9, 270), (18, 0)):
        page.fill("#phase", str(step))
        settle(page)
        assert page.inner_text("#position") == f"Shown: case {MARKUP}, heading {heading:g}°, phase {phase}°"
        expected = station_forces(results, FORMULA, MARKUP, heading, phase)
        drawn = page.evaluate("byId('diagrams').data.filter(t => t.name === 'as shown in 3-D').map(t => t.y)")
        assert np.array(drawn) == pytest.approx(expected, abs=1e-4 * np.abs(expected).max())
        table = np.array(cells(page.locator("#peaks tr"))[1:])[:, 1:].astype(float)
        assert (np.abs(table[:, 0] - peaks(expected)) <= 1e-3 * np.abs(table).max(axis=1)).all()
        stress = results.at(MARKUP, heading, phase).members[FORMULA].stress / (KIP / 0.0254**2)
        assert page.evaluate(f"atPhase('stress', {step})")[:2] == [None, pytest.approx(stress, rel=1e-5)]
        seen.append(page.evaluate("[byId('frame').data[0].line.color, byId('frame').data[2].z[0]]"))
    assert seen[0][0] != seen[1][0] and seen[0][1] != seen[1][1]
    assert max(seen[1][1]) == pytest.approx(4 / FOOT, rel=0.01)
    own = peaks(station_forces(results, FORMULA, check.case, check.heading, check.phase))
    assert (np.abs(table[:, 1] - own) <= 1e-3 * np.abs(table).max(axis=1)).all()
    axial = np.array([results.cases[case].members[FORMULA].axial for case in design.cases]) / KIP
    assert table[0, 2:] == pytest.approx([axial.min(), axial.max()], abs=1e-3 * np.abs(axial).max())


def test_a_member_is_chosen_from_a_table_or_the_picture(page):
    page.locator("td.member", has_text="bumper").first.click()
    settle(page)
    assert page.inner_text("#check").startswith("Not checked") and page.is_hidden("#forces")
    page.mouse.click(*page.evaluate("projector()([0, 0, -10]).slice(0, 2)"))  # seen through the sea's surface
    settle(page)
    assert page.inner_text("#chosen") == f"Member {TAGS}"
    choose(page, MARKUP)
    assert page.inner_text("#check") == "Not checked: left out, as the model asks."


def test_tables_sort_by_value_and_a_search_hides_nothing_in_print(page):
    joints = page.locator(".listing", has=page.get_by_role("heading", name="Joints", exact=True))
    joints.get_by_text("z [ft]").click()
    assert [row[3] for row in shown_rows(joints)] == ["-82.02", "-26.25", "-26.25", "-26.25", "29.53"]
    listing = page.locator(".listing", has=page.get_by_role("heading", name=f"Member {FORMULA} in"))
    whole = cells(listing.locator("tbody tr"))
    listing.locator("input").fill("utilisation")
    assert 0 < len(shown_rows(listing)) < len(whole)
    page.emulate_media(media="print")
    assert shown_rows(listing) == whole
    page.emulate_media(media="screen")


def test_it_prints_as_a_calculation_note(page):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 900})  # A4 less its margins
    text = page.inner_text("body")
    beyond = page.evaluate("[...document.querySelectorAll('table, img')].map(e => e.getBoundingClientRect().right)")
    controls = page.locator("input:visible, select:visible, button:visible, nav:visible").count()
    page.set_viewport_size({"width": 1200, "height": 900})
    page.emulate_media(media="screen")
    assert max(beyond) <= 680.5 and controls == 0
    assert all(words in text for words in ("Checked by", "Basis", "API RP 2A-WSD", "Combinations", "governs"))
    omitted = text.split("What was not checked")[1]
    assert "fin: " in omitted and "Appurtenances" in omitted and "Beams are checked to" not in omitted
    assert b"/MediaBox [0 0 594.9" in page.pdf(prefer_css_page_size=True, page_ranges="1")


@pytest.fixture(scope="module")
def piled(browser, tmp_path_factory):
    """With a plate on its deck, and with every table over 50 rows packed, as a large model's are."""
    model = jk.load(MODELS / "piled_jacket.toml")
    seas = {name: replace(sea, headings=(0, 45), phases=(350,)) for name, sea in model.seas.items()}
    plate = jk.Plate(("Adeck", "Bdeck", "Ddeck"), 0.03)
    design = jk.check(replace(model, seas=seas, plates={MARKUP: plate}))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("jacket.report.web.page.MOST_ROWS", 50)
        jk.write_report(design, folder := tmp_path_factory.mktemp("piled"), files=["report"])
    with opened(browser, folder) as page:
        yield design, page


def explained(design, name):
    """The tables that --explain prints, each worked alone."""
    units = design.results.model.units
    return [[one.title, as_text(working_table(one, units), units)] for one in design.explain(name)]


def test_every_hand_calculation_is_that_of_explain(piled):
    design, page = piled
    script = """async () => {
        const all = await unpackCalculations(), every = Object.values(all.parts).flatMap((some) => [...some]);
        const worked = (one) => [one[0], workingRows(all, one).rows];
        return JSON.stringify(every.map(([name, own]) => [name, own.map(worked)]));
    }"""
    found = dict(json.loads(page.evaluate(script)))
    assert set(found) == {*design.members, *design.joints, *design.piles, *design.plates}
    for name, tables in found.items():
        assert tables == explained(design, name)


def test_a_joint_a_pile_and_a_plate_have_panels(piled):
    design, page = piled
    for kind in ("joint", "pile", "plate"):
        cell = page.locator(f"td.{kind}").first
        cell.click()
        settle(page)
        name, tables = cell.inner_text(), explained(design, cell.inner_text())
        assert page.inner_text("#chosen") == f"{kind.capitalize()} {name}"
        assert page.locator("#working summary").all_text_contents() == [title for title, _ in tables]
        assert cells(page.locator("#working table").first.locator("tr"))[1:] == tables[0][1]
    page.mouse.click(*page.evaluate("projector()(parts.joint.get('C2').points[0]).slice(0, 2)"))
    settle(page)
    assert page.inner_text("#chosen") == "Joint C2"


def test_a_long_table_is_whole_on_the_screen_and_cut_on_paper(piled):
    design, page = piled
    count, worst = len(design.members), sorted(design.members, key=lambda name: -design.members[name].utilisation)
    listing = page.locator(".listing", has_text=f"Members, worst first ({count} of {count})")
    listing.locator("input").fill(worst[-1])
    assert worst[-1] in [row[0] for row in shown_rows(listing)]
    page.emulate_media(media="print")
    printed, text = shown_rows(listing), listing.inner_text()
    page.emulate_media(media="screen")
    assert [row[0] for row in printed] == worst[:20] and f"Only the worst 20 of {count} rows" in text


def test_input_tables_hold_nested_values_in_the_models_units():
    site = jk.Site(100 * FOOT, growth=(jk.Growth(0, -FOOT, (0.0254, 0.0508), 1400),))
    own, growth = record_tables("Site", {"": site}, UNITS)
    assert ["depth [ft]", "100"] in own.rows
    row = dict(zip(headers(growth, UNITS), growth.rows[0], strict=True))
    assert (row["bottom [ft]"], row["thickness [in]"]) == ("-1", "1, 2")


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        (jk.Units(stress="MPa"), {"strength [kPa]": "47.88", "submerged weight [kN/m^3]": "7.8544"}),
        (UNITS, {"strength [ksf]": "1", "submerged weight [pcf]": "50"}),
    ],
)
def test_soil_is_shown_in_the_units_of_a_soil_report(units, expected):
    """NIST SP 811: 1 lbf/ft^2 is 47.880 26 Pa, so 1 lbf/ft^3 is 157.087 N/m^3."""
    soil = jk.Soil((jk.Layer(10, "clay", 50 * 157.0875, strength=47880.26),))
    tables = record_tables("Soils", {"clay": soil}, units)
    assert expected.items() <= {pair for one in tables for pair in zip(headers(one, units), one.rows[0], strict=True)}


def test_the_elevation_marks_the_crest_and_the_air_gap():
    """An Airy crest is half the wave's height above its water level: 1 + 8/2 = 5 m."""
    model = pile(jk.Sea(jk.Wave(8, 9, "airy"), headings=(0,), tide=1.0))
    labels = [text.get_text() for text in plot_elevation(model, AirGap(2.0, 1.5, "s", True)).axes[0].texts]
    assert {"crest of s +5.00 m", "underside of deck +7.00 m", "air gap 2.00 m (needs 1.50)"} <= set(labels)


def test_the_assumptions_say_whether_waves_are_amplified(design):
    def assumed(amplify):
        model = replace(design.results.model, dynamics=jk.Dynamics(amplify=amplify))
        return " ".join(caveats(replace(design.results, model=model), None)[-2].lines)

    assert "no dynamic amplification" in assumed(False) and "inertia loads" not in assumed(False)
    assert "no dynamic amplification" not in assumed(True) and "inertia loads" in assumed(True)


def test_a_model_of_plates_alone(tmp_path):
    corners = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, 1, 0), "D": (0, 1, 0)}
    slab = jk.Model(
        materials=STEEL,
        joints=corners,
        plates={"p": jk.Plate(tuple(corners), 0.05)},
        supports={"A": "fixed", "D": "fixed"},
        loads={"dead": jk.LoadCase(weight=True)},
    )
    jk.write_report(jk.analyse(slab), tmp_path)
    assert "plates are not found" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert meshio.read(tmp_path / "results.vtu").point_data["displacement [m]"][1, 2] < 0


def test_a_model_without_loads(tmp_path):
    jk.write_report(jk.analyse(beam()), tmp_path)
    assert "Design cases: none." in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert np.isnan(meshio.read(tmp_path / "results.vtu").cell_data["stress [Pa]"]).all()


def test_a_warning_is_short_and_its_full_list_is_kept(design, browser, tmp_path, without_pictures):
    names = [*(f"m{i}" for i in range(30)), TAGS]
    warning = gathered("these are slender", names)
    for copied in (pickle.loads(pickle.dumps(warning)), copy.copy(warning), copy.deepcopy(warning)):
        assert (copied, copied.subject, copied.names) == (warning, "these are slender", tuple(names))
    results = replace(design.results, warnings=("plain", warning, gathered("few", ["a", "b"])))
    jk.write_report(results, tmp_path, files=["report", "json"])
    found = json.loads((tmp_path / "results.json").read_text())
    assert found["warnings"] == ["plain", "these are slender: m0, m1, m2, m3, m4 and 26 more (31 in all)", "few: a, b"]
    assert found["warning_lists"][0] == {"warning": warning, "subject": "these are slender", "names": names}
    with opened(browser, tmp_path, viewer=False) as page:
        assert page.locator("details").all_inner_texts() == ["All 31"]
        page.click("summary")
        assert page.inner_text("details").endswith(f"m29, {TAGS}")


def test_chosen_cases_and_files_are_all_that_is_written(design, folder, tmp_path):
    jk.write_report(design, tmp_path, files=["json"], cases=["ca*", MARKUP])
    assert [path.name for path in tmp_path.iterdir()] == ["results.json"]
    some, whole = (json.loads((one / "results.json").read_text()) for one in (tmp_path, folder))
    assert some.pop("cases_not_written") == ["dead", "@sea"]
    assert some == whole | {"cases": {name: whole["cases"][name] for name in (MARKUP, "calm")}}
    with pytest.warns(jk.JacketWarning, match="earlier run: results.json"):
        jk.write_report(design, tmp_path, files="csv", cases="dead")
    assert read_csv(tmp_path / "reactions.csv") == [
        r for r in read_csv(folder / "reactions.csv") if r["case"] == "dead"
    ]


def test_long_tables_keep_ten_digits():
    values = np.random.default_rng(0).normal(size=(40, 5)) * np.logspace(-30, 9, 40)[:, None]
    values[0] = np.nan, -0.0, 10.0, 100.05, np.nan
    rows = [row.decode().split(",") for row in _number_rows(values)]
    assert rows[0] == ["", "0", "10", "100.05", ""]
    assert np.array(rows[1:], dtype=float) == pytest.approx(values[1:], rel=5e-10, abs=0)
