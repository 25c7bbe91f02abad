import asyncio

import httpx
import pytest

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
