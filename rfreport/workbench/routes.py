"""The workbench's addresses. Each reads a request, calls the editor, and makes a response."""

import mimetypes
from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from pathlib import Path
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

from rfreport.common import limits
from rfreport.workbench import new_product_form, spec_changes
from rfreport.workbench.access_guard import AccessGuard
from rfreport.workbench.clipboard import tab_separated
from rfreport.workbench.confined_files import RequestRefused, page_path
from rfreport.workbench.editor import Editor, EditorState
from rfreport.workbench.examples import copy_example, examples
from rfreport.workbench.page_templates import address, render_template
from rfreport.workbench.watching import Watcher

# A file's text comes twice, with JSON's escapes; and Word wraps a table in much HTML.
_LARGE_BODY_BYTES = 5 * limits.FILE_BYTES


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
        "undone": lambda status: list(editor.texts.lost_edits(status.texts)),
        "page_path": lambda path: page_path(editor.root, path),
    }


def _product_list(editor: Editor, _: PageRequest) -> Response:
    return _page("parts/list.html", **_product_list_values(editor))


def _form_page(form: new_product_form.NewProductForm, added: bool = False) -> Response:
    status = 400 if form.errors else 200
    return _page("new.html", status, form=form, added=added, choices=new_product_form)


def _new_product(editor: Editor, sent: PageRequest) -> Response:
    """Show the form for a new product, add or remove a radio in it, or create its spec."""
    form = new_product_form.NewProductForm.from_fields(sent.fields)
    more = {"add": 1, "remove": -1}.get(sent.field("radios"), 0)
    if more or not sent.body:
        form.radios = min(max(form.radios + more, 1), limits.RADIOS)
        return _form_page(form, added=bool(more))
    if not (path := form.create(editor.root)):
        return _form_page(form)
    page = "tables" if form.needs_table else "edit"
    return RedirectResponse(address(page, spec=page_path(editor.root, path)), 303)


def _examples(editor: Editor, sent: PageRequest) -> Response:
    """List the examples, or copy the chosen one into the workspace."""
    if not sent.body:
        return _page("examples.html", examples=examples())
    path = copy_example(editor.root, sent.field("example"), sent.field("name"))
    return RedirectResponse(address("edit", spec=page_path(editor.root, path)), 303)


def _product_page(editor: Editor, sent: PageRequest, file: str | None = None) -> Response:
    """Show a product with `file` in its editor; with no file, show its power tables."""
    product, _ = editor.statuses.find_product(sent.spec)
    return _page("product.html", spec=page_path(editor.root, product.spec), file=file)


def _edit_page(editor: Editor, sent: PageRequest) -> Response:
    return _product_page(editor, sent, sent.query.get("file", sent.spec))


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
    name, data = editor.document(sent.spec, sent.query.get("kind", ""), sent.query.get("rules"))
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(data, 200, headers, mimetypes.guess_type(name)[0] or "application/octet-stream")


async def _read_body(request: Request, limit_bytes: int) -> bytes:
    """Read a request's body, and stop as soon as it is too large."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit_bytes:
            raise RequestRefused(f"This is too large: the limit is {limits.FILE_BYTES:,} bytes.")
    return bytes(body)


def _endpoint(editor: Editor, handler: Handler) -> Callable[[Request], Awaitable[Response]]:
    """Wrap a handler: it runs in a thread under the editor's lock, and a refusal becomes a 400."""

    def handle(sent: PageRequest) -> Response:
        # A PDF takes a second or two, in which typing goes on.
        with nullcontext() if handler is _download else editor.lock:
            return handler(editor, sent) or Response(status_code=204)

    async def endpoint(request: Request) -> Response:
        try:
            limit = (
                _LARGE_BODY_BYTES
                if handler in (_synchronise, _convert_clipboard)
                else limits.FILE_BYTES
            )
            body = await _read_body(request, limit) if request.method == "POST" else b""
            sent = PageRequest(dict(request.query_params), body)
            return await run_in_threadpool(handle, sent)
        except RequestRefused as refusal:
            message = str(refusal)
        except OSError as error:
            message = f"The file cannot be written: {error.strerror}."
        if "text/html" in request.headers.get("accept", ""):
            return _page("refused.html", 400, message=message)
        return PlainTextResponse(message.encode(errors="replace"), 400)

    return endpoint


def application(root: Path, secret: str, port: int, watcher: Watcher) -> ASGIApp:
    """Make the web application, with every address under the secret."""
    editor = Editor(root)
    pages = {
        "": _home_page,
        "list": _product_list,
        "edit": _edit_page,
        "tables": _product_page,
        "download": _download,
    }
    forms = {"new": _new_product, "examples": _examples}
    changes: dict[str, Handler] = {
        "follow": _synchronise,
        "answer": _answer_question,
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
    static = Mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    fonts = Mount("/fonts", StaticFiles(packages=[("font_source_sans_pro", "files")]))
    cjk = Mount("/cjk", StaticFiles(packages=[("noto_cjk_sans_jp_regular", ".")]))
    inner = Mount(f"/{secret}", routes=[*routes, Route("/events", events), static, fonts, cjk])
    return AccessGuard(Starlette(routes=[inner], lifespan=watcher.running), secret, port)
