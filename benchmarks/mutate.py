"""Change the formulae one operator or number at a time, and list the changes that no quick unit test notices.

The changes are mutmut's. Its own runner starts pytest for each and leaves out tables of constants, so here the tests
are collected once, and each mutant is put into the memory of a fork. No source file is touched. Needs Linux or macOS.
"""

import argparse
import ast
import functools
import gc
import importlib
import inspect
import json
import os
import random
import signal
import sys
import textwrap
import time
import warnings
from pathlib import Path
from typing import NamedTuple

import libcst as cst
import pytest
from _pytest.runner import runtestprotocol
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

ROOT = Path(__file__).resolve().parent.parent
RECORDS = ROOT / "out" / "mutants"
TESTS = {"codes": ["codes"], "frame": ["frame"], "sea": ["sea", "loads"], "loads": ["sea", "loads"]}
# Strings are the texts of the hand calculations, and None in place of a value only ever raises an error.
KINDS = "number", "name", "operator", "operator.unary", "assignment.augmented", "keyword", "if_expression"
OPERATORS = [(node, change) for node, kind, change in mutation_operators if kind in KINDS]
SWAPS = {"minimum": "maximum", "maximum": "minimum", "min": "max", "max": "min", "sin": "cos", "cos": "sin"}
ORDERINGS = cst.LessThan, cst.LessThanEqual, cst.GreaterThan, cst.GreaterThanEqual
LEFT_ALONE = cst.Annotation, cst.Decorator, cst.FormattedString, cst.Raise


class Mutant(NamedTuple):
    owner: str  # the function, method or constant
    source: str  # its whole definition, changed
    line: int
    label: str  # the changed line, which names the mutant from one run to the next
    original: str


def changes(node):
    """What may stand in place of a node."""
    if isinstance(node, cst.ComparisonTarget) and isinstance(node.operator, ORDERINGS):
        if getattr(node.comparator, "value", None) != "0":  # a real number meets no other limit exactly
            return
    elif isinstance(node, cst.Name) and node.value in SWAPS:
        yield node.with_changes(value=SWAPS[node.value])
    elif isinstance(node, cst.Call) and cst.Module([]).code_for_node(node.func) in ("abs", "np.abs"):
        yield node.with_changes(func=cst.parse_expression("(lambda x: x)"))
    for kind, change in OPERATORS:
        if isinstance(node, kind):
            yield from change(node)


def descendants(node):
    if not isinstance(node, LEFT_ALONE):
        yield node
        for child in node.children:
            yield from descendants(child)


def definitions(body, prefix=""):
    for node in body:
        if isinstance(node, cst.FunctionDef):
            yield prefix + node.name.value, node.with_changes(decorators=[], leading_lines=[]), node
        elif isinstance(node, cst.ClassDef) and not prefix:
            yield from definitions(node.body.body, f"{node.name.value}.")
        elif isinstance(node, cst.SimpleStatementLine) and isinstance(node.body[0], cst.Assign | cst.AnnAssign):
            yield from [] if prefix else [("", node.with_changes(leading_lines=[]), node)]  # not a class's fields


def mutants_of(path):
    wrapper = MetadataWrapper(cst.parse_module(path.read_text(encoding="utf-8")))
    text = wrapper.module.code_for_node
    in_file = wrapper.resolve(PositionProvider)
    for owner, bare, original in definitions(wrapper.module.body):
        alone = MetadataWrapper(cst.Module([bare]))
        places, lines = alone.resolve(PositionProvider), alone.module.code.splitlines(keepends=True)
        for node in descendants(alone.module):
            for changed in changes(node):
                if isinstance(node, cst.ComparisonTarget):  # its place starts at the operator, after the space
                    new = text(changed).lstrip()
                    start = places[node.operator].start
                else:  # a place leaves out the node's own brackets
                    new = text(changed.with_changes(lpar=[], rpar=[]) if getattr(node, "lpar", None) else changed)
                    start = places[node].start
                end = places[node].end
                before = "".join(lines[: start.line - 1]) + lines[start.line - 1][: start.column]
                source = before + new + lines[end.line - 1][end.column :] + "".join(lines[end.line :])
                pairs = zip(source.splitlines(), lines, strict=False)
                row, now, was = next((i, a, b) for i, (a, b) in enumerate(pairs) if a != b.rstrip("\n"))
                at = next((i for i, (a, b) in enumerate(zip(now, was, strict=False)) if a != b), len(now))
                label = f"{owner}: {now[:at].lstrip()}▶{now[at:].split('  # ')[0]}"
                yield Mutant(owner, source, in_file[original].start.line + row, label, alone.module.code)


