"""Reading the OpenFAST files of one model together."""

from collections.abc import Sequence

from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.subdyn import read_subdyn
from jacket.formats.text import TextFile


def read_openfast(files: Sequence[TextFile], builder: ModelBuilder) -> None:
    for file in files:
        read_subdyn(file, builder)
