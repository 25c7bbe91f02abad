import mimetypes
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


def test_every_route_is_behind_the_guard(page, tmp_path):
    [secret_mount] = page._transport.app.app.routes
    assert len(secret_mount.routes) > 25
    for route in secret_mount.routes:
        for method in getattr(route, "methods", ["GET"]):
            assert page.request(method, ORIGIN + route.path).status_code == 403
            foreign = page.request(method, route.path[1:], headers={"origin": "null"})
            assert foreign.status_code == 403
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("spec", ["specs/link.yaml", "specs/folder/other.yaml", "../{}/other.yaml"])
def test_no_route_reaches_a_spec_outside(page, tmp_path, outside, spec):
    (tmp_path / "specs").mkdir()
    (tmp_path / "specs/folder").symlink_to(outside)
    (tmp_path / "specs/link.yaml").symlink_to(outside / "other.yaml")
    spec = spec.format(outside.name)
    for action in ("variant", "rename", "delete", "choose", "copy-table", "comparison", "restore"):
        assert page.decide(action, spec, name="x", file=spec, id=spec).status_code == 400, action
    for name in ("summary", "imported"):
        assert page.get(name, params={"spec": spec}).status_code == 400
    edit = {"file": spec, "view": "form", "base": "", "text": "a: b", "edit": {"path": ["a"]}}
    assert "Private" not in page.post("follow", params={"spec": spec}, json=edit).text
    assert {path.name for path in (tmp_path / "specs").iterdir()} == {"folder", "link.yaml"}


def test_nothing_is_saved_or_deleted_into_a_folder_outside(page, write, tmp_path, outside, tag):
    path = write(tag)
    for name in ("_folder", ".deleted"):
        (tmp_path / "specs" / name).symlink_to(outside)
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
    query = {"spec": "specs/product.yaml", "name": "../../Logo.exe"}
    for file in ("specs/_folder/other.yaml", f"../{outside.name}/other.yaml"):
        assert page.post("image", params=query | {"file": file}, content=svg).status_code == 400
    assert page.post("image", params=query, content=svg).text == "logo.svg"
    for content in (b"text", b"x" * (limits.IMAGE_BYTES + 1)):
        assert page.post("image", params=query, content=content).status_code == 400
    assert page.decide("delete").status_code == 400 and path.exists()


def test_a_form_shows_nothing_of_a_base_outside(page, write, outside):
    write(f"extends: {outside / 'other.yaml'}\n")
    assert "Product name" in page.form() and "Private" not in page.form()


def test_static_files_have_their_types_whatever_the_system_says(page, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert mimetypes.guess_type("live.js")[0] == "text/plain"
    assert page.get("static/live.js").headers["content-type"].startswith("text/javascript")


def test_a_get_changes_nothing(page, tmp_path):
    page.request("GET", "examples?example=key-fob", data={"example": "key-fob"})
    for action in ("answer", "choose", "variant", "rename", "delete", "restore", "import", "image"):
        assert page.get(action).status_code == 405
    assert not list(tmp_path.iterdir())


def test_a_page_takes_nothing_from_the_network(page, write, tag):
    write(tag)
    for name in (
        "",
        "new",
        "examples",
        "edit?spec=specs/product.yaml",
        "form?spec=specs/product.yaml",
    ):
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
    assert "outside" in page.post("import", params={"name": "a.txt"}, content="Power").text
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
