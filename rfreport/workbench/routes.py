"""The web application: its addresses, their limits, and how a refusal reaches the page."""

from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from rfreport.common import limits
from rfreport.errors import InputError
from rfreport.importing.limits import DOCUMENT_BYTES
from rfreport.workbench import handlers
from rfreport.workbench.access_guard import AccessGuard
from rfreport.workbench.confined_files import RequestRefused, without_root
from rfreport.workbench.editor import Editor
from rfreport.workbench.handlers import Handler, PageRequest, page_response
from rfreport.workbench.watching import Watcher

# Stated here, since Python would ask the Windows registry, where .js may be text/plain.
_MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".otf": "font/otf",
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


class _Address(NamedTuple):
    """How the requests to one address are handled."""

    handler: Handler
    methods: tuple[str, ...]
    body_bytes: int = limits.FILE_BYTES
    # Typing goes on during work that takes seconds. Its handler takes the lock if it needs it.
    takes_lock: bool = True


_GET, _POST = ("GET",), ("POST",)
# A file's text comes twice, with JSON's escapes; and Word wraps a table in much HTML.
_WRAPPED_TEXT_BYTES = 5 * limits.FILE_BYTES
_ADDRESSES = {
    # The list of products
    "": _Address(handlers.home_page, _GET),
    "list": _Address(handlers.product_list, _GET),
    "new": _Address(handlers.new_product, _GET + _POST),
    "examples": _Address(handlers.choose_example, _GET + _POST),
    "restore": _Address(handlers.restore, _POST),
    "import": _Address(handlers.import_report, _POST, DOCUMENT_BYTES, takes_lock=False),
    "progress": _Address(handlers.import_progress, _GET, takes_lock=False),
    "imported": _Address(handlers.imported_report, _GET, takes_lock=False),
    # A product's tabs, and what is made from it
    **{
        view: _Address(handlers.product_page(view), _GET)
        for view in ("form", "edit", "tables", "compare")
    },
    "summary": _Address(handlers.design_summary, _GET, takes_lock=False),
    "download": _Address(handlers.download, _GET, takes_lock=False),
    "comparison": _Address(handlers.compare_with_pdf, _POST, DOCUMENT_BYTES, takes_lock=False),
    # Changes to a product
    "follow": _Address(handlers.synchronise, _POST, _WRAPPED_TEXT_BYTES),
    "undone": _Address(handlers.resolve_lost_edit, _POST),
    "answer": _Address(handlers.answer_question, _POST),
    "choose": _Address(handlers.choose_option, _POST),
    "image": _Address(handlers.save_image, _POST, limits.IMAGE_BYTES),
    "variant": _Address(handlers.create_variant, _POST),
    "rename": _Address(handlers.rename, _POST),
    "delete": _Address(handlers.delete, _POST),
    # Its power tables
    "clipboard": _Address(handlers.convert_clipboard, _POST, _WRAPPED_TEXT_BYTES),
    "table": _Address(handlers.set_table, _POST),
    "copy-table": _Address(handlers.copy_table, _POST),
    "sheets": _Address(handlers.set_sheets, _POST),
    "role": _Address(handlers.set_column_role, _POST),
}


async def _read_body(request: Request, limit_bytes: int) -> bytes:
    """Read a request's body, and stop as soon as it is too large."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit_bytes:
            raise RequestRefused(f"This is too large: the limit is {limit_bytes:,} bytes.")
    return bytes(body)


def _endpoint(editor: Editor, address: _Address) -> Callable[[Request], Awaitable[Response]]:
    """Wrap a handler: it runs in a thread under the editor's lock, and a refusal becomes a 400."""

    def handle(sent: PageRequest) -> Response:
        with editor.lock if address.takes_lock else nullcontext():
            return address.handler(editor, sent) or Response(status_code=204)

    async def endpoint(request: Request) -> Response:
        try:
            body = (
                await _read_body(request, address.body_bytes) if request.method == "POST" else b""
            )
            sent = PageRequest(dict(request.query_params), body)
            return await run_in_threadpool(handle, sent)
        except RequestRefused as refusal:
            message = str(refusal)
        except InputError as error:
            message = without_root(editor.root, str(error))
        except OSError as error:
            message = f"The file cannot be written: {error.strerror}."
        if "text/html" in request.headers.get("accept", ""):
            return page_response("refused.html", 400, message=message)
        return PlainTextResponse(message.encode(errors="replace"), 400)

    return endpoint


def application(root: Path, secret: str, port: int, watcher: Watcher) -> ASGIApp:
    """Make the web application, with every address under the secret."""
    editor = Editor(root)

    async def events(_: Request) -> Response:
        return StreamingResponse(watcher.stream(), media_type="text/event-stream")

    routes = [
        Route(f"/{name}", _endpoint(editor, address), methods=address.methods)
        for name, address in _ADDRESSES.items()
    ]
    static = Mount("/static", _TypedFiles(directory=Path(__file__).with_name("static")))
    fonts = Mount("/fonts", _TypedFiles(packages=[("font_source_sans_pro", "files")]))
    cjk = Mount("/cjk", _TypedFiles(packages=[("noto_cjk_sans_jp_regular", ".")]))
    inner = Mount(f"/{secret}", routes=[*routes, Route("/events", events), static, fonts, cjk])
    return AccessGuard(Starlette(routes=[inner], lifespan=watcher.running), secret, port)
