"""The files and the words of `rfreport import`."""

import codecs
import re
import stat
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from rfreport.errors import Place, quoted, refusal
from rfreport.importing import limits
from rfreport.importing.records import Draft, Progress, name_pages

_PROBLEMS_SHOWN = 10


def parse_pages(text: str) -> list[int]:
    """Read a list of pages such as "8, 12-14". Raise ValueError if it is none."""
    pages: set[int] = set()
    for part in text.split(","):
        found = re.fullmatch(r" *([0-9]{1,6}) *(?:[-–] *([0-9]{1,6}) *)?", part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= limits.PAGES:
            raise ValueError(f"{quoted(text)} is not a list of pages; write it like 8,12-14")
        pages.update(range(first, last + 1))
    return sorted(pages)


def read_document(path: Path) -> bytes:
    """Read a file, but no more of it than shows that it is too large."""
    if not stat.S_ISREG(path.stat().st_mode):
        raise refusal(Place(str(path), 1, "document"), "it is not a file")
    with path.open("rb") as file:
        return file.read(limits.DOCUMENT_BYTES + 1)


def show_progress() -> Progress:
    """Make a callback that prints a line every two seconds, and so nothing for quick work."""
    last_shown = time.monotonic()

    def show(task: str, done: int, total: int) -> None:
        nonlocal last_shown
        if time.monotonic() - last_shown > 2:
            last_shown = time.monotonic()
            print(f"{task}: {done + 1} of {total}", file=sys.stderr)

    return show


def _check_unused(path: Path) -> None:
    if path.exists() or path.is_symlink():
        message = "this file exists, and nothing was written; name another spec with --out"
        raise refusal(Place(str(path), 1, "file"), message)


def save_draft(draft: Draft, folder: Path) -> None:
    """Write the spec and its tables, all or none. No file is overwritten."""
    # Without the mark, Excel takes "±" for two other characters.
    files = {
        folder / table.file: (b"" if table.text.isascii() else codecs.BOM_UTF8)
        + table.text.encode()
        for table in draft.tables
    }
    files[folder / draft.file] = draft.text.encode()
    for path in reversed(files):
        _check_unused(path)
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    try:
        for path, data in files.items():
            with path.open("xb") as file:
                written.append(path)
                file.write(data)
    except BaseException:
        for path in written:
            path.unlink()
        raise


def summary_lines(draft: Draft, folder: Path) -> Iterator[str]:
    """Say what was written, what to check, and what to do next."""
    spec = folder / draft.file
    yield f"made {spec}"
    for table in draft.tables:
        maximum = f", at most {table.maximum}" if table.maximum else ""
        pages = f", {name_pages(table.pages)}" if table.pages else ""
        yield f"made {folder / table.file}: {table.radio}{pages}{maximum}"
    for title, lines in (
        ("Check:", draft.notes),
        ("The document's own figures differ from ours:", draft.differences),
    ):
        if lines:
            yield from ("", title, *(f"  {line}" for line in lines))
    yield ""
    if draft.problems:
        yield "The draft is not complete. Its comments say what to add:"
        for place, message in draft.problems[:_PROBLEMS_SHOWN]:
            yield f"  {place._replace(file=str(folder / place.file))}: {message}"
        if more := len(draft.problems[_PROBLEMS_SHOWN:]):
            yield f"  and {more} more"
    typed = f'"{spec}"' if " " in str(spec) else spec
    yield f"Check the figures against the document. Then type: rfreport evaluate {typed}"
