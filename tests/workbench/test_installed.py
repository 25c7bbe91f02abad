import subprocess
import sys
import zipfile
from pathlib import Path

import httpx

from benchmarks.browsing import serving


def test_it_works_from_a_wheel_outside_the_checkout(tmp_path, monkeypatch):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    monkeypatch.setenv("PYTHONPATH", str(site))
    with (site / "rfreport/workbench/static/product.js").open("a", encoding="utf-8") as script:
        script.write("// The installed copy.")
    (workspace := tmp_path / "exhibits").mkdir()
    with (
        serving(workspace) as address,
        httpx.Client(base_url=address, follow_redirects=True, trust_env=False, timeout=60) as page,
    ):
        assert page.get("static/product.js").text.endswith("The installed copy.")
        for font in ("fonts/SourceSansPro-Regular.ttf", "cjk/NotoSansCJKjp-Regular.otf"):
            assert font in page.get("static/common.css").text and page.head(font).is_success
        opened = page.post("examples", data={"example": "thermostat"}).url.params
        reply = page.post("follow", params=opened, json={"file": opened["spec"]}).json()
    assert "Example smart thermostat" in reply["exhibit"]
