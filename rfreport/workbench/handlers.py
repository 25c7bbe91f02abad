"""What each address does: it reads the request, calls the editor, and makes the response."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import parse_qs, quote

from pydantic import ValidationError
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response

from rfreport.api import render_design_summary
from rfreport.audit.diff import differences
from rfreport.audit.revisions import evaluate_exhibit
from rfreport.errors import InputError
from rfreport.workbench import new_product_form, product_files, spec_changes
from rfreport.workbench.clipboard import tab_separated
from rfreport.workbench.confined_files import RequestRefused, page_path, without_root
from rfreport.workbench.editor import Editor, EditorState
from rfreport.workbench.examples import copy_example, examples
from rfreport.workbench.form_fields import path_name
from rfreport.workbench.page_templates import address, render_template

_MEDIA_TYPES = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "pdf": "application/pdf",
}


class PageRequest(NamedTuple):
    """The query and the body of a request."""

    query: dict[str, str]
    body: bytes

    @property
    def spec(self) -> str:
        return self.query.get("spec", "")

    @property
    def fields(self) -> dict[str, list[str]]:
        return parse_qs(self.body.decode(errors="replace"), keep_blank_values=True)

    def field(self, name: str) -> str:
        return self.fields.get(name, [""])[0]


Handler = Callable[[Editor, PageRequest], Response | None]


def page_response(template: str, status: int = 200, **values: Any) -> Response:
    return Response(
        render_template(template, **values).encode(errors="replace"), status, None, "text/html"
    )


def home_page(editor: Editor, _: PageRequest) -> Response:
    return page_response("home.html", folder=editor.root.name, **_product_list_values(editor))


def _product_list_values(editor: Editor) -> dict[str, Any]:
    return {
        "statuses": editor.statuses.all_statuses(),
        "deleted": product_files.deleted_specs(editor.root),
        "undone": lambda status: list(editor.texts.lost_edits(status.texts)),
        "page_path": lambda path: page_path(editor.root, path),
    }


def product_list(editor: Editor, _: PageRequest) -> Response:
    return page_response("parts/list.html", **_product_list_values(editor))


def _address_of(editor: Editor, page: str, spec: Path) -> str:
    return address(page, spec=page_path(editor.root, spec))


def _go_to(page_address: str) -> Response:
    """Tell the page's script where to go next."""
    return JSONResponse({"go": page_address})


def new_product(editor: Editor, sent: PageRequest) -> Response:
    """Show the form for a new product, or create its spec."""
    form = new_product_form.NewProductForm.from_fields(sent.fields)
    if sent.body and (path := form.create(editor.root)):
        return RedirectResponse(_address_of(editor, "form", path) + "#radios[0].name", 303)
    return page_response(
        "new.html", 400 if form.errors else 200, form=form, kinds=new_product_form.KINDS
    )


def choose_example(editor: Editor, sent: PageRequest) -> Response:
    """List the examples, or copy the chosen one into the workspace."""
    if not sent.body:
        return page_response("examples.html", examples=examples())
    path = copy_example(editor.root, sent.field("example"), sent.field("name"))
    return RedirectResponse(_address_of(editor, "form", path), 303)


def product_page(view: str) -> Handler:
    """Make the handler of one of a product's tabs. The form and the editor each hold a file."""

    def show(editor: Editor, sent: PageRequest) -> Response:
        spec = page_path(editor.root, _spec_path(editor, sent))
        file = sent.query.get("file", sent.spec) if view in ("form", "edit") else None
        return page_response("product.html", spec=spec, file=file, view=view)

    return show


def synchronise(editor: Editor, sent: PageRequest) -> Response:
    """Save what was typed, and reply with the product's new status."""
    try:
        state = EditorState.model_validate_json(sent.body)
    except ValidationError:
        raise RequestRefused("This holds a character that is not text.") from None
    return JSONResponse(editor.synchronise(sent.spec, state))


def _spec_path(editor: Editor, sent: PageRequest) -> Path:
    return Path(editor.statuses.find_product(sent.spec)[0].spec)


def answer_question(editor: Editor, sent: PageRequest) -> None:
    status = editor.statuses.status_of(sent.spec)
    spec_changes.answer_question(editor.texts, status, sent.field("question"), sent.field("reason"))


def choose_option(editor: Editor, sent: PageRequest) -> Response | None:
    status = editor.statuses.status_of(sent.spec)
    fields = map(sent.field, ("question", "option", "figure"))
    blank = spec_changes.choose_option(editor.texts, status, *fields)
    return _go_to(f"{address('form', spec=sent.spec)}#{path_name(blank)}") if blank else None


