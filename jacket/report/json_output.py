"""JSON text. Results are given case by case, so that a large model's need not be in memory at once."""

from collections.abc import Iterator
from typing import Any

from pydantic_core import to_json

from jacket.analysis.export import case_json
from jacket.analysis.results import Results, overview


def json_text(data: Any) -> bytes:
    return to_json(data, indent=1) + b"\n"


def results_json(results: Results) -> Iterator[bytes]:
    yield to_json(overview(results))[:-1] + b',"cases":{'
    for i, (name, case) in enumerate(results.cases.items()):
        yield (b",\n" if i else b"\n") + to_json(name) + b":" + case_json(case)
    yield b"}}\n"
