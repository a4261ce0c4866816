"""Wind on the cargo, whose "up" need not be the model's z."""

from dataclasses import replace

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.loads.exposure import expose
from jacket.loads.loadset import LoadSet, combine
from jacket.loads.wind import area_loads, wind_loads, wind_pressure
from jacket.model.wind import Wind


def wind_on_cargo(bare: Bare, wind: Wind, towards: Floats, waterline: float) -> LoadSet:
    """Along the deck. Heights are those with the barge level."""
    layout, turn = bare.layout, np.array([towards, np.cross(bare.up, towards), bare.up])
    level = waterline if wind.still_water is None else wind.still_water
    turned = replace(
        layout,
        xyz=layout.xyz @ turn.T,
        tips=layout.tips @ turn.T,
        axes=layout.axes @ turn.T,
        plates=tuple(replace(plates, corners=plates.corners @ turn.T) for plates in layout.plates),
        wind_areas={},
    )
    loads = wind_loads(expose(turned, {}), wind, 0.0, level)
    parts = [replace(loads, joints=loads.joints._replace(value=loads.joints.value @ np.kron(np.eye(2), turn)))]
    known = {word for name, area in bare.whole.areas.items() for word in (name, area.group) if word}
    for name in set(wind.areas or ()) - known:
        raise InputError(unknown("wind area", name, known), "wind", "areas")
    for name, area in layout.wind_areas.items():
        if wind.areas is None or name in wind.areas or area.group in wind.areas:
            pressure = float(wind_pressure(wind, np.array(bare.up @ area.centre - level)))
            parts.append(area_loads(layout, area, pressure, towards))
    return combine((1.0, part) for part in parts)
