"""Converts the templates' formulas to editable equations (Office Math Markup Language)."""

import re

from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml, joined, tag, text_element, w

_MATH_FONT = w("rPr", w("rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
_LAST_TERM = re.compile(r"(.*?)(\w[\w.]*|\S?)(\s*)", re.DOTALL)
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_WORDS_BEFORE = re.compile(r"\s*(?:[a-z]{2,} )+$")
_WORDS_AFTER = re.compile(r"(?: [a-z]+)+\s*$")
_NARROW_PT = 300  # as in a table's cell
_SCRIPTS = {"sub": "sSub", "sup": "sSup"}

Term = Xml | str  # finished, or upright text that is still being gathered


def _m(name: str, *children: str, **attributes: object) -> Xml:
    """Write an element of the math namespace."""
    return tag(f"m:{name}", {f"m:{key}": item for key, item in attributes.items()}, *children)


def _run(term: Term) -> Xml:
    """Write gathered text as upright "normal text", which keeps its words and spaces."""
    if isinstance(term, Xml) or not term:
        return Xml(term)
    upright = Xml() if _NUMBER.fullmatch(term) else _m("rPr", _m("nor"))
    return _m("r", upright, _MATH_FONT, text_element(term, "m"))


def _pop_base(terms: list[Term]) -> Xml:
    """Take from `terms` what a subscript or an exponent belongs to: the "d" of "4π d"."""
    last = terms.pop() if terms else ""
    if not isinstance(last, Xml) and (found := _LAST_TERM.fullmatch(last)):
        terms.append(found[1])
        last = found[2] + found[3]
    return _run(last)


def _convert_children(node: Node) -> Xml:
    return _convert(node.children, node.style["font-style"] == "italic")


def _convert(children: list[Node | str], italic: bool = False) -> Xml:
    """Convert part of a formula: its text, subscripts, exponents, fractions, roots and brackets."""
    terms: list[Term] = []
    open_brackets: list[tuple[int, str]] = []  # the index of each in `terms`, and its sign
    for child in children:
        if isinstance(child, str):
            text = re.sub(r"[ \t\r\n]+", " ", child)
            terms.append(_m("r", _MATH_FONT, text_element(text, "m")) if italic else text)
        elif child.has_class("bracket") and child.text in ("(", "[", "{"):
            open_brackets.append((len(terms), child.text))
            terms.append(_run(child.text))
        elif child.has_class("bracket") and child.text in (")", "]", "}") and open_brackets:
            start, opening = open_brackets.pop()
            signs = _m("dPr", _m("begChr", val=opening), _m("endChr", val=child.text))
            terms[start:] = [_m("d", signs, _m("e", *map(_run, terms[start + 1 :])))]
        else:
            _append_element(child, terms)
    return joined(*map(_run, terms))


def _append_element(node: Node, terms: list[Term]) -> None:
    """Convert an element other than a bracket. It may take over the end of the term before it."""
    if node.tag in _SCRIPTS:
        base = _m("e", _pop_base(terms))
        terms.append(_m(_SCRIPTS[node.tag], base, _m(node.tag, _convert_children(node))))
    elif node.has_class("frac") and len(node.elements) == len(node.non_blank_children) == 2:
        numerator, denominator = map(_convert_children, node.elements)
        terms.append(_m("f", _m("num", numerator), _m("den", denominator)))
    elif node.has_class("root"):
        if terms and not isinstance(terms[-1], Xml):
            terms[-1] = terms[-1].removesuffix("√")
        square = _m("radPr", _m("degHide", val=1))
        terms.append(_m("rad", square, _m("deg"), _m("e", _convert_children(node))))
    else:
        terms.append(" " if node.tag == "br" else _convert_children(node))


def is_math(node: Node) -> bool:
    """Tell whether an element is a fraction or a root, which only an equation can show."""
    return node.has_class("frac") or node.has_class("root")


def inline_equation(node: Node) -> Xml:
    """Convert a fraction or a root that stands in a line of text."""
    return _m("oMath", _convert([node]))


def _equation_in_sentence(children: list[Node | str]) -> list[Xml | str]:
    """Convert a formula but leave the words before and after it as text, since only text wraps."""
    middle, before, after = list(children), "", ""
    if isinstance(first := middle[0], str) and (found := _WORDS_BEFORE.match(first)):
        before, middle[0] = found[0], first[found.end() :]
    if isinstance(last := middle[-1], str) and (found := _WORDS_AFTER.search(last)):
        after, middle[-1] = found[0], last[: found.start()]
    return [before.lstrip(), _m("oMath", _convert(middle)), after.rstrip()]


def display_equations(formula: Node, width_pt: float) -> list[list[Xml | str]]:
    """Convert a formula to one line for each equation. Several equations are adjacent spans."""
    spans = [node for node in formula.elements if node.tag == "span" and not node.get("class")]
    equations = (
        [span.children for span in spans]
        if spans == formula.non_blank_children
        else [formula.children]
    )
    side = "center" if formula.style["text-align"] == "center" else "left"
    if width_pt < _NARROW_PT and not any(node.has_class("frac") for node in formula.walk()):
        return [_equation_in_sentence(equation) for equation in equations if equation]
    place = _m("oMathParaPr", _m("jc", val=side))
    return [[_m("oMathPara", place, _m("oMath", _convert(equation)))] for equation in equations]
