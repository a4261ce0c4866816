"""Reading a Sesam beam model, with any files of loads for it."""

from collections.abc import Sequence
from dataclasses import replace

from jacket.errors import InputError
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.sesam.loads import read_loads
from jacket.formats.sesam.records import Records, read_records
from jacket.formats.sesam.settings import Settings, amend, stated_scale
from jacket.formats.sesam.structure import read_structure
from jacket.formats.sesam.supports import boundary_codes, read_links, read_masses, read_supports
from jacket.formats.sesam.units import scale_of
from jacket.formats.text import TextFile
from jacket.model.parts import Options


def read_sesam(files: Sequence[TextFile], builder: ModelBuilder, settings: Sequence[Settings] = ()) -> None:
    records = read_records(list({file.checksum: file for file in files}.values()))
    _check_heading(records, files)
    stated = [scale for one in settings if (scale := stated_scale(one))]
    if len(set(stated)) > 1:
        raise InputError("two [sesam] tables state different units", where=settings[-1].origins[()])
    found = read_structure(records, scale_of(records, stated[0] if stated else None))
    codes, masses = boundary_codes(found), read_masses(found)
    supports, loads = read_supports(found, codes), read_loads(found, codes, masses)
    links = read_links(found, codes)
    for one in settings:
        amend(one, found.members, found.materials, found.sets)

    name = records["GNODE"][0].file.name
    tables = {table: getattr(found, table) for table in ("materials", "sections", "joints", "members")}
    tables |= {"supports": supports, "masses": masses, "loads": loads, **links}
    for table, entries in tables.items():
        for key, entry in entries.items():
            builder.add(table, key, entry, found.origins.get((table, key), name))
    builder.origins.setdefault((), name)
    if records["TEXT"] and records["TEXT"][0].text:
        builder.fields.setdefault("title", records["TEXT"][0].text)
    if not found.shear_strain:
        builder.fields["options"] = replace(builder.fields.get("options", Options()), shear_deformation=False)
    if not any(one.table.get("sets") or one.table.get("members") for one in settings):
        records.warnings.append(
            "a Sesam file gives no roles or flooding, so every beam is a sealed brace, in buoyancy and in the checks; "
            "set them in a TOML file under [sesam.sets] or [sesam.members]"
        )
    builder.warnings += records.warnings
    builder.harmless.update(records.passed_over)
    for cause, places in records.unapplied.items():
        count = len(set(places))
        builder.unapplied.append(f"{places[0]}: {cause}" + f" ({count} in all)" * (count > 1))


def _check_heading(records: Records, files: Sequence[TextFile]) -> None:
    for record in records["IDENT"]:
        if record[0] > 1:
            raise record.error("an assembly of superelements is not read; export the structure as one, at level 1")
        if record[2] not in (0, 3):
            raise record.error(f"the model has {record[2]:g} dimensions, and only a model in three is read")
        if record[1] != records["IDENT"][0][1]:
            raise record.error("this is a second superelement; export the structure as one")
    if not records["GNODE"]:
        raise InputError("has no nodes; give the structure's file (T1.FEM) too", where=files[0].name)
    if (last := records["GNODE"][-1]).file is not records["GNODE"][0].file:
        raise last.error("this is a second structure; give one, with any files of loads for it")
