"""The manual's examples agree with the program. MkDocs checks its links, and cli/test_tutorial.py its output."""

import re
import shlex
import tomllib
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import get_args, get_origin

import pytest
import typer
from builders import ROOT
from verification_tables import Compared, with_tables

import jacket as jk
from jacket.cli.app import app
from jacket.formats.native.schema import keys_of

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
SCRIPT = re.compile(r"(\]\(\.\./examples/(\w+\.py)\)[^`]*?```python\n)(.*?)(```)", re.S)


def blocks(kind):
    for page in PAGES:
        for block in re.findall(rf"```{kind}\n(.*?)```", page.read_text(encoding="utf-8"), re.S):
            yield page.name, block


def forms(hint):
    """The classes and mappings that a value may take, through unions, lists and annotations."""
    if (isinstance(hint, type) and is_dataclass(hint)) or get_origin(hint) in (dict, Mapping):
        return [hint]
    return [form for inner in get_args(hint) for form in forms(inner)]


def unknown_keys(value, hint):
    """The keys of a fragment that the schema lacks, in the form that fits it best."""
    if isinstance(value, list):
        return [key for item in value for key in unknown_keys(item, hint)]
    if not isinstance(value, dict):
        return []

    def misfits(form):
        if get_origin(form):
            return [key for item in value.values() for key in unknown_keys(item, get_args(form)[1])]
        known = keys_of(form)
        tags = {"shape": hasattr(form, "material"), "kind": value.get("kind") == getattr(form, "kind", None)}
        own = [key for key in value if key not in known and not tags.get(key)]
        return own + [key for name in value if name in known for key in unknown_keys(value[name], known[name][1])]

    return min(map(misfits, forms(hint)), key=len, default=list(value))


def test_every_toml_example_uses_the_keys_of_the_schema():
    tables = [(page, tomllib.loads(block)) for page, block in blocks("toml")]
    models = [(page, table) for page, table in tables if "vary" not in table]  # the others are studies
    assert len(models) > 20
    for page, table in models:
        table.pop("format", None)
        table.pop("sesam", None)  # it steers the reader, and is no part of the model
        for name, section in table.get("sections", {}).items():
            if isinstance(section, dict) and section.keys() <= {"name", "material"}:
                table["sections"][name] = section["name"]  # looked up in the catalogue before the schema is applied
        assert unknown_keys(table, jk.Model) == [], page
    assert unknown_keys({"seas": {"storm": {"wave": {"hieght": 1}}}}, jk.Model) == ["hieght"]


def test_the_whole_model_of_the_reference_runs(tmp_path):
    (whole,) = [block for _, block in blocks("toml") if "[joints]" in block and "[supports]" in block]
    (tmp_path / "pile.toml").write_text(whole, encoding="utf-8")
    assert jk.analyse(jk.load(tmp_path / "pile.toml")).seas["storm"].critical.base_shear.value > 0


def test_the_piles_of_the_guide_load_under_its_tripod(tmp_path):
    jk.save(jk.new_jacket(legs=3, depth=25), tmp_path / "mine.toml")
    (tmp_path / "mine.toml").write_text(re.sub(r'(?m)^[ABC]0 = "fixed"\n', "", (tmp_path / "mine.toml").read_text()))
    (tmp_path / "piles.toml").write_text(dict(blocks("toml"))["put-it-on-piles.md"])
    model = jk.load(tmp_path / "mine.toml", tmp_path / "piles.toml")
    assert [model.supports[joint].pile.penetration for joint in ("A0", "B0", "C0")] == [45] * 3


def test_every_command_line_has_real_options_and_models():
    lines = [line for _, block in blocks("sh") for line in block.replace("\\\n", "").splitlines()]
    lines = [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("jacket ")]
    assert len(lines) > 30
    root = typer.main.get_command(app)
    for words in lines:
        command = root
        while hasattr(command, "commands"):
            command = command.commands[words.pop(0)]
        options = {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
        assert {word for word in words if re.match("--?[a-z]", word)} <= options | {"--help"}, words
        assert all((ROOT / word).exists() for word in words if word.startswith(("models/", "tests/"))), words


@pytest.mark.parametrize("script", sorted((DOCS / "examples").glob("*.py")), ids=lambda path: path.stem)
def test_a_guide_shows_each_script(script, request):
    (page,) = [page for page in PAGES if f"](../examples/{script.name})" in page.read_text(encoding="utf-8")]
    code = script.read_text(encoding="utf-8").split('"""\n\n', 1)[1]  # without its docstring
    if request.config.getoption("--write-manual"):
        page.write_text(SCRIPT.sub(lambda m: m[1] + code + m[4], page.read_text(encoding="utf-8")), encoding="utf-8")
    assert SCRIPT.search(page.read_text(encoding="utf-8"))[3] == code


def test_the_index_links_to_every_page():
    linked = set(re.findall(r"\]\(([\w/-]+\.md)", (DOCS / "index.md").read_text(encoding="utf-8")))
    assert linked | {"index.md"} == {page.relative_to(DOCS).as_posix() for page in PAGES[1:]}


def test_a_verification_row_is_the_worst_of_its_test_and_a_part_run_changes_nothing():
    page = "<!-- tests: a b -->\nold\n<!-- end -->"
    near, far = Compared("near", "hand", 3, 1, 1.001, 0.001, 0.01), Compared("far", "hand", 2, 1, 0.98, -0.02, 0.05)
    assert with_tables(page, {"a": {"test": [near]}}) == (page, ["a b"])
    text, _ = with_tables(page, {"a": {"test": [near, far]}, "b": {"test": [near]}})
    assert "| far | hand | 5 | 1 | 0.98 | -2.000 | 5 |\n| near | hand | 3 |" in text
    with pytest.raises(AssertionError, match="no table"):
        with_tables(page, {"c": {"test": [near]}})
