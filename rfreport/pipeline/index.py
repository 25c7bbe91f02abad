"""Writes build/index.html: every product's verdict, margin, questions, findings and files."""

from collections.abc import Sequence
from pathlib import Path

from rfreport.common.files import fingerprint_of, write_whole
from rfreport.common.version import VERSION
from rfreport.errors import InputError
from rfreport.pipeline.manifest import INDEX, Manifest, ManifestEntry
from rfreport.pipeline.recognise_output import INDEX_MARK
from rfreport.pipeline.steps import StepResult
from rfreport.pipeline.summary import Summary, count_by_state

OUT_OF_DATE_PAGE = f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>RF exposure exhibits</title>
<h1>This list is out of date</h1>
<p>Some exhibits were built apart from the rest. To renew the list, type <code>snakemake all</code>,
or <code>rfreport build</code> with no spec after it.
</html>
{INDEX_MARK}
""".encode()


def save_index(manifest: Manifest, page: bytes) -> None:
    """Write the index and list it in the manifest. A user's file of that name is kept."""
    manifest.protect(INDEX)
    write_whole(manifest.folder / INDEX, page)
    manifest.record(INDEX, ManifestEntry(fingerprint_of(page)))


def write_index(manifest: Manifest, summaries: Sequence[Summary]) -> StepResult:
    """Render and save the index. If its template is faulty, the old index is removed."""
    from rfreport.render.template_engine import TemplateEngine
    from rfreport.render.template_files import TemplateFiles

    templates = TemplateFiles(Path.cwd())
    values = {"summaries": summaries, "count": count_by_state(summaries), "version": VERSION}
    try:
        html = TemplateEngine(templates).page("index.html", values)
    except InputError as error:
        manifest.clear(INDEX)
        return {"errors": [str(problem) for problem in error.problems]}
    page = f"{html}\n{INDEX_MARK}\n".encode(errors="replace")
    save_index(manifest, page)
    return {"read": {**templates.seen, str(manifest.folder / INDEX): fingerprint_of(page)}}