def function_of(module, owner):
    found = functools.reduce(inspect.getattr_static, owner.split("."), module)
    for wrapped in "fget", "func", "__func__":
        found = getattr(found, wrapped, found)
    return inspect.unwrap(found)


def names_in(node, context):
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


@functools.cache
def top_level(module):
    """Each definition in a module: the names that it sets, those that it reads, and its code if it is a constant."""
    found = []
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found.append(({node.name}, names_in(node, ast.Load), None))
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            code = compile(ast.Module([node], []), module.__file__, "exec")
            found.append((names_in(node, ast.Store) & vars(module).keys(), names_in(node, ast.Load), code))
    return found


@functools.cache
def own_modules():
    """Those of the package and of its tests."""
    folders = str(ROOT / "jacket"), str(ROOT / "tests")
    return {name: one for name, one in sys.modules.items() if str(vars(one).get("__file__")).startswith(folders)}


def holders(module, name):
    """Each module that holds this one's constant or function under the same name."""
    return [one for one in own_modules().values() if vars(one).get(name, one) is vars(module)[name]]


@functools.cache
def worked_from(module, name):
    """The constants of `codes/` and `frame/` that an import works out from this name, as (module, names, code)."""
    found = []
    for holder in holders(module, name):
        if holder.__name__.startswith(("jacket.codes.", "jacket.frame.")):
            for sets, reads, code in top_level(holder):
                if name in reads - sets:
                    found += [(holder, sets, code)] if code else []
                    found += [later for one in sets for later in worked_from(holder, one)]
    return found


def to_rework(module, mutant):
    """Those of a mutant, each after all that it is worked from."""
    own = {mutant.owner.split(".")[0]} if mutant.owner else names_in(ast.parse(mutant.source), ast.Store)
    steps = [step for name in sorted(own & vars(module).keys()) for step in worked_from(module, name)]
    return [step for i, step in enumerate(steps) if step not in steps[i + 1 :]]


def set_constants(module, names, code):
    made = dict(vars(module))
    exec(code, made)
    for name in names & vars(module).keys():
        for holder in holders(module, name):
            for one in vars(holder).values():
                if inspect.isfunction(one) and one.__defaults__:
                    one.__defaults__ = tuple(made[name] if x is vars(holder)[name] else x for x in one.__defaults__)
            setattr(holder, name, made[name])


def plant(module, mutant, rework):
    if mutant.owner:  # within a class, or a method could not call super()
        source = "from __future__ import annotations\nclass Planted:\n" + textwrap.indent(mutant.source, "    ")
        exec(source, made := dict(vars(module)))
        old, new = function_of(module, mutant.owner), vars(made["Planted"])[mutant.owner.split(".")[-1]]
        old.__code__, old.__defaults__, old.__kwdefaults__ = new.__code__, new.__defaults__, new.__kwdefaults__
    else:
        set_constants(module, names_in(ast.parse(mutant.source), ast.Store), mutant.source)
    for step in rework:
        set_constants(*step)


def out_of_time(*_):
    pytest.skip("not quick")


