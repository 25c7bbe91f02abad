"""Makes a new spec from a form. Nothing that affects the verdict is filled in for the user."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rfreport.api import load
from rfreport.common import limits
from rfreport.errors import InputError
from rfreport.rules import RULE_SETS
from rfreport.workbench.confined_files import ConfinedFileReader, create
from rfreport.workbench.file_names import safe_stem, unused_path
from rfreport.workbench.page_templates import render_template
from rfreport.workbench.pending_choices import pending_choices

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
_PRODUCT_FIELDS = ("name", "model", "applicant", "fcc_id", "ic_id")
_RADIO_FIELDS = ("name", "kind", "power", "tolerance", "frequencies", "gain", "mimo")
_FIELD_OF_KEY = {"band": "frequencies", **dict.fromkeys(KINDS, "power")}


@dataclass
class NewProductForm:
    """What the user has entered. Fields are named like "separation", or "0.gain" for a radio's."""

    values: dict[str, str] = field(default_factory=dict)
    rules: list[str] = field(default_factory=list)
    radios: int = 1
    errors: dict[str, str] = field(default_factory=dict)  # under "" if it is no one field's

    @classmethod
    def from_fields(cls, fields: Mapping[str, list[str]]) -> "NewProductForm":
        """Read the form as the browser sent it."""
        values = {name: " ".join(texts[0].split()) for name, texts in fields.items()}
        radios = sum(f"{number}.name" in values for number in range(limits.RADIOS))
        rules = [name for name in RULE_SETS if name in fields.get("rules", ())]
        return cls(values, rules, max(radios, 1))

    def radio(self, number: int) -> dict[str, str]:
        return {key: self.values.get(f"{number}.{key}", "") for key in _RADIO_FIELDS}

    def _missing_fields(self) -> Iterator[tuple[str, str]]:
        """Give each field that is empty or contradicts another, with what to tell the user."""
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

    def _fields_by_spec_field(self) -> dict[str, str]:
        """Map each field of the spec that this form writes to the form's own field."""
        fields = {key: key for key in ("rules", "separation", "body", "simultaneous")}
        fields |= {f"product.{key}": key for key in _PRODUCT_FIELDS}
        radio_fields = {key: key for key in _RADIO_FIELDS} | _FIELD_OF_KEY
        for number in range(self.radios):
            for owner in (f"radios[{number}]", f"radios[{number}].modes[0]"):
                for key, name in radio_fields.items():
                    fields[f"{owner}.{key}"] = f"{number}.{name}"
        return {key: name for key, name in fields.items() if name in (*self.values, "rules")}

    def _spec_errors(self, root: Path, path: Path, data: bytes) -> Iterator[tuple[str, str]]:
        """Load the unsaved spec, and give each error with the form's field that caused it."""
        try:
            load(path, ConfinedFileReader(root, {path: data}))
        except InputError as error:
            asked_later = dict(pending_choices(root, path, {path: data}))
            fields = self._fields_by_spec_field()
            for problem in error.problems:
                if problem.place in asked_later:
                    continue
                if name := fields.get(problem.place.field):
                    yield name, problem.message
                else:
                    yield "", f"{problem.place.field}: {problem.message}"

    def create(self, root: Path) -> Path | None:
        """Write the new spec and return its path; or set `errors` and return None."""
        self.errors = dict(self._missing_fields())
        if self.errors:
            return None
        stem = safe_stem(self.values.get("model") or self.values["name"], "product")
        path = unused_path(root / "specs", stem, ".yaml")
        data = (render_template("new-spec.yaml", form=self).strip() + "\n").encode()
        self.errors = dict(self._spec_errors(root, path, data))
        if self.errors:
            return None
        create(root, path, data)
        return path

    @property
    def needs_table(self) -> bool:
        return any(self.radio(number)["kind"] == "table" for number in range(self.radios))
