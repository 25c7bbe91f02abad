"""The templates' formulas as equations that Word can edit (Office Math Markup Language)."""

import re

from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml, joined, tag, text_of, w

_FACE = w("rPr", w("rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
_LAST_TERM = re.compile(r"(.*?)(\w[\w.]*|\S?)(\s*)", re.DOTALL)
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_WORDS_BEFORE = re.compile(r"\s*(?:[a-z]{2,} )+$")
_WORDS_AFTER = re.compile(r"(?: [a-z]+)+\s*$")
_NARROW_PT = 300  # as in a table's cell
_SCRIPTS = {"sub": "sSub", "sup": "sSup"}

Term = Xml | str  # finished, or upright text that is still being gathered


def _m(name: str, *children: str, **value: object) -> Xml:
    return tag(f"m:{name}", {f"m:{key}": each for key, each in value.items()}, *children)


def _run(term: Term) -> Xml:
    """Upright text is "normal text": its words and spaces stay as the template has them."""
    if isinstance(term, Xml) or not term:
        return Xml(term)
    upright = Xml() if _NUMBER.fullmatch(term) else _m("rPr", _m("nor"))
    return _m("r", upright, _FACE, text_of(term, "m"))


def _take_last(terms: list[Term]) -> Xml:
    """What a subscript or an exponent belongs to."""
    last = terms.pop() if terms else ""
    if not isinstance(last, Xml) and (found := _LAST_TERM.fullmatch(last)):
        terms.append(found[1])
        last = found[2] + found[3]
    return _run(last)


def _inside(node: Node) -> Xml:
    return _terms(node.children, node.style["font-style"] == "italic")


def _terms(children: list[Node | str], italic: bool = False) -> Xml:
    terms: list[Term] = []
    opened: list[tuple[int, str]] = []
    for child in children:
        if isinstance(child, str):
            text = re.sub(r"[ \t\r\n]+", " ", child)
            terms.append(_m("r", _FACE, text_of(text, "m")) if italic else text)
        elif child.tag in _SCRIPTS:
            base = _m("e", _take_last(terms))
            terms.append(_m(_SCRIPTS[child.tag], base, _m(child.tag, _inside(child))))
        elif child.is_a("frac") and len(child.elements) == len(child.shown) == 2:
            above, below = map(_inside, child.elements)
            terms.append(_m("f", _m("num", above), _m("den", below)))
        elif child.is_a("root"):
            if terms and not isinstance(terms[-1], Xml):
                terms[-1] = terms[-1].removesuffix("√")
            square = _m("radPr", _m("degHide", val=1))
            terms.append(_m("rad", square, _m("deg"), _m("e", _inside(child))))
        elif child.is_a("bracket") and child.text in ("(", "[", "{"):
            opened.append((len(terms), child.text))
            terms.append(_run(child.text))
        elif child.is_a("bracket") and child.text in (")", "]", "}") and opened:
            start, opening = opened.pop()
            signs = _m("dPr", _m("begChr", val=opening), _m("endChr", val=child.text))
            terms[start:] = [_m("d", signs, _m("e", *map(_run, terms[start + 1 :])))]
        else:
            terms.append(" " if child.tag == "br" else _inside(child))
    return joined(*map(_run, terms))


def is_part(node: Node) -> bool:
    return node.is_a("frac") or node.is_a("root")


def in_line(node: Node) -> Xml:
    return _m("oMath", _terms([node]))


def _sentence(children: list[Node | str]) -> list[Xml | str]:
    """An equation never wraps, so the words before and after it are left as text."""
    middle, before, after = list(children), "", ""
    if isinstance(first := middle[0], str) and (found := _WORDS_BEFORE.match(first)):
        before, middle[0] = found[0], first[found.end() :]
    if isinstance(last := middle[-1], str) and (found := _WORDS_AFTER.search(last)):
        after, middle[-1] = found[0], last[: found.start()]
    return [before.lstrip(), _m("oMath", _terms(middle)), after.rstrip()]


def displayed(formula: Node, width_pt: float) -> list[list[Xml | str]]:
    """A line for each equation of a formula. Several are spans with nothing between them."""
    spans = [each for each in formula.elements if each.tag == "span" and not each.get("class")]
    equations = [each.children for each in spans] if spans == formula.shown else [formula.children]
    side = "center" if formula.style["text-align"] == "center" else "left"
    if width_pt < _NARROW_PT and not any(each.is_a("frac") for each in formula.walk()):
        return [_sentence(each) for each in equations if each]
    place = _m("oMathParaPr", _m("jc", val=side))
    return [[_m("oMathPara", place, _m("oMath", _terms(each)))] for each in equations]
