"""The summary of each earthquake."""

from dataclasses import dataclass

from jacket.errors import gathered
from jacket.model.earthquakes import spectral_acceleration
from jacket.model.model import design_cases
from jacket.statics.loaded_frame import LoadedFrame

Three = tuple[float, ...]


@dataclass(frozen=True)
class EarthquakeResult:
    """Each triple is along x, y and z. Peaks have no sign, and do not act together."""

    base_shear: Three
    mass_share: Three  # that the modes move; the rest is the missing mass
    overturning: Three  # about the mudline point under the origin; the third is the twist
    mass: Three  # with the added mass
    periods: tuple[float, ...]
    accelerations: tuple[float, ...]  # the spectrum at each period, in g
    modal_shares: tuple[Three, ...]


def summarise_earthquakes(loaded: LoadedFrame) -> dict[str, EarthquakeResult]:
    return {
        name: EarthquakeResult(
            base_shear=tuple(one.peaks.applied[:3].tolist()),
            mass_share=tuple(one.shares.sum(axis=0).tolist()),
            overturning=tuple(one.peaks.applied[3:].tolist()),
            mass=tuple(one.mass.tolist()),
            periods=tuple(one.periods.tolist()),
            accelerations=tuple(spectral_acceleration(loaded.model.earthquakes[name], one.periods).tolist()),
            modal_shares=tuple(map(tuple, one.shares.tolist())),
        )
        for name, one in loaded.shakings.items()
    }


def earthquake_warnings(loaded: LoadedFrame) -> list[str]:
    found = list(dict.fromkeys(warning for one in loaded.shakings.values() for warning in one.warnings))
    chosen = {name: loaded.cases[name] for name in design_cases(loaded.model)}
    if idle := [name for name in loaded.shakings if not any(name in case.earthquakes for case in chosen.values())]:
        found.append(gathered("these earthquakes are in no design case, so nothing is checked for them", idle))
    if bare := [name for name, case in chosen.items() if case.earthquakes and not case.loads]:
        found.append(gathered("these design cases hold an earthquake and no gravity load", bare))
    return found
