"""Lets in only requests that come from our own page, with the secret in their address."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"

_HEADERS = {
    # The exhibit carries its own styles, fonts and images, and is shown under the same policy.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class AccessGuard:
    """Checks each request's host, origin and secret, and adds security headers to the reply.

    The secret is in the path, since a cookie would go to every other port of this machine.
    """

    def __init__(self, app: ASGIApp, secret: str, port: int) -> None:
        self.app, self.secret = app, secret.encode()
        self.hosts = [f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")]

    def _reason_to_refuse(self, scope: Scope) -> str | None:
        headers = Headers(scope=scope)
        host = headers.get("host")
        if host not in self.hosts:
            return "The workbench answers only at the address that it printed."
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return "The workbench answers only its own page."
        first = scope["path"].removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(first.encode(errors="replace"), self.secret):
            return "Open the whole address that `rfreport serve` printed. It is new at each start."
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if "etag" not in headers:  # only the package's own files have one
                    headers["Cache-Control"] = "no-store"
            await send(message)

        reason = None if scope["type"] == "lifespan" else self._reason_to_refuse(scope)
        app = PlainTextResponse(reason, 403) if reason else self.app
        await app(scope, receive, with_headers)
