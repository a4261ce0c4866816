"""The water, the wave and the current: of a SeaState file, or of a HydroDyn file from before there was one."""

import re
from dataclasses import fields, replace
from typing import Any

import numpy as np

from jacket.errors import located
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.lines import Settings
from jacket.model.environment import Current, Sea, Site, Wave
from jacket.sea.theory import highest_wave
from jacket.sea.wave import Stretching

STRETCHING: tuple[Stretching, ...] = ("none", "vertical", "extrapolated", "wheeler")  # by WaveStMod
OTHER_WAVES = {
    3: "a white-noise sea",
    4: "a user's spectrum",
    5: "a record of the surface",
    6: "a record of the kinematics",
    7: "a list of wave components",
}
HIGHEST = 1.86  # times Hs: the most probable highest of 1000 waves, sqrt(ln(1000) / 2) by Rayleigh's distribution
LEVELS = 60  # of the current's profile, closer near the bed, where the power law is steep


def read_site(settings: Settings | None, given: dict[str, Any], builder: ModelBuilder) -> None:
    """What a TOML file says of the site stands, and fills in what OpenFAST leaves to its main file."""
    own: Site | None = builder.fields.get("site")
    if settings:
        given = given | _water(settings, own, builder)
        builder.origins.setdefault(("site",), settings.line("WtrDpth").where)
    chosen = {f.name: getattr(own, f.name) for f in fields(Site) if own and getattr(own, f.name) != f.default}
    for key in chosen:
        if given.get(key) not in (None, (), chosen[key]):
            builder.warnings.append(f"site.{key} of the TOML file is used in place of what OpenFAST's files give")
    with located({(): builder.origins.get(("site",), "")}):
        builder.fields["site"] = Site(**{key: value for key, value in given.items() if value is not None} | chosen)


def _water(settings: Settings, own: Site | None, builder: ModelBuilder) -> dict[str, float]:
    left = [name for name in ("WtrDens", "WtrDpth", "MSL2SWL") if settings.word(name) == "default"]
    if "WtrDpth" in left and not own:
        raise settings.line("WtrDpth").error(
            "the depth is left to OpenFAST's main (.fst) file; write its WtrDpth here, or give a [site] with the "
            "depth in a TOML file"
        )
    usual = own or Site(1.0)
    density, level = settings.number("WtrDens", usual.water_density), settings.number("MSL2SWL", usual.still_water)
    for name, value in (("WtrDens", density), ("MSL2SWL", level)):
        if name in left:
            builder.warnings.append(
                f"{settings.line(name).where}: {name} is left to OpenFAST's main (.fst) file, and is taken as {value:g}"
            )
    depth = usual.depth if "WtrDpth" in left else settings.number("WtrDpth") + level  # WtrDpth is below mean sea level
    return {"depth": depth, "water_density": density, "still_water": level}


def read_seas(settings: Settings, buoyancy_follows: bool, builder: ModelBuilder) -> None:
    site, where = builder.fields["site"], settings.line("WaveMod").where
    with located({(): where}):
        waves: list[tuple[str, Wave | None]] = list(_waves(settings, site, builder).items())
        for name, wave in waves or [("sea", None)]:
            current = _current(settings, site, wave, builder)
            if wave is None and current is None:
                return
            coupling = settings.switch("WvCrntMod") if wave and current else 0
            if coupling > 1:
                _leave_out(settings, "WvCrntMod", "the current changes the wave's height (kept as given)", builder)
            sea = Sea(wave, current, doppler=coupling > 0)
            if wave:
                follows = buoyancy_follows and wave.stretching != "none"
                sea = replace(sea, headings=(settings.number("WaveDir"),), surface_buoyancy=float(follows))
            builder.add("seas", name, sea, where)


def _leave_out(settings: Settings, name: str, what: str, builder: ModelBuilder) -> None:
    builder.unapplied.append(f"{settings.line(name).where}: {name}: {what}")


