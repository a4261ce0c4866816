"""Writing the site, its waves, currents and winds, and the overrides of members."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.formats.sacs.reading.overrides import TOKEN_WIDTH
from jacket.formats.sacs.units_and_words import AIR_DENSITY, AREA_KINDS, KEEPS, KNOT, STRETCHINGS, UNITS
from jacket.formats.sacs.writing.output import Output
from jacket.geometry.layout import Layout
from jacket.loads.water import wave_at
from jacket.loads.waves import sea_loads
from jacket.model.environment import Blockage, Coefficients, Morison, Sea, Site, phases_of, towards
from jacket.model.members import Override, Overrides, by_segment
from jacket.model.model import Model
from jacket.model.sections import both
from jacket.model.units import INCH
from jacket.model.wind import Wind

THEORY_CARDS = {"airy": "AIRY", "stokes5": "STOK", "stream": "STRN", "cnoidal": "CNOI", "solitary": "SOLI"}


def _word(table: Mapping[str, Any], meaning: object) -> str:
    return next(word for word, value in table.items() if value == meaning)


def _not_zero(value: Any, unit: float = 1.0) -> Any:
    """A zero would select the default, so a token amount stands for it."""
    if isinstance(value, tuple):
        return [_not_zero(item, unit) for item in value]
    return 0.001 * unit if value == 0 else value


def write_tables(out: Output, model: Model) -> None:
    if site := model.site:
        _write_coefficients(out, site)
        _write_growth(out, site)
    write_overrides(out, model, {name: member.override for name, member in model.members.items() if member.override})
    groups = out.name_all("area", {area.group or name: None for name, area in model.areas.items()}, 2)
    for name, area in model.areas.items():
        joints = [out.names["joint"][joint] for joint in area.joints]
        fields = {
            "area": area.area,
            "centre": area.centre,
            "shape": area.shape_factor or 1e-9,
            "type": _word(AREA_KINDS, area.kind),
        }
        out.card("AREA", name=groups[area.group or name], joints=joints, **fields)
        out.listing("AREA", {"joints": joints[7:]}, name=groups[area.group or name])
    winds = {name: case.wind for cases in (model.loads, model.seas) for name, case in cases.items() if case.wind}
    zones = next((wind.shielded for wind in winds.values()), ())
    out.listing("WINSHL", {"bottoms": [bottom for bottom, _ in zones], "tops": [top for _, top in zones]})
    for name in (name for name, wind in winds.items() if wind.shielded != zones):
        out.lose("every wind takes the shielded zones of the first", name)


def _write_coefficients(out: Output, site: Site) -> None:
    rule = site.coefficients
    if rule in ("dean", "spm"):
        out.lose(f"the {rule} coefficients become those of API")
    table = (
        Coefficients(rule, rule)
        if isinstance(rule, tuple)
        else rule
        if isinstance(rule, Coefficients)
        else Coefficients()
    )
    sides: list[tuple[Morison, ...]] = [
        rows if isinstance(rows, tuple) else (rows,) for rows in (table.smooth, table.rough)
    ]
    out.lines.append("CDM")
    for diameter in sorted({row.diameter for rows in sides for row in rows if row.diameter}) or [INCH, 400 * INCH]:
        clean, fouled = (
            [
                float(np.interp(diameter, [row.diameter or 0 for row in rows], [getattr(row, key) for row in rows]))
                for key in ("cd", "axial_cd", "cm", "axial_cm")
            ]
            for rows in sides
        )
        out.card("CDM", diameter=diameter, clean=clean, fouled=fouled)


def _write_growth(out: Output, site: Site) -> None:
    bands = sorted((band for band in site.growth if band.top > site.mudline), key=lambda band: band.bottom)
    out.lines += ["MGROV"] * bool(bands)
    for band, above in zip(bands, [*bands[1:], None], strict=False):
        top, bottom, (upper, lower) = band.top - site.mudline, band.bottom - site.mudline, both(band.thickness)
        fields = {"density": band.density or 1e-3, "cd": _not_zero(band.cd), "cm": _not_zero(band.cm)}
        if upper == lower:
            out.card("MGROV", bottom=max(bottom, 0.0), top=top, thickness=upper, **fields)
            continue
        # With no top, the thickness runs straight to that of the next card.
        out.card("MGROV", bottom=bottom, thickness=lower, **fields)
        out.card("MGROV", bottom=top, thickness=upper)
        for height in (top, above.bottom - site.mudline) if above else ():
            out.card("MGROV", bottom=height, thickness=0.0)


def write_overrides(out: Output, model: Model, overrides: Mapping[str, Overrides], in_case: bool = False) -> None:
    scale = UNITS[out.units]

    def some(value: Any, unit: str = "num") -> Any:
        return _not_zero(value, scale[unit])

    for name, given in overrides.items():
        a, b = (out.names["joint"][joint] for joint in model.members[name].joints)
        each = by_segment(given)
        for one in (
            each
            if any(replace(one, sheltered_ends=None, added_mass_diameter=None) != Override() for one in each)
            else ()
        ):
            fields = {
                "growth": {True: "G", False: "N", None: None}[one.growth],
                "flooding": {True: "F", False: "N", None: None}[one.flooded],
            }
            sizes = {
                "density": some(one.density, "rho"),
                "area": some(one.area, "s2"),
                "displaced": some(one.displaced_area, "s2"),
            }
            sizes["widths"] = some(both(one.diameter), "s")
            widest = max(filter(None, both(one.diameter)), default=0.0)
            if widest and one.growth is not False and (in_case or widest < TOKEN_WIDTH):
                out.lose("a diameter that is set inside a case, or is under 0.02 in, loses its growth", name)
            cd, cm = (both(1.0 if factor is None else factor) for factor in (one.cd_factor, one.cm_factor))
            if (one.cd_factor, one.cm_factor) == (None, None) or ((one.cd or one.cm) and {*cd, *cm} == {1}):
                terms = {
                    "cd": some(both(one.cd)),
                    "cm": some(both(one.cm)),
                    "axial": some((one.axial_cd, one.axial_cm)),
                }
            else:
                terms = {"cd": cd, "cm": cm, "axial": (1.0, 1.0), "factors": "F"}
                if (one.cd, one.cm, one.axial_cd, one.axial_cm) != (None,) * 4:
                    out.lose("of coefficients with factors on them, only the factors are kept", name)
            if in_case and _mixes(one, model.members[name].override):
                out.lose("a case's override replaces its member's factors, and keeps the axes that it leaves out", name)
            out.card("MEMOV", a=a, b=b, **fields, **sizes, **terms)


def _mixes(one: Override, own: Overrides | None) -> bool:
    """Whether SACS lays a case's override on the member's own in another way than the model does."""
    for weaker in by_segment(own):
        for key in ("diameter", "cd", "cm"):
            given, factors = getattr(one, key), [getattr(side, f"{key}_factor", None) for side in (weaker, one)]
            gaps = [
                new is None and old is not None
                for new, old in zip(both(given), both(getattr(weaker, key)), strict=True)
            ]
            if given is not None and (any(gaps) or (factors[0] is not None and factors[1] is None)):
                return True
    return False


def sea_overrides(out: Output, model: Model, name: str, sea: Sea) -> dict[str, Overrides]:
    """The sea's own, with conductor shielding written as factors."""
    overrides = dict(sea.overrides)
    if not isinstance(sea.shielding, float | int):
        out.lose("shielding from spacing is left out; give it as a number", name)
        return overrides

    def shielded(one: Override, own: Override) -> Override:
        factors = {
            key: next(f for f in (getattr(one, key), getattr(own, key), 1.0) if f is not None)
            for key in ("cd_factor", "cm_factor")
        }
        return replace(one, **{key: np.multiply(both(factor), sea.shielding) for key, factor in factors.items()})  # type: ignore[arg-type]

    for key, member in model.members.items():
        if member.role == "conductor" and sea.shielding != 1:
            sides = [by_segment(part, max(len(member.segments), 1)) for part in (overrides.get(key), member.override)]
            overrides[key] = tuple(map(shielded, *sides))
    return overrides


