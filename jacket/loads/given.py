"""Loads that a procedure has worked out itself, for a case that the model only names."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from jacket.arrays import Bools, Floats
from jacket.loads.loadset import LoadSet


class Surface(NamedTuple):
    """Still water round a frame that need not be upright: the plane on which up · p is `level`, in the model's axes."""

    up: Floats
    level: float
    flooded: Bools  # by segment: those that feel no pressure


class GivenLoad(NamedTuple):
    loads: LoadSet
    surface: Surface | None = None  # for hydrostatic pressure, in place of the site's


Given = Mapping[str, GivenLoad]  # by the name of a load of the model, to which each is added
NONE_GIVEN: Given = MappingProxyType({})
