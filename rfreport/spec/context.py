"""What is gathered while one spec is read."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rfreport.common.decoding import decode
from rfreport.common.nodes import Text
from rfreport.common.problems import Problems, past_limit
from rfreport.errors import Place
from rfreport.spec.evidence import EncodingAssumed
from rfreport.spec.file_reader import FileReader
from rfreport.spec.yaml_tree import Budget


@dataclass
class LoadContext:
    files: FileReader
    workspace: Path
    problems: Problems = field(default_factory=Problems)
    budget: Budget = field(default_factory=Budget)
    evidence: list[object] = field(default_factory=list)  # for the checks
    images: dict[str, str] = field(default_factory=dict)
    characters: dict[str, Place] = field(default_factory=dict)
    workbooks: dict[bytes, Any] = field(default_factory=dict)  # opened once, however many sheets
    tables: list[Any] = field(default_factory=list)  # how each was read, for `rfreport table`
    _used: Counter[str] = field(default_factory=Counter, init=False)

    def text_of(self, data: bytes, path: Path, encoding: str | None = None) -> str:
        text, assumed = decode(data, str(path), encoding)
        if assumed:
            self.evidence.append(EncodingAssumed(assumed))
        return text

    def note_characters(self, text: Text) -> None:
        for character in re.findall("[^\x00-\x7f]", text):
            self.characters.setdefault(character, text.place)

    def count(self, place: Place, what: str, amount: int, limit: int) -> None:
        """Add to a total that is limited over the whole spec."""
        self._used[what] += amount
        if self._used[what] > limit:
            raise past_limit(place, f"too many {what} in one spec", limit)
