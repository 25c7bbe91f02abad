"""Makes a new spec from a few answers. Nothing that affects the verdict is filled in unasked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from rfreport.api import load
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import InputError
from rfreport.quantities.parsing import distance_mm
from rfreport.rules import RULE_SETS
from rfreport.workbench.confined_files import ConfinedFileReader, create
from rfreport.workbench.file_names import safe_stem, unused_path
from rfreport.workbench.yaml_edits import new_document


class ProductKind(NamedTuple):
    """One answer to "What is it?", with the keys that it writes. A blank is left to fill in."""

    label: str
    example: str
    top: Mapping[str, Any] = {}
    product: Mapping[str, Any] = {}
    radio: Mapping[str, Any] = {}


_CHARGER = {
    "band": "",
    "charger": {"coil_power": "", "contact": ""},
    "modes": [{"name": "", "fields": [{"place": ""}]}],
}
KINDS = {
    "body": ProductKind(
        "Worn or held near the body or head", "Earbud, tag, tablet", {"body": "head-body"}
    ),
    "limb": ProductKind(
        "Only on a hand, wrist, foot or ankle", "Watch, ring", {"body": "extremity"}
    ),
    "mobile": ProductKind("Used 20 cm or more away", "Router, thermostat", {"category": "mobile"}),
    "fixed": ProductKind("Fixed in one place", "Base station on a mast", {"category": "fixed"}),
    "module": ProductKind(
        "A module that others build in",
        "Its exhibit states the maximum gain",
        {},
        {"module": "yes"},
    ),
    "charger": ProductKind("A wireless charger", "Evaluated by measured fields", radio=_CHARGER),
    "dish": ProductKind(
        "A fixed dish antenna",
        "Earth station, microwave link",
        {"category": "fixed"},
        radio={"aperture": {"diameter": ""}},
    ),
    "implant": ProductKind("Implanted", "Medical implant", {"body": "implant"}),
}
_FIELD_OF_KEY = {
    "product.name": "name",
    "product.model": "model",
    "rules": "rules",
    "separation": "separation",
}


@dataclass
class NewProductForm:
    """What the user has entered."""

    values: dict[str, str] = field(default_factory=dict)
    rules: list[str] = field(default_factory=list)
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def from_fields(cls, fields: Mapping[str, list[str]]) -> "NewProductForm":
        """Read the form as the browser sent it."""
        values = {name: " ".join(texts[0].split()) for name, texts in fields.items()}
        return cls(values, [name for name in RULE_SETS if name in fields.get("rules", ())])

    def _missing_fields(self) -> Iterator[tuple[str, str]]:
        for name in ("name", "separation"):
            if not self.values.get(name):
                yield name, "Fill this in."
        if self.values.get("kind") not in KINDS:
            yield "kind", "Choose one."
        if not self.rules:
            yield "rules", "Tick at least one."

    def _spec_text(self) -> str:
        kind = KINDS[self.values["kind"]]
        names = {key: self.values[key] for key in ("name", "model") if self.values.get(key)}
        return new_document(
            {
                "product": {**names, **kind.product},
                "rules": self.rules if self.rules[1:] else self.rules[0],
                "separation": self.values["separation"],
                **kind.top,
                "radios": [{"name": "", **kind.radio}],
            }
        )

    def _spec_errors(self, root: Path, path: Path, data: bytes) -> dict[str, str]:
        """Load the unsaved spec, and give the errors that are in this form's fields."""
        errors = {}
        try:
            load(path, ConfinedFileReader(root, {path: data}))
        except InputError as error:
            for place, message in error.problems:
                if not place.field.startswith("radios"):
                    errors[_FIELD_OF_KEY.get(place.field.partition("[")[0], "name")] = message
        is_mobile = self.values["kind"] == "mobile"
        if not errors and is_mobile and distance_mm(self.values["separation"]) < MOBILE_FROM_MM:
            errors["separation"] = "This is under 20 cm. Choose another kind of product above."
        return errors

    def create(self, root: Path) -> Path | None:
        """Write the new spec and return its path; or set `errors` and return None."""
        self.errors = dict(self._missing_fields())
        if self.errors:
            return None
        stem = safe_stem(self.values.get("model") or self.values["name"], "product")
        path = unused_path(root / "specs", stem, ".yaml")
        data = self._spec_text().encode()
        self.errors = self._spec_errors(root, path, data)
        if self.errors:
            return None
        create(root, path, data)
        return path
