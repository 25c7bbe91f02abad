"""Words that tell of a use which was not evaluated, and which would fail."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from math import log10
from typing import Any

from rfreport.checks.what_if import WhatIf, named
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Remark, Spec
from rfreport.rules.sources import gain_dbi

_GSM_SLOT = 1 / 8.3
_SLOTS = re.compile(r"(?<![\d.])([2-8]) ?(?:(?:tx|ul|uplink|time)[ -]?)*slots?", re.IGNORECASE)
_BEAMFORMING = re.compile(r"(?<!non-)(?<!no )(?<!without )(?:beam.?form|txbf)", re.IGNORECASE)
_CHAINS = re.compile(r"(\d)\s?(?:[x×]\s?\d|tx)", re.IGNORECASE)
_WORN = re.compile(r"body.worn|worn (?:on|at|in|around)|wearable|hand.?held", re.IGNORECASE)
_CONSUMER = re.compile(r"consumer|household|home use|for the general public", re.IGNORECASE)
_LONG_PERIOD = re.compile(
    r"(?:per|an?|each|every|in) (?:[\d.]+ ?|one )?(?:day|hour|h|min(?:ute)?)s?\b|hourly|daily",
    re.IGNORECASE,
)
_NEAR_THE_HEAD = re.compile(r"\b(?:mouth|head|face|ear|chest|torso|trunk|pocket)\b", re.IGNORECASE)

# Of a row: the words in doubt, the question, and the mode as it would be if they applied.
Doubt = tuple[str, str, dict[str, Any]] | None


def _about_product(spec: Spec, words: re.Pattern[str]) -> str | None:
    found = words.search(f"{spec.product.name}. {spec.product.description or ''}")
    return found[0] if found else None


def _slots(spec: Spec, entry: EvaluatedRow) -> Doubt:
    found = _SLOTS.search(entry.mode.name)
    if not found or entry.mode.duty_cycle >= int(found[1]) * _GSM_SLOT * 0.99:
        return None
    ask = f"Should the duty cycle of {named(entry)} be {found[1]}/8?"
    return found[0], ask, {"duty_cycle": int(found[1]) * _GSM_SLOT}


def _beamforming(spec: Spec, entry: EvaluatedRow) -> Doubt:
    mode, found = entry.mode, _BEAMFORMING.search(named(entry))
    if not found or mode.mimo == "correlated" or (gain := gain_dbi(mode)) is None:
        return None
    stated = _CHAINS.search(named(entry))
    chains = max(len(mode.gains_dbi), int(stated[1]) if stated else 2)
    ask = f'Does the gain of {named(entry)} include it? If not, give it "mimo: correlated" chains.'
    return found[0], ask, {"gains_dbi": (gain + 10 * log10(chains),)}


def _worn(spec: Spec, entry: EvaluatedRow) -> Doubt:
    found = spec.category != "portable" and not entry.mode.fields and _about_product(spec, _WORN)
    ask = "Can the product come closer than 20 cm to the body? If so, give that separation."
    return (found, ask, {"separation_mm": 5}) if found else None


def _long_period(spec: Spec, entry: EvaluatedRow) -> Doubt:
    found = _LONG_PERIOD.search(spec.report.justifications.duty_cycle or "")
    if not found or entry.mode.duty_cycle == 1 or entry.mode.burst:
        return None
    ask = (
        f"Does the duty cycle of {entry.radio.name} hold over any 6 minutes? "
        'If not, give it in times, like "36 s / 1 h".'
    )
    return found[0], ask, {"duty_cycle": 1}


def _limb(spec: Spec, entry: EvaluatedRow) -> Doubt:
    """Only where the position says nothing of the body, and takes the radio's or the top's."""
    mode = entry.mode
    found = mode.body == "extremity" and _NEAR_THE_HEAD.search(mode.position or "")
    if not found or "positions" in mode.origin.of("body").field:
        return None
    ask = 'Is only a limb exposed there? If not, give that position "body: head-body".'
    return mode.position or "", ask, {"body": "head-body"}


_DOUBTS: dict[str, Callable[[Spec, EvaluatedRow], Doubt]] = {
    "duty_cycle": lambda spec, entry: _slots(spec, entry) or _long_period(spec, entry),
    "gain": _beamforming,
    "separation": _worn,
    "body": _limb,
}


def _question(words: str, ask: str, key: str, rows: list[EvaluatedRow]) -> Remark:
    message = f"The spec says {quoted(words)}, and that could make it fail. {ask}"
    return WhatIf.question("text-disagrees", message, rows, key)


def review_uses(trials: WhatIf) -> Iterator[Remark]:
    spec = trials.spec
    for key, doubt_in in _DOUBTS.items():
        doubted = defaultdict(list)
        for entry in trials.entries:
            if entry.evaluation.passes and (doubt := doubt_in(spec, entry)):
                doubted[doubt[:2]].append((entry, doubt[2]))
        for (words, ask), found in doubted.items():
            if any(trials.fails([entry], **update) for entry, update in found):
                yield _question(words, ask, key, [entry for entry, _ in found])
    if spec.exposure == "occupational" and (said := _about_product(spec, _CONSUMER)):
        for rows in trials.by(lambda entry: True):
            if trials.fails(rows, lambda source: source._replace(occupational=False)):
                ask = 'Is it only for trained users? If not, write "exposure: general".'
                yield _question(said, ask, "separation", rows)
