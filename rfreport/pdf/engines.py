"""Makes a PDF from HTML, with WeasyPrint or PlutoPrint. `make_pdf` shows the whole sequence."""

import contextlib
import sys
import threading
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec
from typing import Any, NamedTuple

from rfreport.errors import InputError, Place, Problem, quoted, refusal
from rfreport.pdf.typeset import FontCache, Typeset

__all__ = ["ENGINES", "Choice", "FontCache", "Pdf", "choose_engine", "make_pdf", "preload_engine"]

_MODULES = {"weasyprint": "rfreport.pdf.weasy", "plutoprint": "rfreport.pdf.pluto"}
ENGINES = tuple(_MODULES)
MAX_BYTES = 6_000_000  # what one certification body accepts

_INSTALL_PANGO = {
    "darwin": "brew install pango",
    "win32": "install MSYS2, and in its shell run: pacman -S mingw-w64-x86_64-pango",
}.get(
    sys.platform,
    "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(on Fedora: sudo dnf install pango)",
)
_INSTALL_PLUTO = 'pip install "plutoprint>=0.23,<0.24"'
_HOW_TO_INSTALL = {
    "weasyprint": f"WeasyPrint needs the Pango libraries; to install them: {_INSTALL_PANGO}",
    "plutoprint": f"PlutoPrint does not load; to install it: {_INSTALL_PLUTO}",
    None: f"a PDF needs an engine. Either run: {_INSTALL_PLUTO}; or install the Pango libraries "
    f"for WeasyPrint: {_INSTALL_PANGO}",
}
_FALLBACK_NOTICE = "WeasyPrint cannot load the Pango libraries here, so PlutoPrint makes the PDFs."
_IMPORT_ERRORS: dict[str, str] = {}  # why an engine that is installed did not load
# An engine's log, its fonts and the environment belong to the whole process.
_ENGINE_LOCK = threading.Lock()


class Choice(NamedTuple):
    """The engine that will be used."""

    name: str
    notice: str | None = None  # for the caller to say once


class Pdf(NamedTuple):
    """A finished PDF file, and the warnings that making it gave."""

    data: bytes
    warnings: list[str]


@cache
def _import_engine(name: str) -> Any:
    """Import our module for an engine, or return None if the engine does not load."""
    try:
        return import_module(_MODULES[name])
    except (ImportError, OSError) as error:
        is_absent = isinstance(error, ModuleNotFoundError) and error.name == name
        lacks_pango = name == "weasyprint" and isinstance(error, OSError)
        if not (is_absent or lacks_pango):
            _IMPORT_ERRORS[name] = str(error).rstrip(".")
        return None


def _no_engine_error(asked: str | None, place: Place) -> InputError:
    """Say how to install an engine, and give the cause if one is there but broken."""
    sentences = [_HOW_TO_INSTALL[asked or None]]
    sentences += [
        f"If that is done, install rfreport again in a new environment: {name} could not be "
        f"imported ({cause})"
        for name, cause in _IMPORT_ERRORS.items()
        if not asked or name == asked
    ]
    return refusal(place, ". ".join(sentences))


def _is_found_without_import(name: str) -> bool:
    """Look for WeasyPrint and Pango. This spares an idle build half a second of imports."""
    with contextlib.suppress(ImportError, OSError, ValueError):
        folders = (spec := find_spec(name)) and spec.submodule_search_locations
        if folders and name == "weasyprint" and PathFinder.find_spec("text", folders):
            import_module("cffi").FFI().dlopen("libpangoft2-1.0.so.0")
            return True
    return False


@cache
def _is_available(name: str) -> bool:
    return _is_found_without_import(name) or _import_engine(name) is not None


def choose_engine(asked: str | None = None, place: Place | None = None) -> Choice:
    """Choose the engine that was asked for; else WeasyPrint if it loads; else PlutoPrint."""
    place = (place or Place("rfreport"))._replace(field="engine")
    if asked and asked not in ENGINES:
        raise refusal(place, f"there is no engine {quoted(asked)}; choose {' or '.join(ENGINES)}")
    for name in [asked] if asked else ENGINES:
        if _is_available(name):
            return Choice(name, None if asked or name == ENGINES[0] else _FALLBACK_NOTICE)
    raise _no_engine_error(asked, place)


def _load_engine(asked: str | None, place: Place) -> Any:
    """Import the chosen engine's module, or raise InputError with how to install it."""
    choose_engine(asked, place)
    if module := next(filter(None, map(_import_engine, [asked] if asked else ENGINES)), None):
        return module
    raise _no_engine_error(asked, place._replace(field="engine"))


def preload_engine(engine: str | None = None) -> None:
    """Import all that a PDF needs. If something is missing, the first PDF will say so."""
    with contextlib.suppress(InputError, ImportError):
        _load_engine(engine, Place("spec"))
        import_module("rfreport.pdf.attachment")


def _collect_warnings(typeset: Typeset, data: bytes) -> list[str]:
    """Add warnings about system fonts and about the file's size to the engine's own."""
    warnings = [
        f"The font {family} comes from this machine, so another may give other pages. "
        "Put it in templates/fonts/, or, if an SVG uses it, turn that text into outlines."
        for family in sorted(typeset.system_fonts)
    ]
    if len(data) > MAX_BYTES:
        warnings.append(
            f"The PDF is {len(data) / 1e6:.1f} MB, and some certification bodies take at most "
            f"{MAX_BYTES / 1e6:.0f} MB. Use smaller images."
        )
    return [*typeset.warnings, *warnings]


def make_pdf(
    html: str,
    result: dict[str, Any],
    place: Place,
    kept: FontCache | None = None,
    engine: str | None = None,
) -> Pdf:
    """Typeset the page, and attach the result. Raises InputError if anything was not drawn.

    `result` is the Result's JSON form with its "printed" lines. `place` is the spec, for errors.
    `kept` holds the last page's fonts and stylesheets, for a next page with the same ones.
    """
    from rfreport.page import artwork
    from rfreport.pdf import objects
    from rfreport.pdf.attachment import attach

    module, place = _load_engine(engine, place), place._replace(field="pdf")
    with _ENGINE_LOCK:
        page = artwork.prepare_images(html)
        typeset: Typeset = module.typeset(page, {} if kept is None else kept)
    if errors := page.errors or typeset.errors:
        advice = "look for it in templates/house.css, your other templates and your images"
        raise InputError(Problem(place, f"{error.rstrip('.')}; {advice}") for error in errors)
    for stream in objects.streams_of(typeset.document):
        objects.remove_keys(stream, "/Interpolate")  # ISO 19005-3, 6.2.8 forbids it
    attach(typeset.document, result)
    data = objects.save(typeset.document)
    return Pdf(data, [*page.warnings, *_collect_warnings(typeset, data)])