def _waves(settings: Settings, site: Site, builder: ModelBuilder) -> dict[str, Wave]:
    # 1P# sets the phase at time zero, and every phase is run.
    kind = 1 if re.fullmatch(r"1p[-+]?[\d.]+", settings.word("WaveMod")) else settings.switch("WaveMod")
    if kind in OTHER_WAVES:
        _leave_out(settings, "WaveMod", f"{OTHER_WAVES[kind]} (left out, so there is no wave)", builder)
    elif kind > 2:
        raise settings.line("WaveMod").error(f"unknown WaveMod {kind}; choose from 0 to 7")
    if kind not in (1, 2) or not (height := settings.number("WaveHs")):
        return {}
    if (stretching := settings.switch("WaveStMod")) >= len(STRETCHING):
        raise settings.line("WaveStMod").error(f"unknown WaveStMod {stretching}; choose from 0 to 3")
    for name in ("WvDiffQTF", "WvSumQTF"):
        if settings.switch(name):
            _leave_out(settings, name, "second-order waves (taken as linear)", builder)
    if "MCFD" in settings and settings.number("MCFD") > 0:
        _leave_out(settings, "MCFD", "MacCamy and Fuchs's diffraction (left out)", builder)
    with located({("height",): settings.line("WaveHs").where, ("period",): settings.line("WaveTp").where}):
        wave = Wave(height, settings.number("WaveTp"), "airy", STRETCHING[stretching])
    if kind == 1:
        return {"sea": wave}
    highest, origin, constrained = HIGHEST * height, f"{HIGHEST} Hs", settings.switch("ConstWaveMod")
    if constrained and settings.number("CrestHmax") > highest:
        highest, origin = settings.number("CrestHmax"), "CrestHmax"
    if 0.01 <= wave.period <= 1e6 and highest > (
        limit := 0.99 * highest_wave("airy", wave.period, site.depth, site.gravity)
    ):
        highest, origin = max(limit, height), "near breaking"
    wanted = constrained or "highest" in builder.cases_named() - builder.fields.get("seas", {}).keys()
    builder.warnings.append(
        f"{settings.line('WaveMod').where}: the irregular sea is not run. The sea 'significant' is a regular wave of "
        f"Hs ({height:.3g} m) and Tp, which is no design wave; the sea 'highest' has {highest:.3g} m ({origin})"
        + ", and is run if a combination or design_cases in a TOML file names it" * (not wanted)
        + "; with WaveStMod 0 the crests carry no load" * (not stretching)
    )
    return {"significant": wave} | ({"highest": replace(wave, height=highest)} if wanted else {})


def _current(settings: Settings, site: Site, wave: Wave | None, builder: ModelBuilder) -> Current | None:
    """The sum of a 1/7 power law over the depth, a part that fades linearly from the surface, and a uniform part."""
    if (kind := settings.switch("CurrMod")) > 1:
        _leave_out(settings, "CurrMod", "a user's current (left out)", builder)
    speeds = [settings.number(name) for name in ("CurrSSV0", "CurrNSV0", "CurrDIV")] if kind == 1 else []
    if not any(speeds):
        return None
    reach = settings.number("CurrNSRef") if speeds[1] else site.depth
    if reach <= 0:
        raise settings.line("CurrNSRef").error("CurrNSRef must be above zero")
    following = settings.number("WaveDir") if settings.word("WaveMod") != "0" else 0.0
    angles = [settings.number("CurrSSDir", following), settings.number("CurrNSDir"), settings.number("CurrDIDir")]
    heading = next(angle for angle, speed in zip(angles, speeds, strict=True) if speed)
    parts = np.array(speeds) * np.exp(1j * np.radians(np.array(angles) - heading))

    curved = site.depth * (np.linspace(0, 1, LEVELS if speeds[0] else 0) ** 3 - 1)
    z = np.unique(np.round([*curved, -min(reach, site.depth), 0.0], 9))
    flow = parts[0] * np.maximum(1 + z / site.depth, 0) ** (1 / 7) + parts[1] * np.maximum(1 + z / reach, 0) + parts[2]
    if wave and wave.stretching == "extrapolated":  # the current goes on up at its slope at still water
        slope = parts[0] / (7 * site.depth) + parts[1] / reach
        z, flow = np.append(z, site.depth), np.append(flow, flow[-1] + slope * site.depth)
    in_line = not np.round(parts.imag, 12).any()
    return Current(
        profile=tuple(zip(z + site.still_water, flow.real if in_line else np.abs(flow), strict=True)),
        heading=heading,
        stretching="linear" if wave and wave.stretching == "wheeler" else "constant",
        veer=() if in_line else tuple(np.degrees(np.angle(flow))),
    )
