"""RF exposure exhibits from a YAML spec.

    result = rfreport.evaluate(rfreport.load("specs/tag.yaml"))
    Path("tag.pdf").write_bytes(rfreport.render_pdf(result))

Each name is imported on first use, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfreport.errors import InputError
from rfreport.version import VERSION as __version__

if TYPE_CHECKING:
    from rfreport.inputs import Spec
    from rfreport.pipeline.documents import render_docx
    from rfreport.render.exhibit import render_html, render_pdf
    from rfreport.result import Result
    from rfreport.review.product import evaluate
    from rfreport.spec.loading import load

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

_MODULES = {
    "Result": "result",
    "Spec": "inputs",
    "evaluate": "review.product",
    "load": "spec.loading",
    "render_docx": "pipeline.documents",
    "render_html": "render.exhibit",
    "render_pdf": "render.exhibit",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'rfreport' has no attribute {name!r}")
    return getattr(import_module(f"rfreport.{_MODULES[name]}"), name)
