"""What an import returns. None of it has been written to a file."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import PurePath
from typing import NamedTuple

from rfreport.errors import InputError, Place, Problem, refusal

# Called with what is being done, the steps done, and the steps in all.
Progress = Callable[[str, int, int], None]


class DraftTable(NamedTuple):
    """One radio's power tables, one below another in a TSV file."""

    file: str  # as the spec's `modes_from` names it
    radio: str
    pages: tuple[int, ...]  # counted from 1, as a PDF viewer does; none if from an attachment
    text: str
    maximum: str  # such as "17.84 dBm" or "18.3 dBm EIRP"; empty if the table is not yet readable


class Draft(NamedTuple):
    file: str  # the spec's file name
    text: str
    tables: tuple[DraftTable, ...]
    notes: tuple[str, ...]  # what was left out or assumed; also comments in the spec
    differences: tuple[str, ...]  # where the document's own results differ from ours
    problems: tuple[Problem, ...]  # why the spec does not load yet


def document_error(name: str, message: str) -> InputError:
    return refusal(Place(name, 1, "document"), message)


def check_count(name: str, count: int, limit: int, what: str) -> None:
    """Refuse a document that has too many pages, tables or the like."""
    if count > limit:
        raise document_error(name, f"it has {count:,} {what}: the limit is {limit:,}")


def slug(text: str) -> str:
    """Make a file name of letters, digits and hyphens."""
    joined = "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).lower()))
    return joined[:50].rstrip("-")


def name_table_files(spec_file: str, radios: Sequence[str]) -> dict[str, str]:
    """Name a TSV file for each of these radios. Names that would be alike are numbered."""
    stem = slug(PurePath(spec_file).stem) or "imported"
    names = list(map(slug, radios)) if len(radios) > 1 else ["power"] * len(radios)
    if len(set(names)) < len(names) or not all(names):
        names = [f"radio-{number}" for number in range(1, len(names) + 1)]
    return {radio: f"{stem}-{name}.tsv" for radio, name in zip(radios, names, strict=True)}


def name_pages(pages: Iterable[int]) -> str:
    """Write page numbers as "page 4" or "pages 4, 12-14"."""
    numbers = sorted(set(pages))
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    spans = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs]
    return f"{'pages' if numbers[1:] else 'page'} {', '.join(spans)}"
