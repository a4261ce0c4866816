"""Wave loads, member forces and the critical heading of fixed offshore platforms.

The names in `__all__` are the public interface; docs/python.md describes them. Each is imported when first
used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from jacket.version import VERSION

if TYPE_CHECKING:
    from jacket.analysis.design.procedure import check
    from jacket.analysis.design.resizing import resize
    from jacket.analysis.design.results import Design
    from jacket.analysis.diffraction.caisson import Caisson, caisson
    from jacket.analysis.diffraction.procedure import diffraction
    from jacket.analysis.diffraction.results import Diffraction
    from jacket.analysis.fatigue.procedure import fatigue
    from jacket.analysis.fatigue.results import Fatigue
    from jacket.analysis.inplace.procedure import analyse
    from jacket.analysis.inplace.results import Results
    from jacket.analysis.inspection.procedure import inspect
    from jacket.analysis.metocean.extremes import return_values
    from jacket.analysis.metocean.record_statistics import analyse_record
    from jacket.analysis.metocean.roses import rose
    from jacket.analysis.metocean.wave_growth import hindcast
    from jacket.analysis.metocean.weather import isobar_wind, wind_current
    from jacket.analysis.modes.procedure import modes
    from jacket.analysis.modes.results import Modes
    from jacket.analysis.simulation.procedure import simulate
    from jacket.analysis.simulation.results import Simulation
    from jacket.analysis.wave.procedure import describe_wave
    from jacket.analysis.wave.results import WaveDescription
    from jacket.errors import InputError, JacketWarning
    from jacket.formats.catalogue.names import named_section
    from jacket.formats.io import load, save
    from jacket.formats.metocean.observations import load_observations
    from jacket.formats.metocean.scatter_diagram import load_climate
    from jacket.formats.metocean.surface_record import load_record
    from jacket.model.cases import Combination, LineLoad, LoadCase, PlatePressure, PointLoad, ThermalLoad, Weight
    from jacket.model.climate import Climate, Occurrence
    from jacket.model.design_basis import Checks, Conditions
    from jacket.model.dynamics import Dynamics, RandomSea
    from jacket.model.environment import (
        Blockage,
        Coefficients,
        Current,
        Growth,
        Morison,
        Sea,
        Shielding,
        Site,
        Sweep,
        Wave,
    )
    from jacket.model.joint_rules import Can, JointOverride, JointRules
    from jacket.model.members import Member, Override, Segment
    from jacket.model.model import Model, Options
    from jacket.model.new_jacket import new_jacket
    from jacket.model.observations import Observations
    from jacket.model.piles import AxialCurve, LateralCurve, Layer, Pile, Soil
    from jacket.model.plates import Plate, Stiffener
    from jacket.model.sections import (
        Angle,
        Box,
        Channel,
        Cone,
        GeneralSection,
        ISection,
        Material,
        Stiffness,
        Tee,
        Tube,
    )
    from jacket.model.supports import PointMass, Support
    from jacket.model.surface_record import SurfaceRecord
    from jacket.model.units import Units
    from jacket.model.wind import Wind, WindArea
    from jacket.report.files.folder import write_report
    from jacket.report.plots.diffraction import plot_diffraction
    from jacket.report.plots.dynamics import plot_modes, plot_simulation
    from jacket.report.plots.frame import plot_frame
    from jacket.report.plots.member import plot_member
    from jacket.report.plots.metocean import plot_metocean
    from jacket.report.plots.pile import plot_pile
    from jacket.report.plots.sweep import plot_map, plot_phases, plot_polar
    from jacket.report.plots.wave import plot_wave
    from jacket.report.plots.wave_theories import plot_theories
    from jacket.studies.procedure import study
    from jacket.studies.results import Study
    from jacket.studies.summary import plot_study

_MODULES = {
    "analysis.design.procedure": "check",
    "analysis.design.results": "Design",
    "analysis.design.resizing": "resize",
    "analysis.modes.procedure": "Modes modes",
    "analysis.simulation.procedure": "Simulation simulate",
    "analysis.fatigue.procedure": "fatigue",
    "analysis.fatigue.results": "Fatigue",
    "analysis.inspection.procedure": "inspect",
    "analysis.diffraction.caisson": "Caisson caisson",
    "analysis.diffraction.results": "Diffraction",
    "analysis.diffraction.procedure": "diffraction",
    "analysis.metocean.roses": "rose",
    "analysis.metocean.wave_growth": "hindcast",
    "analysis.metocean.record_statistics": "analyse_record",
    "analysis.metocean.extremes": "return_values",
    "analysis.metocean.weather": "isobar_wind wind_current",
    "analysis.inplace.results": "Results",
    "analysis.inplace.procedure": "analyse",
    "analysis.wave.procedure": "WaveDescription describe_wave",
    "errors": "InputError JacketWarning",
    "formats.catalogue.names": "named_section",
    "formats.io": "load save",
    "formats.metocean.observations": "load_observations",
    "formats.metocean.scatter_diagram": "load_climate",
    "formats.metocean.surface_record": "load_record",
    "model.cases": "Combination LineLoad LoadCase PlatePressure PointLoad ThermalLoad Weight",
    "model.climate": "Climate Occurrence",
    "model.design_basis": "Checks Conditions",
    "model.dynamics": "Dynamics RandomSea",
    "model.environment": "Blockage Coefficients Current Growth Morison Sea Shielding Site Sweep Wave",
    "model.piles": "AxialCurve LateralCurve Layer Pile Soil",
    "model.model": "Model Options",
    "model.observations": "Observations",
    "model.sections": "Angle Box Channel Cone GeneralSection ISection Material Stiffness Tee Tube",
    "model.joint_rules": "Can JointOverride JointRules",
    "model.members": "Member Override Segment",
    "model.plates": "Plate Stiffener",
    "model.supports": "PointMass Support",
    "model.surface_record": "SurfaceRecord",
    "model.new_jacket": "new_jacket",
    "model.units": "Units",
    "model.wind": "Wind WindArea",
    "report.plots.diffraction": "plot_diffraction",
    "report.plots.dynamics": "plot_modes plot_simulation",
    "report.files.folder": "write_report",
    "report.plots.frame": "plot_frame",
    "report.plots.member": "plot_member",
    "report.plots.metocean": "plot_metocean",
    "report.plots.pile": "plot_pile",
    "report.plots.sweep": "plot_map plot_phases plot_polar",
    "report.plots.wave_theories": "plot_theories",
    "report.plots.wave": "plot_wave",
    "studies.results": "Study",
    "studies.procedure": "study",
    "studies.summary": "plot_study",
}
_HOME = {name: module for module, names in _MODULES.items() for name in names.split()}
__all__ = sorted(_HOME)
__version__ = VERSION


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module 'jacket' has no attribute {name!r}")
    return getattr(import_module(f"jacket.{_HOME[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
