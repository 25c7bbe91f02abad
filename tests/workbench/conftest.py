import asyncio
import os

import httpx
import pytest
from playwright.sync_api import expect

from benchmarks.browsing import CHROMIUM, chromium, serving
from rfreport.workbench.routes import application
from rfreport.workbench.watching import Watcher

SPEC = "specs/product.yaml"


class InProcess(httpx.ASGITransport, httpx.BaseTransport):
    def handle_request(self, request):
        async def handled():
            response = await self.handle_async_request(request)
            await response.aread()
            return response

        done = asyncio.run(handled())
        return httpx.Response(done.status_code, headers=done.headers, content=done.content)


class Page(httpx.Client):
    """Sends what the page's script sends."""

    def follow(self, file=SPEC, spec=SPEC, **typed):
        response = self.post("follow", params={"spec": spec}, json={"file": file, **typed})
        assert response.status_code == 200, response.text
        return response.json()

    def edit(self, path, value="", action="set", spec=SPEC, **more):
        """Make one change in the form."""
        text = self.follow(spec, spec)["text"]
        edit = {"action": action, "path": path, "value": value}
        return self.follow(spec, spec, view="form", base=text, text=text, edit=edit, **more)

    def form(self, *shown, spec=SPEC):
        return self.follow(spec, spec, view="form", shown=shown)["parts"]["form"]

    def decide(self, action, spec=SPEC, **fields):
        return self.post(action, params={"spec": spec}, data=fields)

    def upload(self, content, radio, name=""):
        params = {"spec": SPEC, "radio": radio, "name": name}
        return self.post("table", params=params, content=content)

    def download(self, kind="pdf", spec=SPEC, **more):
        return self.get("download", params={"spec": spec, "kind": kind, **more})


@pytest.fixture
def page(tmp_path):
    """The workbench of the workspace into which `write` writes."""
    app = application(tmp_path, "secret", 8123, Watcher(tmp_path))
    address = "http://127.0.0.1:8123/secret/"
    return Page(transport=InProcess(app), base_url=address, follow_redirects=True)


@pytest.fixture(scope="module")
def browser():
    """With RFREPORT_NEEDS_BROWSER set, having none is a failure."""
    if not CHROMIUM and not os.environ.get("RFREPORT_NEEDS_BROWSER"):
        pytest.skip("Chromium is not installed")
    assert CHROMIUM, "install Chromium"
    expect.set_options(timeout=30_000)
    with chromium() as browser:
        yield browser


@pytest.fixture
def tab(browser, tmp_path):
    """At the list of an empty workspace. It must raise no error, and ask no other server."""
    with serving(tmp_path) as address:
        context = browser.new_context(
            base_url=address,
            permissions=["clipboard-write"],
            viewport={"width": 1366, "height": 768},
        )
        tab, faults = context.new_page(), []
        tab.on("pageerror", faults.append)
        tab.on("console", lambda said: "Content Security" in said.text and faults.append(said.text))
        ours = (address, "data:", "blob:")
        tab.on("request", lambda asked: asked.url.startswith(ours) or faults.append(asked.url))
        tab.goto(address)
        yield tab
        context.close()
    assert not faults


@pytest.fixture
def tag():
    """4 dBm is 2.5 mW, rounded to 3: (3 / 5) x sqrt(2.48) = 0.9, under the limit of 3.0."""
    return """\
# Our tag.
product:
  name: Example tag   # as on the label
rules: fcc-v06
separation: 5 mm
radios:
  - name: BLE
    gain: 1 dBi
    modes:
      - name: GFSK
        frequencies: 2480 MHz
        power: 3 ± 1 dBm
"""
