"""Questions about figures that may have been meant in another unit than they are read in."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import WARN_IF_WORSE, Doubt
from rfreport.checks.mimo import setting_owners
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common.nodes import Map, Node, Text
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode
from rfreport.result import Option
from rfreport.spec.evidence import ResolvedSpec, SpecFile, TypedPower
from rfreport.spectrum import technology_in

_CAPITAL_MW = re.compile(r"(\d[\d.,]*)[ (]*M[Ww](?![a-zA-Z])")
_OTHER_POWER_UNIT = re.compile(r"\d ?(?:(?i:db[mw]|[uμk]?w)|m[Ww])")
_MOST_MEGAWATTS = 50  # above the peak power of the largest radars
# Matches only where a thousand times the figure is both possible and more conservative.
_POINT_BEFORE_THREE_DIGITS = re.compile(
    r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3}) ?(?:[muµμ]?w|[muµμ]v/m|khz|(?<!\d{3}\.\d{3} )mhz)\b", re.I
)
_DECIMAL_COMMA = re.compile(r"[-+−<>≤≥ ]*\d+,\d\d? ?(?:db[a-z]*|[mk]?w|[kmg]hz|[cm]?m|%|±.*)", re.I)
# A ratio whose second figure is the number of seconds or minutes in an hour or a day.
_RATIO_OF_TIMES = re.compile(r"[\d. ]+/ *(60|600|900|1 ?440|1 ?800|3 ?600|86 ?400)")


def _possible_megawatts(text: str) -> str | None:
    """Find the figure in a power such as "2 MW", unless it cannot mean megawatts."""
    plain = unicodedata.normalize("NFKC", text)
    found = _CAPITAL_MW.search(plain)
    # A restatement in another unit has been checked against milliwatts already.
    if not found or _OTHER_POWER_UNIT.search(plain):
        return None
    whole_part = re.split("[.,]", found[1])[0]
    return found[1] if int(whole_part[:9]) < _MOST_MEGAWATTS else None


def _places_of_low_powers(context: CheckContext) -> set[Place]:
    """Find the keys of portables and of known technologies, none of which sends megawatts."""
    places: set[Place] = set()
    for radio, mode in context.modes():
        if mode.separation_mm < MOBILE_FROM_MM or technology_in(f"{radio.name} {mode.name}"):
            places.update(mode.origin.keys.values(), [radio.origin.of("peak_power")])
    return places


def _retype(label: str, context: CheckContext, text: Text, new_text: str) -> Option:
    """Offer to write a figure in another way, whether it stands in a spec or in a table."""
    spec_files = {file.tree.place.file for file in context.evidence(SpecFile)}
    if text.place.file in spec_files:
        return options.replace_key(label, text.place, new_text)
    return options.edit_table(f"{label}: write {quoted(new_text)}", text.place)


def milliwatts_or_megawatts(context: CheckContext) -> Iterator[Observation]:
    """Ask about a power such as "2 MW", which is read as milliwatts."""
    texts = [power.text for power in context.evidence(TypedPower)]
    doubtful = [(text, figure) for text in texts if (figure := _possible_megawatts(text))]
    surely_milliwatts = _places_of_low_powers(context) if doubtful else set()
    for text, figure in doubtful:
        if text.place not in surely_milliwatts:
            megawatts = re.sub("M[Ww]", "megawatts", unicodedata.normalize("NFKC", text))
            yield Observation(
                f"The power {quoted(text)} is read as {figure} milliwatts.",
                text.place,
                id_key=str(text),
                question="Does it mean megawatts?",
                edits=[_retype("Yes, megawatts", context, text, megawatts)],
                declaration=Declaration("No, milliwatts", f"{quoted(text)} means milliwatts."),
            )


def _texts_in(node: Node) -> Iterator[Text]:
    if isinstance(node, Text):
        yield node
    else:
        for child in node.values() if isinstance(node, Map) else node:
            yield from _texts_in(child)


def _thousands_question(context: CheckContext, text: Text, whole: str, part: str) -> Observation:
    in_thousands = text.replace(f"{whole}.{part}", f"{whole}{part}", 1)
    return Observation(
        f"The point in {quoted(text)} is read as a decimal point, but other figures in its file "
        "have a decimal comma.",
        text.place,
        id_key=str(text),
        question=f"Does it mean {whole}{part}?",
        edits=[_retype(f"Yes, {whole}{part}", context, text, in_thousands)],
        declaration=Declaration("No", f"The point in {quoted(text)} is a decimal point."),
    )


def _figures_beside_decimal_commas(context: CheckContext) -> set[str]:
    """Collect the figures of every file that has a decimal comma."""
    found: set[str] = set()
    for file in context.evidence(SpecFile):
        figures = [text for text in _texts_in(file.tree) if text[:1] in "0123456789-+−<>≤≥"]
        if any(map(_DECIMAL_COMMA.fullmatch, figures)):
            found.update(figures)
    return found


def point_may_mark_thousands(context: CheckContext) -> Iterator[Observation]:
    """Ask about "1.000 mW" in a file that also has a decimal comma, as in "2,5 dBi".

    A base's figure is not in doubt once a variant replaces it, but it is if the variant copies it.
    """
    if not (doubtful := _figures_beside_decimal_commas(context)):
        return
    for resolved in context.evidence(ResolvedSpec):
        for text in _texts_in(resolved.written.node):
            found = _POINT_BEFORE_THREE_DIGITS.search(text) if text in doubtful else None
            if found and "(" not in text:
                yield _thousands_question(context, text, *found.groups())


def _time_units_question(typed: str, place: Place, modes: Sequence[Mode]) -> Observation:
    on, period = (part.strip() for part in typed.split("/"))
    return Observation(
        f"The duty cycle {quoted(typed)} has no units, so it is taken to repeat quickly. "
        "Over a long period, the rules' averaging time gives a higher duty cycle.",
        place,
        id_key=question_ids.DUTY_CYCLE_UNITS.format(typed=quoted(typed)),
        question="Are its figures seconds or minutes?",
        edits=[
            options.replace_key("Yes, seconds", place, f"{on} s / {period} s"),
            options.replace_key("Yes, minutes", place, f"{on} min / {period} min"),
        ],
        declaration=Declaration(
            "No", f"The duty cycle of {typed} holds over any averaging time.", is_printed=True
        ),
        modes=modes,
    )


def duty_cycle_without_time_units(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a duty cycle such as "36/3600", whose period may be too long to average over."""
    for owner, modes in setting_owners(context):
        typed = owner.node.get("duty_cycle")
        if isinstance(typed, str) and _RATIO_OF_TIMES.fullmatch(typed):
            place = owner.place("duty_cycle")
            users = [mode for mode in modes if mode.origin.keys.get("duty_cycle") == place]
            change = TrialChange(users, mode_changes.with_full_duty_cycle, Step.BOUND)
            yield Doubt(partial(_time_units_question, typed, place, users), [change], WARN_IF_WORSE)
