"""The workbench's addresses. Each reads a request, calls the editor, and makes a response."""

import json
from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from urllib.parse import parse_qs, quote

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import (
    JSONResponse,
    PlainTextResponse,
    RedirectResponse,
    Response,
    StreamingResponse,
)
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from rfreport.api import render_design_summary
from rfreport.audit.diff import differences
from rfreport.audit.revisions import evaluate_named
from rfreport.common import limits
from rfreport.errors import InputError
from rfreport.importing.limits import DOCUMENT_BYTES
from rfreport.workbench import new_product_form, product_files, spec_changes
from rfreport.workbench.access_guard import AccessGuard
from rfreport.workbench.clipboard import tab_separated
from rfreport.workbench.confined_files import RequestRefused, page_path, without_root
from rfreport.workbench.editor import Editor, EditorState
from rfreport.workbench.examples import copy_example, examples
from rfreport.workbench.form_fields import path_name
from rfreport.workbench.page_templates import address, render_template
from rfreport.workbench.watching import Watcher

# Stated here, since Python would ask the Windows registry, where .js may be text/plain.
_MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".js": "text/javascript; charset=utf-8",
    ".otf": "font/otf",
    ".pdf": "application/pdf",
    ".ttf": "font/ttf",
}


class _TypedFiles(StaticFiles):
    """Serves the package's own files, with the types that we state."""

    def file_response(self, full_path: Any, *arguments: Any, **options: Any) -> Response:
        response = super().file_response(full_path, *arguments, **options)
        suffix = Path(full_path).suffix
        response.headers["Content-Type"] = _MEDIA_TYPES.get(suffix, "application/octet-stream")
        response.headers["Cache-Control"] = "no-cache"
        return response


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


def _page(template: str, status: int = 200, **values: Any) -> Response:
    return Response(
        render_template(template, **values).encode(errors="replace"), status, None, "text/html"
    )


def _home_page(editor: Editor, _: PageRequest) -> Response:
    return _page("home.html", folder=editor.root.name, **_product_list_values(editor))


def _product_list_values(editor: Editor) -> dict[str, Any]:
    return {
        "statuses": editor.statuses.all_statuses(),
        "deleted": product_files.deleted_specs(editor.root),
        "undone": lambda status: list(editor.texts.lost_edits(status.texts)),
        "page_path": lambda path: page_path(editor.root, path),
    }


def _product_list(editor: Editor, _: PageRequest) -> Response:
    return _page("parts/list.html", **_product_list_values(editor))


def _address_of(editor: Editor, page: str, spec: Path) -> str:
    return address(page, spec=page_path(editor.root, spec))


def _go_to(page_address: str) -> Response:
    """Tell the page's script where to go next."""
    return JSONResponse({"go": page_address})


def _new_product(editor: Editor, sent: PageRequest) -> Response:
    """Show the form for a new product, or create its spec."""
    form = new_product_form.NewProductForm.from_fields(sent.fields)
    if sent.body and (path := form.create(editor.root)):
        return RedirectResponse(_address_of(editor, "form", path) + "#radios[0].name", 303)
    return _page("new.html", 400 if form.errors else 200, form=form, kinds=new_product_form.KINDS)


def _examples(editor: Editor, sent: PageRequest) -> Response:
    """List the examples, or copy the chosen one into the workspace."""
    if not sent.body:
        return _page("examples.html", examples=examples())
    path = copy_example(editor.root, sent.field("example"), sent.field("name"))
    return RedirectResponse(_address_of(editor, "form", path), 303)


def _product_page(view: str) -> Handler:
    """Make the handler of one of a product's tabs. The form and the editor each hold a file."""

    def show(editor: Editor, sent: PageRequest) -> Response:
        spec = page_path(editor.root, _spec_path(editor, sent))
        file = sent.query.get("file", sent.spec) if view in ("form", "edit") else None
        return _page("product.html", spec=spec, file=file, view=view)

    return show


def _synchronise(editor: Editor, sent: PageRequest) -> Response:
    """Save what was typed, and reply with the product's new status."""
    try:
        state = EditorState.model_validate_json(sent.body)
    except ValidationError:
        raise RequestRefused("This holds a character that is not text.") from None
    return JSONResponse(editor.synchronise(sent.spec, state))


def _spec_path(editor: Editor, sent: PageRequest) -> Path:
    return Path(editor.statuses.find_product(sent.spec)[0].spec)


def _answer_question(editor: Editor, sent: PageRequest) -> None:
    status = editor.statuses.status_of(sent.spec)
    spec_changes.answer_question(editor.texts, status, sent.field("question"), sent.field("reason"))


