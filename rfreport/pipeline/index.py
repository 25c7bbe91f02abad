"""build/index.html: every product's verdict, spare power, questions, findings and files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rfreport.common.files import fingerprint_of, write_whole
from rfreport.common.version import VERSION
from rfreport.errors import InputError
from rfreport.pipeline.manifest import listing
from rfreport.pipeline.steps import StepResult
from rfreport.pipeline.verdicts import Summary, count
from rfreport.render.template_engine import TemplateEngine
from rfreport.render.template_files import TemplateFiles


def write_index(
    path: Path, summaries: Sequence[Summary], files: Iterable[tuple[str, str]]
) -> StepResult:
    library = TemplateFiles(Path.cwd())
    values = {"summaries": summaries, "count": count(summaries), "version": VERSION}
    try:
        html = TemplateEngine(library).page("index.html", values)
    except InputError as error:
        path.unlink(missing_ok=True)
        return {"errors": [str(problem) for problem in error.problems]}
    data = (html + listing(files)).encode(errors="replace")
    write_whole(path, data)
    return {"read": {**library.seen, str(path): fingerprint_of(data)}}
