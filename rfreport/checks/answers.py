"""Decides whether a reason under `confirmed` really makes a question's declaration."""

import re
from collections.abc import Iterator
from itertools import product

from rfreport.checks.admissions import admission_in, settings_in_doubt
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.prose.negation import affirmative_clauses, clauses_of, is_negated
from rfreport.checks.prose.stated_figures import change_for_statement
from rfreport.checks.what_if import Step, TrialChange
from rfreport.errors import quoted
from rfreport.quantities import numbers
from rfreport.tables.prose_figures import Statement, statements_in

_PLACEHOLDER = re.compile(r"\W*(your reason|todo|tbd|tbc)?\W*", re.IGNORECASE)
_YES = re.compile(
    r"\W*(?:(?:yes|yeah|yep|yup)\b|y\W*$"
    r"|(?:correct\W+)?it (?:is|does|can|(?:does apply|applies)(?: to all \w+)?)\W*$)",
    re.IGNORECASE,
)
_UNSURE = re.compile(
    r"\b(?:(?:not|n['’]t) (?:\w+ )?(?:sure|certain|known?)|unsure|uncertain|unclear|unknown"
    r"|(?:do|did|does)n['’]?t know|dunno|no idea|can(?:not|['’]t) (?:say|tell|confirm)"
    r"|maybe|perhaps|possibly|probably|presumably|hopefully"
    r"|(?:i|we) (?:think|guess|believe|assume|suppose|hope)"
    r"|to be (?:confirmed|checked|determined|verified|clarified|decided)|tb[cd]|todo"
    r"|(?:will|to|must|should|please) (?:ask|check|confirm|verify|find out)"
    r"|ask the|awaiting|waiting (?:for|on)|not yet (?:confirmed|checked|verified))\b"
    r"|\?\W*$",
    re.IGNORECASE,
)
# A figure in such a clause is not offered as this product's.
_ABOUT_SOMETHING_ELSE = re.compile(
    r"\b(?:another|other|different|earlier|older|previous) (?:\w+ )?"
    r"(?:product|model|variant|radio|device|revision)"
    r"|\b(?:test|substitution|measuring|receive) (?:antenna|site|distance|set-?up)"
    r"|\b(?:receive|rx).only|only receives|\btest mode|\bis a typo|\bwas (?:dropped|discontinued)"
    r"|\d ?[cm]?m (?:wide|long|tall|thick|from the (?:pcb|board)\b)",
    re.IGNORECASE,
)
# "The 9 dBi antenna is not the default" does not deny that antenna.
_PARTIAL_DENIAL = re.compile(
    r"\bnot (?=the default|standard|always|usually|normally|often)", re.IGNORECASE
)
_INCH_MARK = re.compile(r"(?<![\"“\w.-])(\d+(?:\.\d+)?)[\"”](?= (?:away|from))")
# "80 %", "80 percent" and "duty cycle 0.8"; and "800 ms every 1 s".
_DIGITS = r"(?<!\d)(\d+(?:[.,]\d+)?)"
_PERCENT = re.compile(rf"{_DIGITS} ?(?:%|per ?cent)(?! of (?:the )?units)")
_SHARE = re.compile(r"cycle\D{1,4}(0[.,]\d+)$")
_ON_TIME = re.compile(
    rf"{_DIGITS} ?(m?s) ?(?:/|in every|every|per|in) ?(?:{_DIGITS})? ?(m?s)(?:econds?)?\b"
)
_SECONDS = {"ms": 0.001, "s": 1}
_POWER_KINDS = ("power", "eirp", "erp")

FAILS_WITH_OTHERS = (
    "Your reason states a figure with which the product fails, if another doubt or the figure in "
    "another reason is true as well. If the figure applies, put it in the spec. If not, say that "
    "it does not."
)