def _choose_option(editor: Editor, sent: PageRequest) -> Response | None:
    status = editor.statuses.status_of(sent.spec)
    fields = map(sent.field, ("question", "option", "figure"))
    blank = spec_changes.choose_option(editor.texts, status, *fields)
    return _go_to(f"{address('form', spec=sent.spec)}#{path_name(blank)}") if blank else None


def _save_image(editor: Editor, sent: PageRequest) -> Response:
    _spec_path(editor, sent)
    folder = editor.editable_path(sent.spec, sent.query.get("file", sent.spec)).parent
    name = sent.query.get("name", "")
    return PlainTextResponse(spec_changes.save_image(editor.root, folder, sent.body, name))


def _copy_table(editor: Editor, sent: PageRequest) -> Response | None:
    spec, table = _spec_path(editor, sent), editor.root / sent.field("file")
    copy = spec_changes.copy_table(editor.texts, spec, table)
    return _go_to(address("edit", spec=sent.spec, file=page_path(editor.root, copy)))


def _create_variant(editor: Editor, sent: PageRequest) -> Response | None:
    base, name, model = _spec_path(editor, sent), sent.field("name"), sent.field("model")
    variant = product_files.create_variant(editor.root, base, name, model)
    return _go_to(_address_of(editor, "form", variant))


def _rename(editor: Editor, sent: PageRequest) -> Response | None:
    old = _spec_path(editor, sent)
    new = product_files.rename(editor.texts, old, sent.field("name"))
    if old in editor.imports.reports:
        editor.imports.reports[new] = editor.imports.reports.pop(old)
    return _go_to(_address_of(editor, "form", new))


def _delete(editor: Editor, sent: PageRequest) -> Response | None:
    spec = _spec_path(editor, sent)
    product_files.delete(editor.texts, spec)
    editor.imports.reports.pop(spec, None)
    return _go_to("./#deleted")


def _restore(editor: Editor, sent: PageRequest) -> Response:
    product_files.restore(editor.root, sent.field("id"))
    return RedirectResponse("./", 303)


def _import_report(editor: Editor, sent: PageRequest) -> Response | None:
    spec = editor.imports.run(sent.body, sent.query.get("name", ""), sent.query.get("pages", ""))
    return _go_to(_address_of(editor, "imported", spec))


def _import_progress(editor: Editor, _: PageRequest) -> Response:
    return PlainTextResponse(editor.imports.progress)


def _imported_report(editor: Editor, sent: PageRequest) -> Response:
    """Show the imported tables beside their pages, or send the picture of one page."""
    if not (report := editor.imports.reports.get(editor.root / sent.spec)):
        raise RequestRefused("A report's pages are kept only until the workbench is stopped.")
    if "page" not in sent.query:
        return _page("imported.html", spec=sent.spec, report=report)
    pictures = {str(number): png for number, png in report.pictures.items()}
    if sent.query["page"] not in pictures:
        raise RequestRefused("There is no picture of that page.")
    return Response(pictures[sent.query["page"]], media_type="image/png")


def _design_summary(editor: Editor, sent: PageRequest) -> Response:
    _, result = editor.evaluated(sent.spec)
    return Response(render_design_summary(result), media_type="text/html")


def _compare_with_pdf(editor: Editor, sent: PageRequest) -> Response:
    """List what has changed in a product since one of its exhibits, as `rfreport diff` does."""
    name, (_, result) = sent.query.get("name", "the PDF"), editor.evaluated(sent.spec)
    with TemporaryDirectory() as folder:
        (pdf := Path(folder, "filed.pdf")).write_bytes(sent.body)
        try:
            filed = evaluate_named(str(pdf))
        except InputError as error:
            raise RequestRefused(f"{name}: {error.problems[0].message}.") from None
    return _page("parts/comparison.html", name=name, lines=differences(filed, result))


def _set_column_role(editor: Editor, sent: PageRequest) -> None:
    spec_changes.set_role(
        editor.texts, _spec_path(editor, sent), *map(sent.field, ("radio", "column", "role"))
    )


def _set_sheets(editor: Editor, sent: PageRequest) -> None:
    sheets = sent.fields.get("sheet", [])
    spec_changes.set_sheets(editor.texts, _spec_path(editor, sent), sent.field("radio"), sheets)


def _set_table(editor: Editor, sent: PageRequest) -> None:
    radio, name = sent.query.get("radio", ""), sent.query.get("name", "")
    spec_changes.set_table(editor.texts, _spec_path(editor, sent), radio, sent.body, name)


def _resolve_lost_edit(editor: Editor, sent: PageRequest) -> None:
    editor.texts.resolve_lost_edit(sent.field("id"), restore=sent.field("choice") == "restore")


