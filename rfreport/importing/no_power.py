"""Says why a document gave no power."""

from collections.abc import Mapping, Sequence

from rfreport.errors import quoted
from rfreport.importing.facts import Facts
from rfreport.importing.layout import SourceDocument
from rfreport.importing.outline import Outline, is_heading
from rfreport.importing.page_search import has_power_rows
from rfreport.importing.records import name_pages
from rfreport.importing.vocabulary import OUTPUT_POWER

_TYPE_THEM = "type the powers into a spec"
_FEW_CHARACTERS = 40  # on a page; a scan may have a stamp or a page number as text


def explain_no_power(
    document: SourceDocument, pages: Sequence[int] | None, facts: Facts, notes: Sequence[str]
) -> str:
    numbers = pages or range(1, len(document.texts) + 1)
    outline = Outline(document.texts)
    texts = {number: outline.own_text(number) for number in numbers}
    if _is_scan(document, texts):
        return (
            "its pages are pictures without text, as in a scan; "
            f"ask the lab for the original PDF or Word file, or {_TYPE_THEM}"
        )
    if not any(text.strip() for text in texts.values()):
        return "it has no text"

    start = f"no table of powers was found{f' on {name_pages(pages)}' if pages else ''}"
    if cause := _likely_cause(document, texts, outline, facts):
        return f"{start}; {cause}"
    advice = "They may be in a separate appendix. If they are here, name their pages with --pages"
    return " ".join([f"{start}.", *notes, f"Please {_TYPE_THEM}" if pages else advice])


def _likely_cause(
    document: SourceDocument, texts: Mapping[int, str], outline: Outline, facts: Facts
) -> str:
    """Say where else these pages have their powers: in a sentence, in ragged rows or in plots."""
    if stated := [fact for fact in facts.powers if fact.page in texts]:
        fact = max(stated, key=lambda fact: fact.value)
        return f"page {fact.page} says {quoted(fact.text, 100)} in its text; {_TYPE_THEM}"
    if ragged := [number for number, text in texts.items() if has_power_rows(text)]:
        return (
            f"{name_pages(ragged)} may have one whose columns do not line up, as in text that was "
            "copied out of a PDF; import the PDF itself, or put tabs between the cells"
        )
    plots = [
        number
        for number, text in texts.items()
        if _is_about_power(text, outline.section_above(number)) and document.has_pictures(number)
    ]
    if plots:
        return (
            f"they may be only in the plots or pictures on {name_pages(plots)}, which cannot be "
            f"read, or in a separate appendix; import that, or {_TYPE_THEM}"
        )
    return ""


def _is_about_power(text: str, section: str) -> bool:
    lines = text.split("\n")
    headings = list(filter(is_heading, lines)) or [section, *lines[:3]]
    return any(OUTPUT_POWER.search(heading) for heading in headings)


def _is_scan(document: SourceDocument, texts: Mapping[int, str]) -> bool:
    blank = [number for number, text in texts.items() if len(text.strip()) < _FEW_CHARACTERS]
    return len(blank) >= 0.8 * len(texts) and any(map(document.has_pictures, blank[:20]))
