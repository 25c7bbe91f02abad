"""build/index.html: every product's verdict, spare power, questions, findings and files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rfreport.errors import InputError
from rfreport.files import fingerprint_of, write_whole
from rfreport.pipeline.leftovers import listing
from rfreport.pipeline.steps import Done
from rfreport.pipeline.verdicts import Summary, count
from rfreport.render.engine import Engine
from rfreport.render.library import Library
from rfreport.version import VERSION


def write_index(path: Path, summaries: Sequence[Summary], files: Iterable[tuple[str, str]]) -> Done:
    library = Library(Path.cwd())
    values = {"summaries": summaries, "count": count(summaries), "version": VERSION}
    try:
        html = Engine(library).page("index.html", values)
    except InputError as error:
        path.unlink(missing_ok=True)
        return {"errors": [str(problem) for problem in error.problems]}
    data = (html + listing(files)).encode(errors="replace")
    write_whole(path, data)
    return {"read": {**library.seen, str(path): fingerprint_of(data)}}