def _readings(digits: str) -> list[float]:
    """List what a number may mean: "1,250" may be 1.25 or 1250."""
    number = numbers.parse_number(digits)
    return list(map(float, number)) if isinstance(number, numbers.Ambiguous) else [float(number)]


def _duty_cycles_in(clause: str) -> Iterator[float]:
    """Read the figures that are duty cycles only because the question is about one."""
    text = clause.lower()
    for percent in _PERCENT.findall(text):
        yield min(_readings(percent)) / 100  # none is in the thousands
    for share in _SHARE.findall(text):
        yield from _readings(share)
    for on, on_unit, period, period_unit in _ON_TIME.findall(text):
        for on_time, period_time in product(_readings(on), _readings(period or "1")):
            on_s, period_s = on_time * _SECONDS[on_unit], period_time * _SECONDS[period_unit]
            # The wrong reading of "800 ms every 1,000 ms" would be longer than its period.
            if period_s and (on_s <= period_s or "," not in on + period):
                yield on_s / period_s


def _figures_offered(observation: Observation, reason: str) -> Iterator[tuple[str, Statement]]:
    """Go through what a reason states of this product, each with its clause."""
    is_about_duty = "duty_cycle" in settings_in_doubt(observation)
    for clause in clauses_of(reason):
        if is_negated(_PARTIAL_DENIAL.sub("", clause)) or _ABOUT_SOMETHING_ELSE.search(clause):
            continue
        for statement in statements_in(_INCH_MARK.sub(r"\1 inches", clause)):
            yield clause, statement
        for share in _duty_cycles_in(clause) if is_about_duty else ():
            yield clause, Statement("duty", share)


def _changes_offered(
    context: CheckContext, observation: Observation, reason: str
) -> Iterator[tuple[str, TrialChange]]:
    modes = observation.modes or context.spec.modes
    offered = _figures_offered(observation, reason)
    # A stated power comes last, since it may include the stated gain or tolerance.
    for clause, statement in sorted(offered, key=lambda pair: pair[1].kind in _POWER_KINDS):
        if change := change_for_statement(modes, statement):
            yield clause, change._replace(step=Step.BOUND)


def changes_stated(
    context: CheckContext, observation: Observation, reason: str
) -> list[TrialChange]:
    """List the changes that would give the product all the figures that a reason states."""
    return [change for _, change in _changes_offered(context, observation, reason)]


def _clause_that_fails(context: CheckContext, observation: Observation, reason: str) -> str | None:
    """Find a clause, such as "the gain is -6 dBi", with whose figure the product would fail.

    If each figure passes alone but they fail together, that is the whole reason.
    """
    changes = []
    for clause, change in _changes_offered(context, observation, reason):
        if context.fails_with(change):
            return clause
        changes.append(change)
    return reason if len(changes) > 1 and context.fails_with(*changes) else None


def why_not_accepted(context: CheckContext, observation: Observation, reason: str) -> str | None:
    """Say why a reason leaves its question open; None if it closes the question."""
    if observation.declaration is None:
        return "No reason under confirmed can settle this; change the spec."
    if _PLACEHOLDER.fullmatch(reason):
        return f"Give a reason of your own under confirmed, in place of {quoted(reason)}."
    if _YES.match(reason):
        return (
            'Your reason reads as "yes", which may mean that the spec must change. '
            "Make that change, or else write why the declaration is true."
        )
    if unsure := _UNSURE.search(reason):
        return (
            f"Your reason shows doubt ({quoted(unsure[0])}). "
            "Make the declaration only when you know that it is true."
        )
    modes = observation.modes or context.spec.modes
    if admission := admission_in(affirmative_clauses(reason), observation, modes):
        return f"Your reason, {quoted(admission)}, says the opposite of the declaration."
    if failing := _clause_that_fails(context, observation, reason):
        return (
            f"Your reason says {quoted(failing)}, and with that figure the product fails. "
            "If the figure applies, put it in the spec. If not, say that it does not."
        )
    return None
