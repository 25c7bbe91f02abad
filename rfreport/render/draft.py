"""Marks an exhibit as a draft and lists its open questions, whatever the user's templates say."""

import re
from collections.abc import Mapping
from typing import Any

from rfreport.render.filters import FILTERS
from rfreport.render.template_engine import TemplateEngine
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Result

_COMMENT_OR_BODY = re.compile(r"<!--.*?-->|(<body\b[^>]*>)", re.DOTALL | re.IGNORECASE)
# Type sizes in points, each with the characters that one page then holds. A question also takes
# the room of a short line.
_SIZES = ((10, 3600), (8.5, 5400), (7.5, 7200), (6.5, 10_000), (5.5, 14_000))
_SHORT_LINE = 90


def _size_pt(result: Result) -> float:
    """Return the largest type size at which the questions fit on one page."""
    length = sum(len(question.text) + _SHORT_LINE for question in result.questions)
    return next((size for size, capacity in _SIZES if length <= capacity), _SIZES[-1][0])


def with_questions(page: str, result: Result, values: Mapping[str, Any]) -> str:
    """Insert the open questions at the start of the body.

    They come from the package's own template, so that a user's templates cannot hide them.
    """
    if not result.questions:
        return page
    more = {"size_pt": _size_pt(result), "watermarked": 'class="draft"' in page}
    notice = TemplateEngine(TemplateFiles(None), FILTERS).page("questions.html", {**values, **more})
    body = next((match for match in _COMMENT_OR_BODY.finditer(page) if match[1]), None)
    opening = body or re.search("</title>", page)  # HTML lets a frame leave the body's tag out
    at = opening.end() if opening else 0
    return page[:at] + notice + page[at:]
