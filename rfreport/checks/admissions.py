"""Recognises a reason that answers its question with "yes" in other words.

What a question doubts is the key that its options would write. So "It is worn on the belt" admits
the doubt in a question that offers `separation`, and answers one that offers `body: implant`.
"""

import re
from collections.abc import Sequence

from rfreport.checks.observation import Observation
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Mode

# An admission is about the product itself: "The sensors are worn" is none.
_IT = r"(?:(?:it|this|the (?:device|product|unit))(?: |(?=['’])))?"
_IT_IS = rf"{_IT}(?:(?:is|['’]s|can be|may be) )?(?:(?:also|sometimes|often|usually) )?"
_WORN = r"(?:worn|held|carried) (?:on|in|to|at|against|around)"


def _clause(pattern: str) -> re.Pattern[str]:
    """Match from the start of any clause, in a reason whose clauses stand one to a line."""
    return re.compile(f"^(?:{pattern})", re.IGNORECASE | re.MULTILINE)


def _whole_reason(pattern: str) -> re.Pattern[str]:
    """Match only a reason of one clause, since another, or a figure, may qualify these words."""
    return re.compile(rf"\A(?:{pattern})\Z", re.IGNORECASE)


_BY_SETTING = {
    "body: head-body": _clause(
        rf"{_IT_IS}{_WORN} (?:the|a) (?:head|ear|face|neck|body|chest|torso|waist|belt|pocket)\b"
    ),
    "body: implant": _clause(
        rf"{_IT_IS}(?:an? (?:pacemaker|neurostimulator)$|(?:placed|inserted) under the skin)"
    ),
    "charger": _clause(
        r"(?:it|the coil) charges (?:a |the )?(?:phone|watch|earbud|tablet|laptop)"
        rf"|{_IT_IS}(?:an? )?(?:qi|charging|wireless power) (?:pad|transmitter)$"
    ),
    "diversity": _whole_reason(
        r"(?:either|any|each|one) chain can (?:send|transmit) (?:at |the )?(?:full|whole) power"
    ),
    "duty_cycle": _whole_reason(r"it (?:can transmit|transmits) continuously(?!.*test)[^\d\n]*"),
    "power": _whole_reason(r"(?:it|(?:the )?powers?) (?:is|are) per (?:chain|port|antenna)"),
    "separation": _whole_reason(
        rf"{_IT_IS}(?:{_WORN}|hand.?held$|(?:less|closer|nearer) than 20 ?cm)[^\d\n]*"
    ),
}


def settings_in_doubt(observation: Observation) -> set[str]:
    """List the keys that a question's options would write, both alone and as "key: value"."""
    settings = set()
    for edit in filter(None, (option.set for option in observation.edits)):
        key = edit.key.rpartition(".")[2]
        settings |= {key, f"{key}: {edit.value}"}
    return settings


def admission_in(
    clauses: Sequence[str], observation: Observation, modes: Sequence[Mode]
) -> str | None:
    """Find the words, among a reason's affirmative clauses, that admit what was asked."""
    opposite = observation.declaration and observation.declaration.contradicted_by
    if opposite and (clause := next(filter(opposite.search, clauses), None)):
        return clause
    settings = settings_in_doubt(observation)
    if any(mode.separation_mm < MOBILE_FROM_MM for mode in modes):
        settings.discard("separation")  # a portable is worn or held in any case
    patterns = [pattern for setting, pattern in _BY_SETTING.items() if setting in settings]
    matches = (pattern.search("\n".join(clauses)) for pattern in patterns)
    return next((found[0] for found in matches if found), None)
