"""RF exposure exhibits from a YAML spec.

    result = rfreport.evaluate(rfreport.load("specs/tag.yaml"))
    Path("tag.pdf").write_bytes(rfreport.render_pdf(result))

Each name is imported on first use, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfreport.common.version import VERSION as __version__
from rfreport.errors import InputError

if TYPE_CHECKING:
    from rfreport.api import evaluate, load, render_docx, render_html, render_pdf
    from rfreport.inputs import Spec
    from rfreport.result import Result

__all__ = [
    "InputError",
    "Result",
    "Spec",
    "__version__",
    "evaluate",
    "load",
    "render_docx",
    "render_html",
    "render_pdf",
]

_RECORD_MODULES = {"Result": "rfreport.result", "Spec": "rfreport.inputs"}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'rfreport' has no attribute {name!r}")
    return getattr(import_module(_RECORD_MODULES.get(name, "rfreport.api")), name)