def write_sea(out: Output, model: Model, layout: Layout, name: str, heading: float) -> None:
    sea, site = model.seas[name], layout.site
    assert site is not None
    if sea.coefficients:
        out.lose("a sea's own coefficients give way to the site's", name)
    if solved := wave_at(site, sea, heading):
        assert sea.wave is not None
        wave = solved.wave
        if wave.theory not in THEORY_CARDS or wave.stretching in ("wheeler", "vertical"):
            out.lose(
                "SACS lacks this theory or stretching, so the nearest is written",
                f"{name} ({wave.stretching or wave.theory})",
            )
        if wave.theory == "solitary":
            out.lose(
                f"a solitary wave's crest positions are in degrees of {wave.length:.4g} m, which SACS may not share",
                name,
            )
        theory = (
            "AIRC"
            if wave.stretching == "none"
            else THEORY_CARDS.get(wave.theory, "STOK" if wave.theory == "stokes2" else "STRN")
        )
        fields = {
            "height": wave.height,
            "period": sea.wave.period,
            "depth": wave.depth,
            "kinematics": sea.kinematics_factor,
        }
        if sea.diffraction:
            out.lose("diffraction is left out, so large legs take Morison's inertia load", name)
        if sea.convective and theory == "STRN":
            out.lose("a stream wave loses its convective acceleration", name)
        local = None if sea.convective else "L"
        out.lines.append("WAVE")
        out.card(
            "WAVE",
            theory=theory,
            heading=heading,
            keep=_word(KEEPS, sea.keep),
            local=local,
            **_steps(out, name, sea),
            **fields,
        )
    elif sea.tide or sea.surge:
        out.lose("a current with no wave loses its tide and surge", name)
    if sea.current:
        _write_current(out, layout, sea, heading)
    if sea.wind:
        write_wind(out, model, sea.wind, towards(sea.wind, heading), site.still_water + sea.tide + sea.surge)


