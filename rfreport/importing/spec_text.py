"""The draft spec's YAML. Each fact has its page in a comment; each gap says what to type."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.common.yaml_text import inline
from rfreport.importing.facts import Fact, Facts
from rfreport.importing.layout import clean
from rfreport.importing.radios import DraftRadio
from rfreport.importing.records import DraftTable, name_pages
from rfreport.importing.trial import Trial
from rfreport.rules import RULE_SETS


class RadioEntry(NamedTuple):
    radio: DraftRadio
    table: DraftTable
    trial: Trial


def spec_text(
    source: str, facts: Facts, entries: Sequence[RadioEntry], notes: Sequence[str]
) -> str:
    pages = name_pages(page for entry in entries for page in entry.table.pages)[:300]
    cited = f"Report {facts.report_number.text}" if facts.report_number else source
    lines = [
        *comment_lines(
            f"A draft from {source}. Check every figure against the page that is named."
        ),
        *(line for note in notes for line in comment_lines(note, bullet="- ")),
        f"imported_from: {_scalar(source)}",
        "",
        *_product(facts),
        "",
        *_rules(facts.rules),
        *_separation(facts.separations, entries),
        *_tolerance(facts.tolerances),
        "",
        *_simultaneous(entries),
        "radios:",
        *(line for entry in entries for line in _radio(entry, facts)),
        "",
        "report:",
        f"  power_source: {_scalar(f'{cited}, {pages}')}",
    ]
    return "\n".join(lines) + "\n"


def _scalar(text: str) -> str:
    return inline(clean(text))


def comment_lines(text: str, indent: str = "", bullet: str = "") -> list[str]:
    first, rest = f"{indent}# {bullet}", f"{indent}# {' ' * len(bullet)}"
    return textwrap.wrap(clean(text), 100, initial_indent=first, subsequent_indent=rest)


def _stated(key: str, fact: Fact, others: Sequence[Fact] = ()) -> str:
    also = [f"{other.text} (page {other.page})" for other in others[:10] if other != fact]
    remark = f"; it also states {', '.join(also)}" if also else ""
    return f"{key}: {_scalar(fact.text)}  # page {fact.page}{remark}"


def _missing(key: str, advice: str) -> str:
    return f"# {key}:  # not found; {advice}"


def _product(facts: Facts) -> Iterator[str]:
    yield "product:" if facts.product else "# product:"
    advice = {"name": "give the product's name", "model": "optional", "fcc_id": "optional"}
    for key in dict.fromkeys([*advice, *facts.product]):
        fact = facts.product.get(key)
        yield "  " + (_stated(key, fact) if fact else _missing(key, advice[key]))


def _rules(rules: Sequence[Fact]) -> Iterator[str]:
    names = [fact.text for fact in rules]
    pages = name_pages(fact.page for fact in rules) if rules else ""
    if {"fcc-v06", "fcc-2021"} <= set(names):
        yield f"# rules:  # both fcc-v06 and fcc-2021 are cited ({pages}); choose one"
    elif names:
        yield f"rules: {names[0] if len(names) == 1 else '[' + ', '.join(names) + ']'}  # {pages}"
    else:
        yield _missing("rules", f"choose from {', '.join(RULE_SETS)}")


def _separation(separations: Sequence[Fact], entries: Sequence[RadioEntry]) -> Iterator[str]:
    if separations:
        yield _stated("separation", min(separations, key=lambda fact: fact.value), separations)
    elif all(entry.trial.gives("separation") for entry in entries):
        pages = name_pages(page for entry in entries for page in entry.table.pages)
        yield from comment_lines(f"The separation is in the power table ({pages}).")
    else:
        yield _missing("separation", "give the minimum distance to the body, like 5 mm or 20 cm")


def _tolerance(tolerances: Sequence[Fact]) -> Iterator[str]:
    if tolerances:
        yield _stated("tolerance", max(tolerances, key=lambda fact: fact.value), tolerances)
    else:
        yield "# tolerance:  # if these are measured powers, add the tune-up tolerance, like 1 dB"


def _simultaneous(entries: Sequence[RadioEntry]) -> Iterator[str]:
    if len(entries) > 1:
        yield "# simultaneous:  # all radios add up until you list those that transmit together"


def _radio(entry: RadioEntry, facts: Facts) -> Iterator[str]:
    radio, table, trial = entry
    yield f"  - name: {_scalar(radio.name)}"
    if radio.bands:
        bands = ", ".join(band.text for band in radio.bands)
        yield f"    band: [{bands}]  # {name_pages(band.page for band in radio.bands)}"
    elif not trial.gives("frequencies"):
        yield "    " + _missing("band", "give the operating frequencies, like 2402-2480 MHz")
    if radio.gain:
        yield "    " + _stated("gain", radio.gain, facts.gains)
    elif trial.gives("gain"):
        stated = ", ".join(f"{gain.text} (page {gain.page})" for gain in facts.gains[:10])
        also = f" The text states {stated}." if stated else ""
        yield from comment_lines(f"The gain is in the power table.{also}", indent="    ")
    else:
        yield "    " + _missing("gain", "give the antenna's maximum gain, like 2 dBi")
    origin = name_pages(table.pages) + (f"; at most {table.maximum}" if table.maximum else "")
    if not radio.columns:
        yield f"    modes_from: {_scalar(table.file)}  # {origin}"
        return
    yield "    modes_from:"
    yield f"      file: {_scalar(table.file)}  # {origin}"
    yield "      columns:  # these headers are unclear; check what each was taken for"
    for header, role in radio.columns.items():
        yield f"        {_scalar(header)}: {role}"
