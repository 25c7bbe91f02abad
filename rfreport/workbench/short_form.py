"""A new spec from the short form. Nothing that bears on the verdict is filled in for the user."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rfreport.common import limits
from rfreport.errors import InputError
from rfreport.rules import RULE_SETS
from rfreport.spec.loading import load
from rfreport.workbench.confined import ConfinedFiles, create
from rfreport.workbench.filling import fill, last_key
from rfreport.workbench.naming import stem_for, unused
from rfreport.workbench.to_do import to_do

BODIES = {
    "head-body": "Head or body",
    "extremity": "Only hands, wrists, feet or ankles",
    "implant": "It is implanted",
}
KINDS = {
    "table": "A table from Word or Excel, which I will paste next",
    "power": "One conducted power",
    "eirp": "One EIRP",
    "erp": "One ERP",
    "field_strength": "One field strength",
}
TOGETHER = {
    "all": "They can, or I am not sure",
    "none": "Never: only one transmits at a time",
}
_RADIO_FIELDS = ("name", "kind", "power", "tolerance", "frequencies", "gain", "mimo")
_FIELD_OF_KEY = {"band": "frequencies", **dict.fromkeys(KINDS, "power")}


@dataclass
class ShortForm:
    """A field is named after its key, like "separation"; a radio's like "0.gain"."""

    values: dict[str, str] = field(default_factory=dict)
    rules: list[str] = field(default_factory=list)
    radios: int = 1
    errors: dict[str, str] = field(default_factory=dict)  # under "" if it is no one field's

    @classmethod
    def sent(cls, fields: Mapping[str, list[str]]) -> "ShortForm":
        values = {name: " ".join(texts[0].split()) for name, texts in fields.items()}
        radios = sum(f"{number}.name" in values for number in range(limits.RADIOS))
        rules = [name for name in RULE_SETS if name in fields.get("rules", ())]
        return cls(values, rules, max(radios, 1))

    def radio(self, number: int) -> dict[str, str]:
        return {key: self.values.get(f"{number}.{key}", "") for key in _RADIO_FIELDS}

    def _gaps(self) -> Iterator[tuple[str, str]]:
        needed, choices = ["name", "separation"], {"body": BODIES}
        for number in range(self.radios):
            choices[f"{number}.kind"] = KINDS
            is_table = self.radio(number)["kind"] == "table"
            keys = ["name"] if is_table else ["name", "power", "tolerance", "frequencies"]
            needed += [f"{number}.{key}" for key in keys]
            if is_table and self.radio(number)["power"]:
                yield f"{number}.power", "The powers come from the table. Clear this, or choose it."
        if self.radios > 1:
            choices["simultaneous"] = TOGETHER
        if not self.rules:
            yield "rules", "Tick at least one."
        yield from ((name, "Fill this in.") for name in needed if not self.values.get(name))
        for name, known in choices.items():
            if self.values.get(name) not in known:
                yield name, "Choose one."

    def _faults(self, root: Path, path: Path, data: bytes) -> Iterator[tuple[str, str]]:
        try:
            load(path, ConfinedFiles(root, {path: data}))
        except InputError as error:
            later = dict(to_do(root, path, {path: data}))
            for place, message in error.problems:
                if place in later:
                    continue
                key = last_key(place.field)
                number = re.match(r"radios\[(\d+)\]", place.field)
                name = f"{number[1]}.{_FIELD_OF_KEY.get(key, key)}" if number else key
                if name not in (*self.values, "rules"):
                    name, message = "", f"{place.field}: {message}"
                yield name, message

    def create(self, root: Path) -> Path | None:
        """The new spec; or None, with `errors` set."""
        self.errors = dict(self._gaps())
        if self.errors:
            return None
        stem = stem_for(self.values.get("model") or self.values["name"], "product")
        path = unused(root / "specs", stem, ".yaml")
        data = (fill("new-spec.yaml", form=self).strip() + "\n").encode()
        self.errors = dict(self._faults(root, path, data))
        if self.errors:
            return None
        create(root, path, data)
        return path

    @property
    def needs_table(self) -> bool:
        return any(self.radio(number)["kind"] == "table" for number in range(self.radios))
