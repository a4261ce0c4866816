"""The public names, and where each is defined. `lazy_loader` reads this list too."""

from .analysis.design.procedure import check as check
from .analysis.design.resizing import resize as resize
from .analysis.design.results import Design as Design
from .analysis.diffraction.caisson import Caisson as Caisson, caisson as caisson
from .analysis.diffraction.procedure import diffraction as diffraction
from .analysis.diffraction.results import Diffraction as Diffraction
from .analysis.fatigue.procedure import fatigue as fatigue
from .analysis.fatigue.results import Fatigue as Fatigue
from .analysis.inplace.procedure import analyse as analyse
from .analysis.inplace.results import Results as Results
from .analysis.inspection.procedure import inspect as inspect
from .analysis.installation.procedure import install as install
from .analysis.installation.results import Installation as Installation
from .analysis.metocean.extremes import return_values as return_values
from .analysis.metocean.record_statistics import analyse_record as analyse_record
from .analysis.metocean.roses import rose as rose
from .analysis.metocean.wave_growth import hindcast as hindcast
from .analysis.metocean.weather import isobar_wind as isobar_wind, wind_current as wind_current
from .analysis.modes.procedure import modes as modes
from .analysis.modes.results import Modes as Modes
from .analysis.pushover.procedure import pushover as pushover
from .analysis.pushover.removal import Removals as Removals
from .analysis.pushover.results import Pushovers as Pushovers
from .analysis.simulation.ground import GroundResponse as GroundResponse, simulate_ground as simulate_ground
from .analysis.simulation.procedure import simulate as simulate
from .analysis.simulation.record_spectrum import RecordSpectrum as RecordSpectrum, record_spectrum as record_spectrum
from .analysis.simulation.results import Simulation as Simulation
from .analysis.vortex.procedure import vortex as vortex
from .analysis.vortex.results import Vortex as Vortex
from .analysis.wave.procedure import describe_wave as describe_wave
from .analysis.wave.results import WaveDescription as WaveDescription
from .comparison.procedure import compare as compare
from .comparison.results import Comparison as Comparison
from .errors import InputError as InputError, JacketWarning as JacketWarning
from .formats.catalogue.names import named_section as named_section
from .formats.ground_record import load_ground as load_ground
from .formats.io import load as load, save as save
from .formats.metocean.observations import load_observations as load_observations
from .formats.metocean.scatter_diagram import load_climate as load_climate
from .formats.metocean.surface_record import load_record as load_record
from .model.cases import (
    Combination as Combination,
    LineLoad as LineLoad,
    LoadCase as LoadCase,
    PlatePressure as PlatePressure,
    PointLoad as PointLoad,
    ThermalLoad as ThermalLoad,
    Weight as Weight,
)
from .model.climate import Climate as Climate, Occurrence as Occurrence
from .model.design_basis import Checks as Checks, Conditions as Conditions
from .model.dynamics import Dynamics as Dynamics, RandomSea as RandomSea
from .model.earthquakes import Earthquake as Earthquake
from .model.environment import (
    Blockage as Blockage,
    Coefficients as Coefficients,
    Current as Current,
    Growth as Growth,
    Morison as Morison,
    Sea as Sea,
    Shielding as Shielding,
    Site as Site,
    Sweep as Sweep,
    Wave as Wave,
)
from .model.exposure_category import PemexExposure as PemexExposure
from .model.ground_record import GroundRecord as GroundRecord
from .model.joint_rules import Can as Can, JointOverride as JointOverride, JointRules as JointRules
from .model.local_hazards import Slam as Slam, VortexRules as VortexRules
from .model.members import (
    Crossing as Crossing,
    EndSprings as EndSprings,
    Member as Member,
    Override as Override,
    Segment as Segment,
)
from .model.model import Model as Model
from .model.new_jacket import new_jacket as new_jacket
from .model.observations import Observations as Observations
from .model.parts import Options as Options
from .model.piles import (
    AxialCurve as AxialCurve,
    LateralCurve as LateralCurve,
    Layer as Layer,
    Pile as Pile,
    Sleeve as Sleeve,
    Soil as Soil,
)
from .model.plates import Plate as Plate, Stiffener as Stiffener
from .model.pushover import Pushover as Pushover
from .model.sections import (
    Angle as Angle,
    Box as Box,
    Channel as Channel,
    Cone as Cone,
    GeneralSection as GeneralSection,
    ISection as ISection,
    Material as Material,
    Stiffness as Stiffness,
    Tee as Tee,
    Tube as Tube,
)
from .model.silhouette import Silhouette as Silhouette
from .model.stages.afloat import Flotation as Flotation, Upending as Upending, UpendingStep as UpendingStep
from .model.stages.driving import Driving as Driving
from .model.stages.launch import Barge as Barge, Launch as Launch
from .model.stages.lift import Lift as Lift
from .model.stages.loadout import LoadOut as LoadOut
from .model.stages.mudmats import Clay as Clay, Mat as Mat, Mudmats as Mudmats, Sand as Sand
from .model.stages.transport import CargoBarge as CargoBarge, Motion as Motion, Transport as Transport
from .model.supports import PointMass as PointMass, Support as Support
from .model.surface_record import SurfaceRecord as SurfaceRecord
from .model.tube_details import Damage as Damage, Grout as Grout, InnerTube as InnerTube, Ring as Ring
from .model.units import Units as Units
from .model.weld_rules import (
    BraceWeld as BraceWeld,
    JointWelds as JointWelds,
    MemberWelds as MemberWelds,
    UserCurve as UserCurve,
    WeldClass as WeldClass,
    WeldRules as WeldRules,
)
from .model.wind import Wind as Wind, WindArea as WindArea
from .report.files.folder import write_report as write_report
from .report.installation.overview import plot_stage as plot_stage
from .report.plots.diffraction import plot_diffraction as plot_diffraction
from .report.plots.dynamics import plot_modes as plot_modes, plot_simulation as plot_simulation
from .report.plots.earthquake import plot_earthquake as plot_earthquake
from .report.plots.fatigue import plot_lives as plot_lives, plot_weld as plot_weld
from .report.plots.frame import plot_frame as plot_frame
from .report.plots.ground import plot_ground as plot_ground
from .report.plots.local_hazards import plot_slam as plot_slam, plot_vortex as plot_vortex
from .report.plots.member import plot_member as plot_member
from .report.plots.metocean import plot_metocean as plot_metocean
from .report.plots.pile import plot_pile as plot_pile
from .report.plots.sweep import plot_map as plot_map, plot_phases as plot_phases, plot_polar as plot_polar
from .report.plots.wave import plot_wave as plot_wave
from .report.plots.wave_in_deck import plot_deck as plot_deck
from .report.plots.wave_theories import plot_theories as plot_theories
from .report.pushover.pictures import plot_pushover as plot_pushover
from .studies.procedure import study as study
from .studies.removal import remove_each as remove_each
from .studies.results import Study as Study
from .studies.summary import plot_study as plot_study

__version__: str
