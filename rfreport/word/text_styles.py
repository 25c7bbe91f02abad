"""Derives Word's paragraph and character styles from the formatting that the page's CSS gave.

Each paragraph has a role, such as "Body Text", whose style gets the formatting that most of its
paragraphs have. One that looks different gets a style that is based on its role's and named after
the difference, such as "Table Text Bold". So no paragraph needs formatting of its own.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any, NamedTuple

from rfreport.word.blocks import Paragraph
from rfreport.word.computed_style import SIDES
from rfreport.word.ooxml import Properties, Xml, is_off, ordered, style_id, twips, values, w
from rfreport.word.run_style import run_properties

# Lengths in twips, and flags, under the names in `_layout`; run properties as XML.
Format = dict[str, Any]

_ALIGNMENTS = {"center": "center", "right": "right", "end": "right", "justify": "both"}
_FONT_KEYS = ("rFonts", "b", "bCs", "i", "iCs", "caps", "color", "sz", "szCs")
_DECORATIONS = ("pBdr", "shd", "tabs")
_LEADING = 0.94  # the type is smaller than the PDF's, and a full cover must still fit its page
_UNSEEN_TWIPS = 70  # spacing that differs by less gets no style of its own
_PARENTS = {
    **dict.fromkeys(("Table Number", "Table Heading"), "Table Text"),
    **dict.fromkeys(("List Bullet", "List Number", "List Continue", "Quote", "Note"), "Body Text"),
    **dict.fromkeys(("Outcome", "Cover Text"), "Body Text"),
}
_LEFT_ALIGNED = ("Body Text", "Table Text", "Table Heading", "Header", "Footer")
# Word's own styles, by the names that it stores.
_BUILT_IN = {
    **{
        f"{name} {level}": f"{name.lower()} {level}"
        for name in ("Heading", "TOC")
        for level in range(1, 10)
    },
    **{name: name.lower() for name in ("Caption", "Header", "Footer")},
    **{name: name for name in ("Title", "Body Text", "Quote", "TOC Heading", "HTML Preformatted")},
    **{
        name: name for name in ("List Bullet", "List Number", "List Continue", "Strong", "Emphasis")
    },
}
# The word that a difference adds to a style's name: for its key and value, or else for its key.
_WORDS = {
    ("b", w("b", val=0)): "Regular",
    "b": "Bold",
    "i": "Italic",
    "color": "Coloured",
    "u": "Underlined",
    ("jc", "center"): "Centred",
    ("jc", "right"): "Right-aligned",  # LibreOffice has a "Header Right" of its own
    ("jc", "left"): "Left-aligned",
    "pBdr": "Ruled",
    "shd": "Shaded",
    "left": "Indented",
    "tabs": "Tabbed",
    ("keepNext", True): "Keep",
}
_CHARACTER_NAMES = {"Text Bold": "Strong", "Text Italic": "Emphasis"}


class _Style(NamedTuple):
    kind: str
    parent: str | None
    own: Format  # what it changes in its parent


def _layout(paragraph: Paragraph) -> Format:
    """Gather a paragraph's formatting. A list item's indents are its list's."""
    font = run_properties(paragraph.style)
    stops = [
        w("tab", val=tab.side, leader=tab.leader, pos=twips(tab.position)) for tab in paragraph.tabs
    ]
    borders = [paragraph.borders[side] for side in SIDES if side in paragraph.borders]
    is_item = "numPr" in paragraph.extra_properties
    return {
        **{key: font[key] for key in _FONT_KEYS},
        "size": paragraph.style.size_pt,
        "jc": _ALIGNMENTS.get(paragraph.style["text-align"], "left"),
        "keepNext": paragraph.keep_next,
        "keepLines": paragraph.keep_lines,
        "pageBreakBefore": paragraph.new_page,
        "before": twips(max(paragraph.before, 0)),
        "after": twips(max(paragraph.after, 0)),
        "line": twips(max(paragraph.height or paragraph.style.line_pt * _LEADING, 0)),
        "left": 0 if is_item else twips(paragraph.left),
        "right": twips(paragraph.right),
        "hanging": twips(paragraph.hanging),
        "pBdr": w("pBdr", *borders) if borders else None,
        "shd": paragraph.extra_properties.get("shd"),
        "tabs": w("tabs", *stops) if stops else None,
    }


def _is_heading(role: str) -> bool:
    return role.startswith("Heading ") or role == "TOC Heading"


def _usual_format(role: str, formats: list[Format]) -> Format:
    """Choose a role's formatting. A level of headings takes that of its largest, a chapter's."""
    if _is_heading(role):
        largest = max(formats, key=lambda candidate: candidate["size"])
        before = max(candidate["before"] for candidate in formats)
        return largest | {"keepNext": True, "before": before}
    usual = {
        key: Counter(candidate[key] for candidate in formats).most_common(1)[0][0]
        for key in formats[0]
    }
    for key in (*_DECORATIONS, "keepNext"):  # a style can add these to its parent, and no more
        if any(candidate[key] != usual[key] for candidate in formats):
            usual[key] = None
    usual["right"] = min(candidate["right"] for candidate in formats)
    return usual | ({"jc": "left"} if role in _LEFT_ALIGNED else {})


def _differences(given: Format, base: Format) -> Format:
    return {
        key: value for key, value in given.items() if (value or None) != (base.get(key) or None)
    }


