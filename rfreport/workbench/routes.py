"""The workbench's addresses. Each reads a request, calls the bench, and makes a response."""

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
from rfreport.workbench import decisions, short_form
from rfreport.workbench.bench import Bench, Typed
from rfreport.workbench.clipboard import tab_separated
from rfreport.workbench.confined import Refusal, shown
from rfreport.workbench.examples import copy_example, examples
from rfreport.workbench.filling import address, fill
from rfreport.workbench.guard import Guard
from rfreport.workbench.watching import Watcher

# A file's text comes twice, with JSON's escapes; and Word wraps a table in much HTML.
_WRAPPED_BYTES = 5 * limits.FILE_BYTES


class Sent(NamedTuple):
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


Handler = Callable[[Bench, Sent], Response | None]


def _page(template: str, status: int = 200, **values: Any) -> Response:
    return Response(fill(template, **values).encode(errors="replace"), status, None, "text/html")


def _home(bench: Bench, _: Sent) -> Response:
    return _page("home.html", folder=bench.root.name, **_listing(bench))


def _listing(bench: Bench) -> dict[str, Any]:
    return {
        "standings": bench.standings.every(),
        "undone": lambda standing: list(bench.texts.undone(standing.texts)),
        "shown": lambda path: shown(bench.root, path),
    }


def _list(bench: Bench, _: Sent) -> Response:
    return _page("parts/list.html", **_listing(bench))


def _form(form: short_form.ShortForm, added: bool = False) -> Response:
    status = 400 if form.errors else 200
    return _page("new.html", status, form=form, added=added, choices=short_form)


def _new(bench: Bench, sent: Sent) -> Response:
    form = short_form.ShortForm.sent(sent.fields)
    more = {"add": 1, "remove": -1}.get(sent.field("radios"), 0)
    if more or not sent.body:
        form.radios = min(max(form.radios + more, 1), limits.RADIOS)
        return _form(form, added=bool(more))
    if not (path := form.create(bench.root)):
        return _form(form)
    page = "tables" if form.needs_table else "edit"
    return RedirectResponse(address(page, spec=shown(bench.root, path)), 303)


def _examples(bench: Bench, sent: Sent) -> Response:
    if not sent.body:
        return _page("examples.html", examples=examples())
    path = copy_example(bench.root, sent.field("example"), sent.field("name"))
    return RedirectResponse(address("edit", spec=shown(bench.root, path)), 303)


def _product(bench: Bench, sent: Sent, file: str | None = None) -> Response:
    product, _ = bench.standings.named(sent.spec)
    return _page("product.html", spec=shown(bench.root, product.spec), file=file)


def _edit(bench: Bench, sent: Sent) -> Response:
    return _product(bench, sent, sent.query.get("file", sent.spec))


def _follow(bench: Bench, sent: Sent) -> Response:
    try:
        typed = Typed.model_validate_json(sent.body)
    except ValidationError:
        raise Refusal("This holds a character that is not text.") from None
    return JSONResponse(bench.follow(sent.spec, typed))


def _spec(bench: Bench, sent: Sent) -> Path:
    return Path(bench.standings.named(sent.spec)[0].spec)


def _answer(bench: Bench, sent: Sent) -> None:
    standing = bench.standings.of(sent.spec)
    decisions.answer(bench.texts, standing, sent.field("question"), sent.field("reason"))


def _role(bench: Bench, sent: Sent) -> None:
    decisions.set_role(
        bench.texts, _spec(bench, sent), *map(sent.field, ("radio", "column", "role"))
    )


def _sheets(bench: Bench, sent: Sent) -> None:
    sheets = sent.fields.get("sheet", [])
    decisions.set_sheets(bench.texts, _spec(bench, sent), sent.field("radio"), sheets)


def _table(bench: Bench, sent: Sent) -> None:
    radio, name = sent.query.get("radio", ""), sent.query.get("name", "")
    decisions.set_table(bench.texts, _spec(bench, sent), radio, sent.body, name)


def _undone(bench: Bench, sent: Sent) -> None:
    bench.texts.settle(sent.field("id"), restore=sent.field("choice") == "restore")


def _clipboard(_: Bench, sent: Sent) -> Response:
    return PlainTextResponse(tab_separated(sent.body.decode(errors="replace")))


def _download(bench: Bench, sent: Sent) -> Response:
    name, data = bench.document(sent.spec, sent.query.get("kind", ""), sent.query.get("rules"))
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(data, 200, headers, mimetypes.guess_type(name)[0] or "application/octet-stream")


async def _body(request: Request, limit_bytes: int) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit_bytes:
            raise Refusal(f"This is too large: the limit is {limits.FILE_BYTES:,} bytes.")
    return bytes(body)


def _endpoint(bench: Bench, handler: Handler) -> Callable[[Request], Awaitable[Response]]:
    def handle(sent: Sent) -> Response:
        # A PDF takes a second or two, in which typing goes on.
        with nullcontext() if handler is _download else bench.lock:
            return handler(bench, sent) or Response(status_code=204)

    async def endpoint(request: Request) -> Response:
        try:
            limit = _WRAPPED_BYTES if handler in (_follow, _clipboard) else limits.FILE_BYTES
            body = await _body(request, limit) if request.method == "POST" else b""
            sent = Sent(dict(request.query_params), body)
            return await run_in_threadpool(handle, sent)
        except Refusal as refusal:
            message = str(refusal)
        except OSError as error:
            message = f"The file cannot be written: {error.strerror}."
        if "text/html" in request.headers.get("accept", ""):
            return _page("refused.html", 400, message=message)
        return PlainTextResponse(message.encode(errors="replace"), 400)

    return endpoint


def application(root: Path, secret: str, port: int, watcher: Watcher) -> ASGIApp:
    bench = Bench(root)
    pages = {"": _home, "list": _list, "edit": _edit, "tables": _product, "download": _download}
    forms = {"new": _new, "examples": _examples}
    changes: dict[str, Handler] = {
        "follow": _follow,
        "answer": _answer,
        "role": _role,
        "sheets": _sheets,
    }
    changes |= {"table": _table, "undone": _undone, "clipboard": _clipboard}

    async def events(_: Request) -> Response:
        return StreamingResponse(watcher.stream(), media_type="text/event-stream")

    routes = [
        Route(f"/{name}", _endpoint(bench, handler), methods=methods)
        for handlers, methods in ((pages, ["GET"]), (forms, ["GET", "POST"]), (changes, ["POST"]))
        for name, handler in handlers.items()
    ]
    static = Mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    fonts = Mount("/fonts", StaticFiles(packages=[("font_source_sans_pro", "files")]))
    cjk = Mount("/cjk", StaticFiles(packages=[("noto_cjk_sans_jp_regular", ".")]))
    inner = Mount(f"/{secret}", routes=[*routes, Route("/events", events), static, fonts, cjk])
    return Guard(Starlette(routes=[inner], lifespan=watcher.running), secret, port)
