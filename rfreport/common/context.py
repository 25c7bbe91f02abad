"""What every reader of a user's files shares, whether it reads YAML or a table."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from rfreport.common.budget import Budget
from rfreport.common.decoding import decode
from rfreport.common.problems import Problems, past_limit
from rfreport.errors import Place


@dataclass(kw_only=True)
class ReadContext:
    """The errors, the size limits and the evidence of one spec and all of its files."""

    problems: Problems = field(default_factory=Problems)
    budget: Budget = field(default_factory=Budget)
    evidence: list[object] = field(default_factory=list)  # records for the checks
    assumed_encodings: list[Place] = field(default_factory=list)  # files that are not UTF-8
    totals: Counter[str] = field(default_factory=Counter, init=False)  # kept by `count`

    def text_of(self, data: bytes, path: Path, encoding: str | None = None) -> str:
        """Decode a file, and remember it if its encoding had to be assumed."""
        text, assumed_at = decode(data, str(path), encoding)
        if assumed_at:
            self.assumed_encodings.append(assumed_at)
        return text

    def count(self, place: Place, what: str, amount: int, limit: int) -> None:
        """Add to a total that is limited over the whole spec."""
        self.totals[what] += amount
        if self.totals[what] > limit:
            raise past_limit(place, f"too many {what} in one spec", limit)
