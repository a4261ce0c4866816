"""The two stages in still water."""

from jacket.analysis.installation.afloat.flotation import flotation
from jacket.analysis.installation.afloat.upending import upending

__all__ = ["flotation", "upending"]