class Trial:
    """A pytest plugin that runs the tests once to see what each reaches, and then against each mutant."""

    def __init__(self, paths, options):
        self.paths, self.options = paths, options
        self.reach, self.cost, self.running = {}, {}, None
        self.cached = set()  # what any test may reach unseen, through a cache that another has filled

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if self.running is not None and call.excinfo:
            os._exit(1)

    def pytest_runtestloop(self, session):
        warnings.simplefilter("ignore")
        warnings.simplefilter("error", RuntimeWarning)
        signal.signal(signal.SIGPROF, out_of_time)
        for item in session.items:
            self.survey(item)
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        print(f"\n{len(self.cost)} of {len(session.items)} tests pass and are quick", flush=True)
        names = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in self.paths]
        modules = [importlib.import_module(name) for name in names]
        for one in gc.get_objects():
            if type(one) is functools._lru_cache_wrapper and one.__module__ in own_modules():
                one.cache_clear()
                code = getattr(one.__wrapped__, "__code__", None)
                self.cached.update(*(reached for reached in self.reach.values() if code in reached))
        gc.freeze()
        for module in modules:
            self.try_module(module)
        return True

    def survey(self, item):
        reached = self.reach[item] = set()
        for _ in range(2):  # the first run may have paid for imports
            modules, start = len(sys.modules), time.process_time()
            sys.settrace(lambda frame, *_: reached.add(frame.f_code))
            reports = runtestprotocol(item, log=False)
            sys.settrace(None)
            cost = time.process_time() - start
            if len(sys.modules) == modules:
                break
        if cost < self.options.quick and all(report.passed for report in reports):
            self.cost[item] = cost

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self):
        if self.running is not None:
            return (yield)
        signal.setitimer(signal.ITIMER_PROF, 4 * self.options.quick)
        try:
            return (yield)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)

    def try_module(self, module):
        name, record = module.__name__, RECORDS / f"{module.__name__}.json"
        mutants = list(mutants_of(Path(module.__file__)))
        total = len(mutants)
        if self.options.share < 1:
            chosen = random.Random(name).sample(range(total), round(self.options.share * total))
            mutants = [mutants[i] for i in sorted(chosen)]
        killed = set(json.loads(record.read_text())) if self.options.resume and record.exists() else set()
        order, survivors, sound = sorted(self.cost, key=self.cost.get), [], set()
        for mutant in (one for one in mutants if one.label not in killed):
            code = mutant.owner and not to_rework(module, mutant) and function_of(module, mutant.owner).__code__
            tests = [item for item in order if not code or code in self.cached or code in self.reach[item]]
            if mutant.original not in sound:  # or a fault in the planting would pass for a kill
                if failed := self.killer(module, mutant._replace(source=mutant.original), tests[: 3 if code else 30]):
                    pytest.exit(f"{failed.nodeid} fails with line {mutant.line} of {name} planted unchanged")
                sound.add(mutant.original)
            if killer := self.killer(module, mutant, tests):
                order.insert(0, order.pop(order.index(killer)))  # it is likely to kill the next one too
            else:
                survivors.append(mutant)
                print(f"  {mutant.line}{'' if tests else ' (not reached)'} {mutant.label}", flush=True)
        RECORDS.mkdir(parents=True, exist_ok=True)
        record.write_text(json.dumps(sorted({one.label for one in mutants} - {one.label for one in survivors})))
        print(f"{name}: {len(survivors)} survive of {len(mutants)} tried, of {total}", flush=True)

    def killer(self, module, mutant, tests):
        """The first test that fails, crashes or hangs with the mutant in place."""
        if not tests:
            return None
        compile(mutant.source, mutant.label, "exec")  # a mutant that is no Python must not count as killed
        rework, (reading, writing) = to_rework(module, mutant), os.pipe()
        if not (child := os.fork()):
            try:
                self.running = mutant
                plant(module, mutant, rework)
                for item in tests:
                    signal.setitimer(signal.ITIMER_PROF, 1 + 5 * self.cost[item])
                    runtestprotocol(item, log=False)
                    os.write(writing, b".")
            finally:
                os._exit(0)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            passed = len(pipe.read())
        os.waitpid(child, 0)
        return tests[passed] if passed < len(tests) else None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="+", type=Path, help="files or folders under jacket/")
    parser.add_argument("--tests", nargs="+", help="test files, in place of the package's own folder")
    parser.add_argument("--share", type=float, default=1.0, help="try this seeded share of each file's mutants")
    parser.add_argument("--quick", type=float, default=0.25, help="leave out tests that take more seconds of CPU")
    parser.add_argument("--resume", action="store_true", help="skip the mutants that the last run killed")
    options = parser.parse_args()
    given = [path.resolve() for path in options.modules]
    paths = [file for path in given for file in (sorted(path.rglob("[!_]*.py")) if path.is_dir() else [path])]
    packages = {path.relative_to(ROOT).parts[1] for path in paths}
    tests = options.tests or sorted({str(ROOT / "tests" / name) for one in packages for name in TESTS.get(one, [one])})
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    flags = ["-qq", "--capture=sys", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
    return pytest.main([*flags, *tests], plugins=[Trial(paths, options)])


if __name__ == "__main__":
    sys.exit(main())
