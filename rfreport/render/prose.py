"""Renders a user's Markdown. Bold, lists and tables work, but figures and signs stay as typed."""

import html
import re
from collections import Counter
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markupsafe import Markup

from rfreport.render.markup import as_html

# Not Chinese or Japanese, whose bold words stand between others with no space.
_WORD = "0-9A-Za-zµ\u0370-\u03ff"
_OPERAND_END = re.compile(rf"[{_WORD}²³)\]%°]")
_OPERAND_START = re.compile(rf"[{_WORD}(\[√]")
_SIGNS = re.compile(r"\*+|_+")
_NUMBER = r"[-+−]?\.?\d"
_SIGNED = re.compile(rf"(\s*)([-+*#]) +(?={_NUMBER})")
_BULLET = re.compile(r"\s*([-*]) ")
_COMPARED = re.compile(r"\s*[<>≤≥=]")


class _UsersMarkdown(MarkdownIt):
    """A Markdown parser that makes links only to the web and to e-mail."""

    def validateLink(self, url: str) -> bool:
        return url.lower().startswith(("http://", "https://", "mailto:"))


def _is_operator(before: str, signs: str, after: str, in_emphasis: bool) -> bool:
    """Return whether the signs stand between two operands, as in 2*0.577 or (a+b)*c."""
    number_follows = bool(re.match(_NUMBER, after))
    if not _OPERAND_END.match(before[-1:]):
        return signs == "*" and number_follows and bool(re.search(r"[\d)%] $", before[-2:]))
    ends_bold = len(signs) > 1 and in_emphasis
    return number_follows or (not ends_bold and bool(_OPERAND_START.match(after)))


def _operator_rule(state: StateInline, silent: bool) -> bool:
    """Parser rule: take a * or _ between two operands as text, not as emphasis."""
    found = _SIGNS.match(state.src, state.pos, state.posMax)
    if not found or not _is_operator(
        state.src[: state.pos], found[0], state.src[found.end() :], bool(state.delimiters)
    ):
        return False
    state.pending += "" if silent else found[0]
    state.pos = found.end()
    return True


def _typed_numbers_rule(state: StateCore) -> None:
    """Parser rule: a list that does not count from 1, such as "2. 5. 7.", keeps its own numbers."""
    lists: list[list[int]] = []
    for at, token in enumerate(state.tokens):
        if token.type.endswith("_list_open"):
            lists.append([])
        elif token.type == "list_item_open" and token.info:
            lists[-1].append(at)
        elif token.type.endswith("_list_close"):
            items = lists.pop()
            numbers = [int(state.tokens[index].info) for index in items]
            if numbers in ([1] * len(items), list(range(1, len(items) + 1))):
                continue
            for index in items:
                item = state.tokens[index]
                item.attrSet("style", "list-style:none")
                if text := next(
                    (inner for inner in state.tokens[index:at] if inner.type == "inline"), None
                ):
                    text.content = f"{item.info}{item.markup} {text.content}"


@cache
def _parser() -> MarkdownIt:
    parser = _UsersMarkdown(options_update={"html": False}).enable("table")
    parser.disable(["image", "blockquote", "reference"])
    parser.inline.ruler.before("emphasis", "operator", _operator_rule)
    parser.core.ruler.after("block", "typed_numbers", _typed_numbers_rule)
    return parser


def _protect_leading_signs(text: str) -> str:
    """Keep the sign and the line break of a line such as "- 3 dB".

    A real list has two items or more.
    """
    lines = text.split("\n")
    bullets = Counter(found[1] for line in lines if (found := _BULLET.match(line)))
    for at, line in enumerate(lines):
        if (signed := _SIGNED.match(line)) and bullets[signed[2]] < 2:
            lines[at] = f"{signed[1]}\\{line.lstrip()}"
        elif not _COMPARED.match(line) or not line.strip("= "):
            continue
        if at and lines[at - 1].strip():
            lines[at - 1] += "  "
    return "\n".join(lines)


def _count_numbers(text: str) -> Counter[str]:
    return Counter(re.findall(r"\d+", html.unescape(text)))


def users_markdown(text: str) -> Markup:
    """Render Markdown without HTML or images. Its headings stay out of the table of contents."""
    page = re.sub(r"<(/?)h\d>", r"<\1h6>", _parser().render(_protect_leading_signs(text)))
    # Markdown drops a table's surplus cells, for one. Then the text is printed just as typed.
    if _count_numbers(re.sub(r"(?m)^[\s*+-]*\d+[.)](?= |$)", "", text)) - _count_numbers(page):
        return Markup("<p>{}</p>").format(as_html(text.strip()))
    return Markup(page)
