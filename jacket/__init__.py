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
    from jacket.analysis.results import Results
    from jacket.analysis.run import analyse
    from jacket.errors import InputError, JacketWarning
    from jacket.formats.io import load, save
    from jacket.formats.scatter import load_climate
    from jacket.formats.surface import load_record
    from jacket.model.cases import Combination, LineLoad, LoadCase, PlatePressure, PointLoad, ThermalLoad, Weight
    from jacket.model.climate import Climate, Occurrence
    from jacket.model.design import Checks, Conditions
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
    from jacket.model.foundation import AxialCurve, LateralCurve, Layer, Soil
    from jacket.model.model import Model, Options
    from jacket.model.sections import Box, Cone, GeneralSection, ISection, Material, Stiffness, Tube
    from jacket.model.structure import Member, Override, Pile, Plate, PointMass, Segment, Support
    from jacket.model.surface import SurfaceRecord
    from jacket.model.template import new_jacket
    from jacket.model.units import Units
    from jacket.model.wind import Wind, WindArea
    from jacket.report.dynamic_plots import plot_modes, plot_simulation
    from jacket.report.folder import write_report
    from jacket.report.frame_plot import plot_frame
    from jacket.report.member_plot import plot_member
    from jacket.report.pile_plot import plot_pile
    from jacket.report.sweep_plots import plot_map, plot_phases, plot_polar
    from jacket.report.theory_plot import plot_theories

_MODULES = {
    "analysis.design.check": "check",
    "analysis.design.outcome": "Design",
    "analysis.design.resize": "resize",
    "analysis.dynamics.modes": "Modes modes",
    "analysis.dynamics.simulation": "Simulation simulate",
    "analysis.fatigue.assess": "fatigue",
    "analysis.fatigue.outcome": "Fatigue",
    "analysis.inspection": "inspect",
    "analysis.results": "Results",
    "analysis.run": "analyse",
    "errors": "InputError JacketWarning",
    "formats.io": "load save",
    "formats.scatter": "load_climate",
    "formats.surface": "load_record",
    "model.cases": "Combination LineLoad LoadCase PlatePressure PointLoad ThermalLoad Weight",
    "model.climate": "Climate Occurrence",
    "model.design": "Checks Conditions",
    "model.dynamics": "Dynamics RandomSea",
    "model.environment": "Blockage Coefficients Current Growth Morison Sea Shielding Site Sweep Wave",
    "model.foundation": "AxialCurve LateralCurve Layer Soil",
    "model.model": "Model Options",
    "model.sections": "Box Cone GeneralSection ISection Material Stiffness Tube",
    "model.structure": "Member Override Pile Plate PointMass Segment Support",
    "model.surface": "SurfaceRecord",
    "model.template": "new_jacket",
    "model.units": "Units",
    "model.wind": "Wind WindArea",
    "report.dynamic_plots": "plot_modes plot_simulation",
    "report.folder": "write_report",
    "report.frame_plot": "plot_frame",
    "report.member_plot": "plot_member",
    "report.pile_plot": "plot_pile",
    "report.sweep_plots": "plot_map plot_phases plot_polar",
    "report.theory_plot": "plot_theories",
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
