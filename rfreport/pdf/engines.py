"""HTML to PDF, through either of two engines."""

import contextlib
import sys
import threading
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec
from typing import Any, NamedTuple

from rfreport.errors import InputError, Place, Problem, quoted, refusal
from rfreport.pdf.typeset import KeptFonts, Typeset

__all__ = ["ENGINES", "Choice", "KeptFonts", "Pdf", "chosen_engine", "pdf_of", "warm"]

_MODULES = {"weasyprint": "rfreport.pdf.weasy", "plutoprint": "rfreport.pdf.pluto"}
ENGINES = tuple(_MODULES)
MOST_BYTES = 6_000_000  # what one certification body accepts

_INSTALL_PANGO = {
    "darwin": "brew install pango",
    "win32": "install MSYS2, and in its shell run: pacman -S mingw-w64-x86_64-pango",
}.get(
    sys.platform,
    "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(on Fedora: sudo dnf install pango)",
)
_INSTALL_PLUTO = 'pip install "plutoprint>=0.23,<0.24"'
_MISSING = {
    "weasyprint": f"WeasyPrint needs the Pango libraries; to install them: {_INSTALL_PANGO}",
    "plutoprint": f"PlutoPrint is not installed; to install it: {_INSTALL_PLUTO}",
    None: f"a PDF needs an engine. Either run: {_INSTALL_PLUTO}; or install the Pango libraries "
    f"for WeasyPrint: {_INSTALL_PANGO}",
}
_FALLEN_BACK = "WeasyPrint cannot load the Pango libraries here, so PlutoPrint makes the PDFs."
# An engine's log, its fonts and the environment belong to the whole process.
_ONE_AT_A_TIME = threading.Lock()


class Choice(NamedTuple):
    name: str
    notice: str | None = None  # for the caller to say once


class Pdf(NamedTuple):
    data: bytes
    warnings: list[str]


@cache
def _engine(name: str) -> Any:
    """Its module, or None if that does not load."""
    try:
        return import_module(_MODULES[name])
    except (ImportError, OSError):
        return None


def _is_plainly_there(name: str) -> bool:
    """Spares a build with nothing to do the half second that importing WeasyPrint takes."""
    with contextlib.suppress(ImportError, OSError, ValueError):
        folders = (spec := find_spec(name)) and spec.submodule_search_locations
        if folders and name == "weasyprint" and PathFinder.find_spec("text", folders):
            import_module("cffi").FFI().dlopen("libpangoft2-1.0.so.0")
            return True
    return False


@cache
def _loads(name: str) -> bool:
    return _is_plainly_there(name) or _engine(name) is not None


def chosen_engine(asked: str | None = None, place: Place | None = None) -> Choice:
    """The engine that was asked for; else WeasyPrint wherever it loads; else PlutoPrint."""
    place = (place or Place("rfreport"))._replace(field="engine")
    if asked and asked not in ENGINES:
        raise refusal(place, f"there is no engine {quoted(asked)}; choose {' or '.join(ENGINES)}")
    for name in [asked] if asked else ENGINES:
        if _loads(name):
            return Choice(name, None if asked or name == ENGINES[0] else _FALLEN_BACK)
    raise refusal(place, _MISSING[asked or None])


def _loaded(asked: str | None, place: Place) -> Any:
    chosen_engine(asked, place)
    if module := next(filter(None, map(_engine, [asked] if asked else ENGINES)), None):
        return module
    raise refusal(place._replace(field="engine"), _MISSING[asked or None])


def warm(engine: str | None = None) -> None:
    """Import all that a PDF needs. If something is missing, the first PDF will say so."""
    with contextlib.suppress(InputError):
        _loaded(engine, Place("spec"))
        import_module("rfreport.pdf.attachment")


def weasyprint_for(place: Place) -> Any:
    _loaded("weasyprint", place)
    return import_module("weasyprint")


def _warnings(typeset: Typeset, data: bytes) -> list[str]:
    warnings = [
        f"The font {family} comes from this machine, so another may give other pages. "
        "Put it in templates/fonts/, or, if an SVG uses it, turn that text into outlines."
        for family in sorted(typeset.borrowed_fonts)
    ]
    if len(data) > MOST_BYTES:
        warnings.append(
            f"The PDF is {len(data) / 1e6:.1f} MB, and some certification bodies take at most "
            f"{MOST_BYTES / 1e6:.0f} MB. Use smaller images."
        )
    return [*typeset.warnings, *warnings]


def pdf_of(
    html: str,
    result: dict[str, Any],
    place: Place,
    kept: KeptFonts | None = None,
    engine: str | None = None,
) -> Pdf:
    """`result` is the Result's JSON form with its "printed" lines; `place` is the spec, for errors.

    `kept` holds the last page's fonts and stylesheets, for a next page with just the same ones.
    """
    from rfreport.page import artwork
    from rfreport.pdf import syntax
    from rfreport.pdf.attachment import attach

    module, place = _loaded(engine, place), place._replace(field="pdf")
    with _ONE_AT_A_TIME:
        page = artwork.prepared(html)
        typeset: Typeset = module.typeset(page, {} if kept is None else kept)
    if complaints := page.complaints or typeset.complaints:
        advice = "look for it in templates/house.css, your other templates and your images"
        raise InputError(Problem(place, f"{each.rstrip('.')}; {advice}") for each in complaints)
    for node in typeset.document.nodes:
        node.pop("/Interpolate", None)  # both engines ask for it, and ISO 19005-3, 6.2.8 forbids it
    attach(typeset.document, result)
    data = syntax.saved(typeset.document)
    return Pdf(data, [*page.warnings, *_warnings(typeset, data)])