def _steps(out: Output, name: str, sea: Sea) -> dict[str, Any]:
    phases = np.array(phases_of(sea))
    if len(phases) > 100 or not np.allclose(np.diff(phases, 2), 0, atol=1e-6):
        out.lose("phases become 72 even steps", name)
        phases = np.arange(0.0, 360.0, 5.0)
    if isinstance(sea.phases, int):
        out.lose("base shear and overturning become peaks over the steps of phase, not between them", name)
    return {
        "unit": "D",
        "start": phases[0],
        "step": phases[1] - phases[0] if len(phases) > 1 else None,
        "steps": len(phases) - 1,
    }


def _write_current(out: Output, layout: Layout, sea: Sea, heading: float) -> None:
    current, site = sea.current, layout.site
    assert current is not None and site is not None
    first: dict[str, Any] = {
        "stretching": _word(STRETCHINGS, current.stretching),
        "apparent": "AWP" if sea.doppler else None,
    }
    if isinstance(sea.blockage, Blockage) and sea.blockage.elevation is not None:
        first |= {"compute": "BC", "elevation": sea.blockage.elevation}
    elif sea.blockage != 1:
        first |= {"compute": "US", "blockage": sea_loads(layout, sea)(heading).blockage or 1e-6}
    out.lines.append("CURR")
    for (level, speed), veer in sorted(zip(current.profile, current.veer or [0.0] * len(current.profile), strict=True)):
        speed /= KNOT if out.units == "EN" else 1.0
        out.card(
            "CURR",
            height=round(level - site.mudline, 9),
            speed=speed,
            heading=towards(current, heading) + veer,
            **first,
        )
        first = {}


def write_wind(out: Output, model: Model, wind: Wind, heading: float, still_water: float) -> None:
    if not wind.speed:  # on a card with no speed, the reference height would be read as a pressure
        return
    fields: dict[str, Any] = {"datum": "S", "depth": still_water if wind.still_water is None else wind.still_water}
    speed = wind.speed
    if isinstance(wind.profile, str):
        fields |= {"profile": "21AP", "reference": wind.gust / 3600}
        if abs(wind.air_density / AIR_DENSITY - 1) > 1e-4:
            out.lose(f"wind takes SACS's air density of {AIR_DENSITY:.4g} kg/m3")
    else:
        speed *= (wind.air_density / AIR_DENSITY) ** 0.5
        root = int(np.clip(round(1 / wind.profile), 7, 13)) if wind.profile else 0
        fields |= {
            "profile": f"AP{root:02}" if root else None,
            "reference": wind.reference_height / UNITS[out.units]["L"],
        }
        if root and abs(wind.profile * root - 1) > 1e-3:
            out.lose("a wind exponent becomes the nearest of 1/7 to 1/13")
    if (wind.tube_factor, wind.flat_factor) != (0.5, 1.5):
        out.lose("wind on members takes the shape coefficients 0.5 and 1.5")
    chosen = {
        area.group or name: None
        for name, area in model.areas.items()
        if wind.areas is None or {name, area.group} & set(wind.areas)
    }
    if any(
        name in (wind.areas or ()) and area.group not in (None, *(wind.areas or ()))
        for name, area in model.areas.items()
    ):
        out.lose("a wind that names one area of a group loads the whole group")
    areas = [out.names["area"][group] for group in chosen] or [""]
    out.lines.append("WIND")
    fields |= {
        "speed": speed / (KNOT if out.units == "EN" else 1.0),
        "heading": heading,
        "members": None if wind.members else "I",
    }
    out.listing("WIND", {"areas": areas}, **fields)
