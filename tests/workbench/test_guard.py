import re
import socket
from urllib.parse import urlsplit

import httpx
import psutil
import pytest

from benchmarks.browsing import serving
from rfreport import InputError
from rfreport.common import limits
from rfreport.workbench.server import serve

ORIGIN = "http://127.0.0.1:8123"


@pytest.fixture
def outside(tmp_path_factory, tag):
    folder = tmp_path_factory.mktemp("outside")
    (folder / "other.yaml").write_text(tag.replace("Example tag", "Private"))
    (folder / "other.csv").write_text("Mode,Frequency (MHz),Power (dBm)\nPrivate,2480,1\n")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    yield folder
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize("path", ["/", "/secre/", "/secret2/", "/static/live.js", "/events", "/é/"])
def test_the_secret_is_needed(page, path):
    response = page.get(ORIGIN + path)
    assert (response.status_code, "secret" in response.text) == (403, False)


@pytest.mark.parametrize(
    "headers",
    [
        {"host": "example.invalid:8123"},
        {"host": "127.0.0.1:8124"},
        {"origin": "http://example.invalid"},
        {"origin": "http://127.0.0.1:8124"},
        {"origin": "null"},
    ],
)
def test_another_host_or_origin_is_refused(page, tmp_path, headers):
    assert page.get("", headers=headers).status_code == 403
    assert page.post("examples", data={"example": "key-fob"}, headers=headers).status_code == 403
    assert not list(tmp_path.iterdir())
    assert page.get("", headers={"origin": ORIGIN}).status_code == 200


def test_a_get_changes_nothing(page, tmp_path):
    page.request("GET", "examples?example=key-fob", data={"example": "key-fob"})
    assert page.get("answer").status_code == 405
    assert not list(tmp_path.iterdir())


def test_a_page_takes_nothing_from_the_network(page, write, tag):
    write(tag)
    for name in ("", "new", "examples", "edit?spec=specs/product.yaml"):
        response = page.get(name)
        assert (
            "default-src 'none'; script-src 'self'" in response.headers["content-security-policy"]
        )
        assert "://" not in response.text
        for file in re.findall(r'"(static/[^"]+)"', response.text):
            assert page.get(file).status_code == 200


def test_it_listens_on_loopback_only_with_a_new_secret_each_time(tmp_path):
    with serving(tmp_path) as first, serving(tmp_path) as second:
        assert urlsplit(first).path != urlsplit(second).path and len(urlsplit(first).path) > 30
        servers = [each for each in psutil.Process().children() if "serve" in each.cmdline()]
        sockets = [each for server in servers for each in server.net_connections()]
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
        assert httpx.get(first, trust_env=False).status_code == 200


def test_a_port_in_use_is_a_plain_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="--port"):
        serve(tmp_path, taken.getsockname()[1], browser=False)


@pytest.mark.parametrize("way", ["whole path", "..", "link", "linked folder"])
@pytest.mark.parametrize("name", ["other.yaml", "other.csv"])
def test_a_spec_reaches_nothing_outside(page, write, tmp_path, outside, way, name):
    spec = write("")
    (spec.parent / f"_{name}").symlink_to(outside / name)
    (spec.parent / "_folder").symlink_to(outside)
    written = {
        "whole path": outside / name,
        "..": f"../../{outside.name}/{name}",
        "link": f"_{name}",
        "linked folder": f"_folder/{name}",
    }[way]
    radio = f"radios: [{{name: BLE, gain: 0 dBi, modes_from: {written}}}]"
    table = f"product: Tag\nrules: fcc-v06\nseparation: 5 mm\n{radio}"
    write(f"extends: {written}" if name.endswith("yaml") else table)
    file = str(written) if way == "whole path" else f"specs/{written}"
    replies = [page.follow(), page.follow(None), page.follow(file), page.download().text]
    replies += [page.follow(file, base="", text="x"), page.follow(file, text="x", remedy="again")]
    assert "outside the workspace" in replies[0]["parts"]["notes"]
    assert "Private" not in str(replies) + page.get("").text


def test_a_linked_spec_or_folder_is_neither_shown_nor_written(page, tmp_path, outside):
    (tmp_path / "specs").mkdir()
    (tmp_path / "specs/folder").symlink_to(outside)
    (tmp_path / "specs/product.yaml").symlink_to(outside / "other.yaml")
    listed = page.get("").text
    assert "outside the workspace" in listed and "Private" not in listed and "folder/" not in listed
    assert "text" not in page.follow()
    for spec in ("specs/folder/other.yaml", f"../{outside.name}/other.yaml"):
        assert page.download(spec=spec).status_code == 400
    assert "text" not in page.follow("specs/folder/new.yaml", text="x", remedy="again")


def test_nothing_is_made_through_a_linked_specs_folder(page, tmp_path, outside):
    (tmp_path / "specs").symlink_to(outside)
    assert page.post("examples", data={"example": "thermostat"}).status_code == 400
    assert "Private" not in page.get("").text


@pytest.mark.parametrize("file", ["Snakefile", "config.yaml", "specs/../config.yaml", "specs/a.py"])
def test_only_specs_and_tables_can_be_edited(page, write, tag, file):
    write(tag)
    path = write("kept", file)
    assert "text" not in page.follow(file, base="kept", text="changed")
    assert path.read_text() == "kept"


def test_an_upload_keeps_the_limit_and_cannot_choose_its_folder(page, write, tmp_path, tag):
    write(tag)
    refused = page.upload(b"x" * (limits.FILE_BYTES + 1), "BLE", "big.csv")
    assert (refused.status_code, "5,000,000 bytes" in refused.text) == (400, True)
    assert page.upload(b"x", "BLE", "Snakefile.py").status_code == 400
    assert page.upload(b"a,b", "BLE", "../../My $(powers).CSV").status_code == 204
    made = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.*")}
    assert made == {"specs/product.yaml", "specs/my-powers.csv"}


def test_typing_keeps_the_limit(page, write, tag):
    path = write(tag)
    reply = page.follow(base=tag, text=tag + "#" * limits.FILE_BYTES)
    assert "5,000,000 bytes" in reply["parts"]["trouble"] and path.read_text() == tag