def _visible_differences(given: Format, usual: Format) -> Format:
    """List how a paragraph differs from its role, without what a reader would hardly notice."""
    unseen = {"keepLines"} if given["pBdr"] or given["shd"] else {"keepLines", "right"}
    unseen |= {key for key in ("before", "after") if abs(given[key] - usual[key]) < _UNSEEN_TWIPS}
    # Slightly larger type may shrink. Smaller type may not grow: its column is too narrow.
    if 0 <= given["size"] - usual["size"] < 0.6:
        unseen |= {"size", "sz", "szCs"}
        if abs(given["line"] - usual["line"]) < _UNSEEN_TWIPS:
            unseen.add("line")
    return {key: value for key, value in _differences(given, usual).items() if key not in unseen}


def _describe(own: Format, usual_size_pt: float) -> list[str]:
    """Name the ways in which a style differs from its parent, such as ["Small", "Bold"]."""
    words = ["Small" if own["size"] < usual_size_pt else "Large"] if "size" in own else []
    words += filter(None, (_WORDS.get((key, value), _WORDS.get(key)) for key, value in own.items()))
    return words or ["Spaced" if own.keys() & {"before", "after", "line"} else "Other"]


def _paragraph_xml(own: Format) -> Properties:
    """Write the paragraph properties among a style's. Word inherits each attribute separately."""
    flags = ("keepNext", "keepLines", "pageBreakBefore")
    properties = values(**{key: int(bool(own[key])) for key in flags if key in own})
    properties |= values(**{key: own[key] for key in ("jc", "outlineLvl") if key in own})
    properties |= {key: own[key] for key in _DECORATIONS if own.get(key)}
    spacing: Format = {key: own[key] for key in ("before", "after", "line") if key in own}
    if "line" in spacing:
        spacing["lineRule"] = "atLeast"
    indents: Format = {key: own[key] for key in ("left", "right", "hanging") if key in own}
    groups = {"spacing": spacing, "ind": indents}
    return properties | {name: w(name, **given) for name, given in groups.items() if given}


class TextStyles:
    """One document's styles. `normal` is the body's run formatting."""

    def __init__(self, normal: Properties, paragraphs: Iterable[Paragraph]) -> None:
        formats: dict[str, list[Format]] = defaultdict(list)
        for paragraph in paragraphs:
            formats[paragraph.name].append(_layout(paragraph))
        self._usual = {role: _usual_format(role, formats[role]) for role in formats}
        self._styles: dict[str, _Style] = {}
        self._variants: dict[tuple[object, ...], str] = {}
        default: Format = {key: normal[key] for key in _FONT_KEYS}
        for role, usual in self._usual.items():
            parent = _PARENTS.get(role, "")
            inherited = self._usual.get(parent, default)
            # A role cannot take away its parent's border or shading.
            if parent not in self._usual or any(inherited[key] for key in _DECORATIONS):
                parent, inherited = "Normal", default
            own = _differences(usual, inherited)
            if role.startswith("Heading "):
                own["outlineLvl"] = str(int(role[-1]) - 1)
            self._styles[role] = _Style("paragraph", parent, own)

    def _variant(self, stem: str, words: list[str], style: _Style) -> str:
        """Return the id of the style with this formatting, and define it if it is new."""
        key = (style.parent, *style.own.items())
        if key not in self._variants:
            wanted = " ".join([stem, *words])
            wanted = _CHARACTER_NAMES.get(wanted, wanted)
            names = (f"{wanted} {number}" if number > 1 else wanted for number in count(1))
            name = next(name for name in names if name not in self._styles)
            self._styles[name], self._variants[key] = style, name
        return style_id(self._variants[key])

    def for_paragraph(self, paragraph: Paragraph) -> str:
        """Return the id of a paragraph's style. All headings of a level have the same."""
        role, usual = paragraph.name, self._usual[paragraph.name]
        own = {} if _is_heading(role) else _visible_differences(_layout(paragraph), usual)
        if not own:
            return style_id(role)
        return self._variant(role, _describe(own, usual["size"]), _Style("paragraph", role, own))

    def for_run(self, formatting: Properties, around: Properties) -> Properties:
        """Return a run's properties: a character style for how it differs from its paragraph."""
        own = dict(sorted(_differences(formatting, around).items()))
        # Language and script belong to the words. And a character style cannot turn bold off.
        direct = {
            key: value
            for key, value in own.items()
            if key in ("lang", "rtl", "vertAlign") or is_off(value) or "w:hint" in value
        }
        if not (styled := _differences(own, direct)):
            return direct
        words = ["Resized"] if "sz" in styled else []
        words += _describe(styled, 0) if styled.keys() & _WORDS.keys() or not words else []
        return direct | values(
            rStyle=self._variant("Text", words, _Style("character", None, styled))
        )

    def definitions(self) -> Iterator[Xml]:
        """Write every style that has been used."""
        for name, (kind, parent, own) in self._styles.items():
            is_paragraph = kind == "paragraph"
            font = {key: own[key] for key in own if key in _FONT_KEYS or not is_paragraph}
            is_followed = _is_heading(name) and "Body Text" in self._styles
            yield w(
                "style",
                w("name", val=_BUILT_IN.get(name, name)),
                w("basedOn", val=style_id(parent)) if parent else Xml(),
                w("next", val="BodyText") if is_followed else Xml(),
                w("qFormat") if name in self._usual or name in _BUILT_IN else Xml(),
                ordered("pPr", _paragraph_xml(own)) if is_paragraph else Xml(),
                ordered("rPr", font),
                type=kind,
                **({} if name in _BUILT_IN else {"customStyle": 1}),
                styleId=style_id(name),
            )
