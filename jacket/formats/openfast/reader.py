"""Reading the OpenFAST files of one model together."""

import re
from collections.abc import Callable, Sequence

from jacket.errors import InputError
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.openfast.hydrodyn import read_hydrodyn
from jacket.formats.openfast.lines import Settings, before_end, lines_of
from jacket.formats.openfast.seastate import read_seas, read_site
from jacket.formats.openfast.subdyn import read_subdyn
from jacket.formats.openfast.ties import Ties, settle_ties
from jacket.formats.openfast.wetting import wet_members
from jacket.formats.text import TextFile

STRUCTURE = re.compile(r"^[^\S\n]*\S+[^\S\n]+(FEMMod|NReact|NInterf)\b", re.I | re.M)
# Only as a keyword: SeaState's descriptions speak of PotMod too.
MORISON = re.compile(r"^[^\S\n]*\S+[^\S\n]+(PotMod|HasWAMIT|NAxCoef)\b(?!=)", re.I | re.M)
WAVES = re.compile(r"^[^\S\n]*\S+[^\S\n]+WaveMod\b", re.I | re.M)


def read_openfast(files: Sequence[TextFile], builder: ModelBuilder) -> Callable[[], None]:
    """Reads the structure. Returns the step that adds the rest, once the files of other formats have had their say."""
    files = list({file.checksum: file for file in files}.values())
    others = [file for file in files if not STRUCTURE.search(file.text)]
    hydrodyn, waves = _only(others, MORISON, "HydroDyn's members"), _only(others, WAVES, "the waves")
    structures = [file for file in files if file is not hydrodyn and file is not waves]
    if not structures:
        kind = "HydroDyn" if files[0] is hydrodyn else "SeaState"
        raise InputError(
            f"this is a {kind} file, which holds no structure; give the SubDyn file with it", where=files[0].name
        )
    ties = Ties()
    tubes = list(dict.fromkeys(name for file in structures for name in read_subdyn(file, builder, ties)))

    def finish() -> None:
        settle_ties(ties, builder)
        _add_water(hydrodyn, waves, tubes, builder)

    return finish


def _only(files: list[TextFile], sign: re.Pattern[str], what: str) -> TextFile | None:
    found = [file for file in files if sign.search(file.text)]
    if len(found) > 1:
        raise InputError(f"{found[0].name} gives {what} too; name only one of the two", where=found[1].name)
    return found[0] if found else None


def _add_water(hydrodyn: TextFile | None, waves: TextFile | None, tubes: list[str], builder: ModelBuilder) -> None:
    hydro = read_hydrodyn(hydrodyn, builder) if hydrodyn else None
    sea, surface = (Settings(file, before_end(lines_of(file))) if file else None for file in (waves, hydrodyn))
    if sea:
        given = {"growth": hydro.growth, "coefficients": hydro.coefficients} if hydro else {}
        read_site(sea, given, builder)
        read_seas(sea, bool(surface and surface.switch("HstMod")), builder)
    elif hydro and hydrodyn:
        if "site" not in builder.fields:
            raise InputError(
                "this HydroDyn file gives no depth or waves; give the SeaState file too, or a [site] in a TOML file",
                where=hydrodyn.name,
            )
        read_site(None, {"growth": hydro.growth, "coefficients": hydro.coefficients}, builder)
    if hydro:
        wet_members(hydro, tubes, builder)
    elif waves:
        builder.warnings.append(
            f"{waves.name}: no HydroDyn file is given, so the coefficients and growth are those of [site] (by "
            "default API's, and none), and no member is flooded"
        )
