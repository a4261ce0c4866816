"""A model under construction, to which each file adds."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from jacket.errors import InputError, Key


@dataclass
class ModelBuilder:
    fields: dict[str, Any] = field(default_factory=dict)  # arguments for Model
    origins: dict[Key, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    unapplied: list[str] = field(default_factory=list)  # what would change results and is not applied
    harmless: Counter[str] = field(default_factory=Counter)  # what was passed over and changes nothing
    lenient: bool = False  # the user allows input that is not supported

    def add(self, table: str, name: str, entry: object, where: str) -> None:
        """Add a named entry. It may be repeated, but not changed."""
        entries = self.fields.setdefault(table, {})
        if entries.setdefault(name, entry) != entry:
            raise InputError(f"already defined differently at {self.origins[table, name]}", table, name, where=where)
        self.origins.setdefault((table, name), where)

    def cases_named(self) -> set[str]:
        """The loads and seas that the combinations, the conditions and the design cases call for."""
        named = {part for one in self.fields.get("combinations", {}).values() for part in one.factors}
        if conditions := self.fields.get("conditions"):
            named |= {*conditions.permanent, *filter(None, (conditions.storm, conditions.operating))}
        return named | set(self.fields.get("design_cases", ()))
