"""One small product for each kind of question, with the id that release 0.2.0 gave it.

    for case in QUESTION_CASES:
        result = rfreport.evaluate(rfreport.load(case.write(folder)))

The products are in checks/question_ids.yaml.
"""

import csv
import io
from dataclasses import dataclass, field
from pathlib import Path

import yaml
from spec_fixtures import CALCULATED_AS_ZERO, workbook_bytes


@dataclass(frozen=True)
class QuestionCase:
    name: str
    id: str
    hashed: str  # the text whose SHA-256 ends the id
    spec: str
    files: dict[str, str] = field(default_factory=dict)  # tables and includes, by file name
    sheets: dict[str, str] = field(default_factory=dict)  # of power.xlsx, each written as CSV
    comments: dict[str, str] = field(default_factory=dict)  # on the last sheet, by cell

    @property
    def code(self):
        return self.id.rpartition("-")[0]

    def write(self, folder, more=""):
        """Write the product into folder/specs, with `more` at the spec's end. Return the spec."""
        specs = Path(folder) / "specs"
        specs.mkdir(parents=True, exist_ok=True)
        for name, text in {**self.files, "product.yaml": self.spec + more}.items():
            (specs / name).write_text(text, encoding="utf-8")
        if self.sheets:
            sheets = {name: csv.reader(io.StringIO(text)) for name, text in self.sheets.items()}
            workbook = workbook_bytes(comments=self.comments, patch=CALCULATED_AS_ZERO, **sheets)
            (specs / "power.xlsx").write_bytes(workbook)
        return specs / "product.yaml"


def _read_cases():
    text = (Path(__file__).parent / "checks/question_ids.yaml").read_text(encoding="utf-8")
    return [QuestionCase(name, **keys) for name, keys in yaml.safe_load(text).items()]


QUESTION_CASES = _read_cases()