def save_image(editor: Editor, sent: PageRequest) -> Response:
    _spec_path(editor, sent)
    folder = editor.editable_path(sent.spec, sent.query.get("file", sent.spec)).parent
    name = sent.query.get("name", "")
    return PlainTextResponse(spec_changes.save_image(editor.root, folder, sent.body, name))


def copy_table(editor: Editor, sent: PageRequest) -> Response:
    spec, table = _spec_path(editor, sent), editor.root / sent.field("file")
    copy = spec_changes.copy_table(editor.texts, spec, table)
    return _go_to(address("edit", spec=sent.spec, file=page_path(editor.root, copy)))


def create_variant(editor: Editor, sent: PageRequest) -> Response:
    base, name, model = _spec_path(editor, sent), sent.field("name"), sent.field("model")
    variant = product_files.create_variant(editor.root, base, name, model)
    return _go_to(_address_of(editor, "form", variant))


def rename(editor: Editor, sent: PageRequest) -> Response:
    old = _spec_path(editor, sent)
    new = product_files.rename(editor.texts, old, sent.field("name"))
    if old in editor.imports.reports:
        editor.imports.reports[new] = editor.imports.reports.pop(old)
    return _go_to(_address_of(editor, "form", new))


def delete(editor: Editor, sent: PageRequest) -> Response:
    spec = _spec_path(editor, sent)
    product_files.delete(editor.texts, spec)
    editor.imports.reports.pop(spec, None)
    return _go_to("./#deleted")


def restore(editor: Editor, sent: PageRequest) -> Response:
    product_files.restore(editor.root, sent.field("id"))
    return RedirectResponse("./", 303)


def import_report(editor: Editor, sent: PageRequest) -> Response:
    spec = editor.imports.run(sent.body, sent.query.get("name", ""), sent.query.get("pages", ""))
    return _go_to(_address_of(editor, "imported", spec))


def import_progress(editor: Editor, _: PageRequest) -> Response:
    return PlainTextResponse(editor.imports.progress)


def imported_report(editor: Editor, sent: PageRequest) -> Response:
    """Show the imported tables beside their pages, or send the picture of one page."""
    if not (report := editor.imports.reports.get(editor.root / sent.spec)):
        raise RequestRefused("A report's pages are kept only until the workbench is stopped.")
    if "page" not in sent.query:
        return page_response("imported.html", spec=sent.spec, report=report)
    pictures = {str(number): png for number, png in report.pictures.items()}
    if sent.query["page"] not in pictures:
        raise RequestRefused("There is no picture of that page.")
    return Response(pictures[sent.query["page"]], media_type="image/png")


def design_summary(editor: Editor, sent: PageRequest) -> Response:
    _, result = editor.evaluated(sent.spec)
    return Response(render_design_summary(result), media_type="text/html")


def compare_with_pdf(editor: Editor, sent: PageRequest) -> Response:
    """List what has changed in a product since one of its exhibits, as `rfreport diff` does."""
    name, (_, result) = sent.query.get("name", "the PDF"), editor.evaluated(sent.spec)
    try:
        filed = evaluate_exhibit(sent.body, name)
    except InputError as error:
        raise RequestRefused(f"{name}: {error.problems[0].message}.") from None
    return page_response("parts/comparison.html", name=name, lines=differences(filed, result))


def set_column_role(editor: Editor, sent: PageRequest) -> None:
    spec_changes.set_role(
        editor.texts, _spec_path(editor, sent), *map(sent.field, ("radio", "column", "role"))
    )


def set_sheets(editor: Editor, sent: PageRequest) -> None:
    sheets = sent.fields.get("sheet", [])
    spec_changes.set_sheets(editor.texts, _spec_path(editor, sent), sent.field("radio"), sheets)


def set_table(editor: Editor, sent: PageRequest) -> None:
    radio, name = sent.query.get("radio", ""), sent.query.get("name", "")
    spec_changes.set_table(editor.texts, _spec_path(editor, sent), radio, sent.body, name)


def resolve_lost_edit(editor: Editor, sent: PageRequest) -> None:
    editor.texts.resolve_lost_edit(sent.field("id"), restore=sent.field("choice") == "restore")


def convert_clipboard(_: Editor, sent: PageRequest) -> Response:
    return PlainTextResponse(tab_separated(sent.body.decode(errors="replace")))


def download(editor: Editor, sent: PageRequest) -> Response:
    kind = sent.query.get("kind", "")
    name, document = editor.document(sent.spec, kind, sent.query.get("rules"))
    warnings = [without_root(editor.root, warning) for warning in document.warnings[:10]]
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}",
        "X-Warnings": json.dumps(warnings),
    }
    return Response(document.data, 200, headers, _MEDIA_TYPES[kind])