def _convert_clipboard(_: Editor, sent: PageRequest) -> Response:
    return PlainTextResponse(tab_separated(sent.body.decode(errors="replace")))


def _download(editor: Editor, sent: PageRequest) -> Response:
    kind = sent.query.get("kind", "")
    name, document = editor.document(sent.spec, kind, sent.query.get("rules"))
    warnings = [without_root(editor.root, warning) for warning in document.warnings[:10]]
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}",
        "X-Warnings": json.dumps(warnings),
    }
    return Response(document.data, 200, headers, _MEDIA_TYPES[f".{kind}"])


# These take seconds, in which typing goes on. They take the lock themselves if they need it.
_UNLOCKED = (
    _download,
    _compare_with_pdf,
    _import_report,
    _import_progress,
    _imported_report,
    _design_summary,
)
_BODY_BYTES: dict[Handler, int] = {
    # A file's text comes twice, with JSON's escapes; and Word wraps a table in much HTML.
    _synchronise: 5 * limits.FILE_BYTES,
    _convert_clipboard: 5 * limits.FILE_BYTES,
    _save_image: limits.IMAGE_BYTES,
    _compare_with_pdf: DOCUMENT_BYTES,
    _import_report: DOCUMENT_BYTES,
}


async def _read_body(request: Request, limit_bytes: int) -> bytes:
    """Read a request's body, and stop as soon as it is too large."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit_bytes:
            raise RequestRefused(f"This is too large: the limit is {limit_bytes:,} bytes.")
    return bytes(body)


def _endpoint(editor: Editor, handler: Handler) -> Callable[[Request], Awaitable[Response]]:
    """Wrap a handler: it runs in a thread under the editor's lock, and a refusal becomes a 400."""

    def handle(sent: PageRequest) -> Response:
        with nullcontext() if handler in _UNLOCKED else editor.lock:
            return handler(editor, sent) or Response(status_code=204)

    async def endpoint(request: Request) -> Response:
        try:
            limit = _BODY_BYTES.get(handler, limits.FILE_BYTES)
            body = await _read_body(request, limit) if request.method == "POST" else b""
            sent = PageRequest(dict(request.query_params), body)
            return await run_in_threadpool(handle, sent)
        except RequestRefused as refusal:
            message = str(refusal)
        except InputError as error:
            message = without_root(editor.root, str(error))
        except OSError as error:
            message = f"The file cannot be written: {error.strerror}."
        if "text/html" in request.headers.get("accept", ""):
            return _page("refused.html", 400, message=message)
        return PlainTextResponse(message.encode(errors="replace"), 400)

    return endpoint


def application(root: Path, secret: str, port: int, watcher: Watcher) -> ASGIApp:
    """Make the web application, with every address under the secret."""
    editor = Editor(root)
    pages: dict[str, Handler] = {
        "": _home_page,
        "list": _product_list,
        **{view: _product_page(view) for view in ("form", "edit", "tables", "compare")},
        "summary": _design_summary,
        "imported": _imported_report,
        "progress": _import_progress,
        "download": _download,
    }
    forms = {"new": _new_product, "examples": _examples}
    changes: dict[str, Handler] = {
        "follow": _synchronise,
        "answer": _answer_question,
        "choose": _choose_option,
        "image": _save_image,
        "copy-table": _copy_table,
        "variant": _create_variant,
        "rename": _rename,
        "delete": _delete,
        "restore": _restore,
        "import": _import_report,
        "comparison": _compare_with_pdf,
        "role": _set_column_role,
        "sheets": _set_sheets,
        "table": _set_table,
        "undone": _resolve_lost_edit,
        "clipboard": _convert_clipboard,
    }

    async def events(_: Request) -> Response:
        return StreamingResponse(watcher.stream(), media_type="text/event-stream")

    routes = [
        Route(f"/{name}", _endpoint(editor, handler), methods=methods)
        for handlers, methods in ((pages, ["GET"]), (forms, ["GET", "POST"]), (changes, ["POST"]))
        for name, handler in handlers.items()
    ]
    static = Mount("/static", _TypedFiles(directory=Path(__file__).with_name("static")))
    fonts = Mount("/fonts", _TypedFiles(packages=[("font_source_sans_pro", "files")]))
    cjk = Mount("/cjk", _TypedFiles(packages=[("noto_cjk_sans_jp_regular", ".")]))
    inner = Mount(f"/{secret}", routes=[*routes, Route("/events", events), static, fonts, cjk])
    return AccessGuard(Starlette(routes=[inner], lifespan=watcher.running), secret, port)
