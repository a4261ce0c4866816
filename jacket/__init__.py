"""Wave loads, member forces and the critical heading of fixed offshore platforms.

The names in `__all__` are the public interface; docs/python.md describes them. Each is imported when first
used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from jacket.version import VERSION

if TYPE_CHECKING:
    from jacket.analysis.design.check import check
    from jacket.analysis.design.outcome import Design
    from jacket.analysis.design.resize import resize
    from jacket.analysis.dynamics.modes import Modes, modes
    from jacket.analysis.dynamics.simulation import Simulation, simulate
    from jacket.analysis.fatigue.assess import fatigue
    from jacket.analysis.fatigue.outcome import Fatigue
    from jacket.analysis.inspection import inspect
    from jacket.analysis.large.caisson import Caisson, caisson
    from jacket.analysis.large.outcome import Diffraction
    from jacket.analysis.large.piles import diffraction
    from jacket.analysis.metocean.directions import rose
    from jacket.analysis.metocean.growth import hindcast
    from jacket.analysis.metocean.record import analyse_record
    from jacket.analysis.metocean.returns import return_values
    from jacket.analysis.metocean.weather import isobar_wind, wind_current
    from jacket.analysis.results import Results
    from jacket.analysis.run import analyse
    from jacket.analysis.wave_description import WaveDescription, describe_wave
    from jacket.errors import InputError, JacketWarning
    from jacket.formats.catalogue import named_section
    from jacket.formats.io import load, save
    from jacket.formats.metocean import load_observations
    from jacket.formats.scatter import load_climate
    from jacket.formats.surface import load_record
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
    from jacket.report.diffraction_plot import plot_diffraction
    from jacket.report.dynamic_plots import plot_modes, plot_simulation
    from jacket.report.folder import write_report
    from jacket.report.frame_plot import plot_frame
    from jacket.report.member_plot import plot_member
    from jacket.report.metocean_plots import plot_metocean
    from jacket.report.pile_plot import plot_pile
    from jacket.report.sweep_plots import plot_map, plot_phases, plot_polar
    from jacket.report.theory_plot import plot_theories
    from jacket.report.wave_plot import plot_wave
    from jacket.studies.outcome import Study
    from jacket.studies.running import study
    from jacket.studies.summary import plot_study

_MODULES = {
    "analysis.design.check": "check",
    "analysis.design.outcome": "Design",
    "analysis.design.resize": "resize",
    "analysis.dynamics.modes": "Modes modes",
    "analysis.dynamics.simulation": "Simulation simulate",
    "analysis.fatigue.assess": "fatigue",
    "analysis.fatigue.outcome": "Fatigue",
    "analysis.inspection": "inspect",
    "analysis.large.caisson": "Caisson caisson",
    "analysis.large.outcome": "Diffraction",
    "analysis.large.piles": "diffraction",
    "analysis.metocean.directions": "rose",
    "analysis.metocean.growth": "hindcast",
    "analysis.metocean.record": "analyse_record",
    "analysis.metocean.returns": "return_values",
    "analysis.metocean.weather": "isobar_wind wind_current",
    "analysis.results": "Results",
    "analysis.run": "analyse",
    "analysis.wave_description": "WaveDescription describe_wave",
    "errors": "InputError JacketWarning",
    "formats.catalogue": "named_section",
    "formats.io": "load save",
    "formats.metocean": "load_observations",
    "formats.scatter": "load_climate",
    "formats.surface": "load_record",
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
    "report.diffraction_plot": "plot_diffraction",
    "report.dynamic_plots": "plot_modes plot_simulation",
    "report.folder": "write_report",
    "report.frame_plot": "plot_frame",
    "report.member_plot": "plot_member",
    "report.metocean_plots": "plot_metocean",
    "report.pile_plot": "plot_pile",
    "report.sweep_plots": "plot_map plot_phases plot_polar",
    "report.theory_plot": "plot_theories",
    "report.wave_plot": "plot_wave",
    "studies.outcome": "Study",
    "studies.running": "study",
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
