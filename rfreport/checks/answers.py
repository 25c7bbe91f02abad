"""Decides whether a reason under `confirmed` really makes a question's declaration."""

import re

from rfreport.checks.context import CheckContext
from rfreport.checks.negation import affirmative_clauses
from rfreport.checks.observation import Effect, Observation
from rfreport.checks.stated_figures import effect_of_statement
from rfreport.errors import quoted
from rfreport.tables.prose_figures import statements_in

_PLACEHOLDER = re.compile(r"\W*(your reason|todo|tbd|tbc)?\W*", re.IGNORECASE)
_YES = re.compile(r"\W*(yes|yeah|yep|yup)\b", re.IGNORECASE)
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
    r"|\b(?:test|substitution|measuring|receive) (?:antenna|site|distance|set-?up)",
    re.IGNORECASE,
)


def _clause_that_fails(context: CheckContext, observation: Observation, reason: str) -> str | None:
    """Find a clause, such as "the gain is -6 dBi", with whose figure the product would fail."""
    modes = observation.modes or context.spec.modes
    for clause in affirmative_clauses(reason):
        if _ABOUT_SOMETHING_ELSE.search(clause):
            continue
        for statement in statements_in(clause):
            if effect_of_statement(context, statement, modes) is Effect.FAILS:
                return clause
    return None


def why_not_accepted(context: CheckContext, observation: Observation, reason: str) -> str | None:
    """Say why a reason leaves its question open; None if it closes the question."""
    declaration = observation.declaration
    if declaration is None:
        return "No reason under confirmed can settle this; change the spec."
    if _PLACEHOLDER.fullmatch(reason):
        return f"Give a reason of your own under confirmed, in place of {quoted(reason)}."
    if _YES.match(reason):
        return (
            'Your reason starts with "yes", which may mean that the spec must change. '
            "Make that change, or else write why the declaration is true."
        )
    if unsure := _UNSURE.search(reason):
        return (
            f"Your reason shows doubt ({quoted(unsure[0])}). "
            "Make the declaration only when you know that it is true."
        )
    opposite = declaration.contradicted_by
    for clause in affirmative_clauses(reason):
        if opposite and opposite.search(clause):
            return f"Your reason, {quoted(clause)}, says the opposite of the declaration."
    if failing := _clause_that_fails(context, observation, reason):
        return (
            f"Your reason says {quoted(failing)}, and with that figure the product fails. "
            "If the figure applies, put it in the spec. If not, say that it does not."
        )
    return None
