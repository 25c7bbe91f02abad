"""Questions about words in the spec that suggest a use which was not evaluated, and would fail."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log10
from typing import Any, NamedTuple

from rfreport.checks import question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.declarations import TOUCHING_MM
from rfreport.checks.labels import mode_label
from rfreport.checks.observation import Observation
from rfreport.checks.scope import with_general_limits
from rfreport.checks.what_if import WhatIf
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Spec
from rfreport.rules.sources import gain_dbi

_GSM_SLOT_SHARE = 1 / 8.3
_SLOTS = re.compile(r"(?<![\d.])([2-8]) ?(?:(?:tx|ul|uplink|time)[ -]?)*slots?", re.IGNORECASE)
_BEAMFORMING = re.compile(r"(?<!non-)(?<!no )(?<!without )(?:beam.?form|txbf)", re.IGNORECASE)
_CHAIN_COUNT = re.compile(r"(\d)\s?(?:[x×]\s?\d|tx)", re.IGNORECASE)
_WORN = re.compile(r"body.worn|worn (?:on|at|in|around)|wearable|hand.?held", re.IGNORECASE)
_CONSUMER = re.compile(r"consumer|household|home use|for the general public", re.IGNORECASE)
_LONG_PERIOD = re.compile(
    r"(?:per|an?|each|every|in) (?:[\d.]+ ?|one )?(?:day|hour|h|min(?:ute)?)s?\b|hourly|daily",
    re.IGNORECASE,
)
_NEAR_THE_HEAD = re.compile(r"\b(?:mouth|head|face|ear|chest|torso|trunk|pocket)\b", re.IGNORECASE)


class SuggestedUse(NamedTuple):
    """A way of using one row's mode that some words suggest."""

    words: str
    subject: str  # for the id key
    key: str  # the setting that it would change
    mode_fields: dict[str, Any]  # the mode as it would then be


def _product_words(spec: Spec, pattern: re.Pattern[str]) -> str | None:
    found = pattern.search(f"{spec.product.name}. {spec.product.description or ''}")
    return found[0] if found else None


def _more_time_slots(row: EvaluatedRow) -> SuggestedUse | None:
    """Find a mode named "GPRS 4 slots" whose duty cycle is that of fewer slots."""
    found = _SLOTS.search(row.mode.name)
    if not found:
        return None
    share = int(found[1]) * _GSM_SLOT_SHARE
    if row.mode.duty_cycle >= share * 0.99:
        return None
    subject = question_ids.USE_TIME_SLOTS.format(mode=mode_label(row), slots=found[1])
    return SuggestedUse(found[0], subject, "duty_cycle", {"duty_cycle": share})


def _long_period(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a duty cycle justified "per hour", which may be 100 % within the averaging time."""
    found = _LONG_PERIOD.search(spec.report.justifications.duty_cycle or "")
    if not found or row.mode.duty_cycle == 1 or row.mode.burst:
        return None
    subject = question_ids.USE_LONG_PERIOD.format(radio=row.radio.name)
    return SuggestedUse(found[0], subject, "duty_cycle", {"duty_cycle": 1})


def _higher_duty_cycle(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    return _more_time_slots(row) or _long_period(spec, row)


def _beamforming(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a mode named "HE80 TxBF 4x4" whose gain may lack the array gain."""
    mode, found = row.mode, _BEAMFORMING.search(mode_label(row))
    if not found or mode.mimo == "correlated" or (gain := gain_dbi(mode)) is None:
        return None
    stated = _CHAIN_COUNT.search(mode_label(row))
    chains = max(len(mode.gains_dbi), int(stated[1]) if stated else 2)
    subject = question_ids.USE_BEAMFORMING.format(mode=mode_label(row))
    return SuggestedUse(found[0], subject, "gain", {"gains_dbi": (gain + 10 * log10(chains),)})


def _worn_on_body(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a product described as "wearable" that is evaluated at 20 cm or more."""
    words = _product_words(spec, _WORN)
    if not words or spec.category == "portable" or row.mode.fields:
        return None
    closer = {"separation_mm": TOUCHING_MM}
    return SuggestedUse(words, question_ids.USE_ON_BODY, "separation", closer)


def _near_the_head(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a position named "At the mouth" that inherits `body: extremity`."""
    mode = row.mode
    if mode.body != "extremity" or mode.origin.given_on.get("body") == "position":
        return None
    if not mode.position or not _NEAR_THE_HEAD.search(mode.position):
        return None
    return SuggestedUse(mode.position, question_ids.USE_NEAR_HEAD, "body", {"body": "head-body"})


def _question(words: str, use: str, key: str, rows: Sequence[EvaluatedRow]) -> Observation:
    subject = question_ids.USE_SUGGESTED.format(words=quoted(words), use=use)
    id_key = question_ids.key_for_rows(subject, rows)
    return Observation(subject, rows[0].mode.origin.of(key), id_key)


def _failing_uses(what_if: WhatIf) -> Iterator[Observation]:
    spec = what_if.spec
    passing = [row for row in what_if.rows if row.evaluation.passes]
    for find_use in (_higher_duty_cycle, _beamforming, _worn_on_body, _near_the_head):
        suggested = defaultdict(list)
        for row in passing:
            if use := find_use(spec, row):
                suggested[use.words, use.subject, use.key].append((row, use.mode_fields))
        for (words, subject, key), changes in suggested.items():
            if any(what_if.fails([row], **mode_fields) for row, mode_fields in changes):
                yield _question(words, subject, key, [row for row, _ in changes])

    consumer_words = spec.exposure == "occupational" and _product_words(spec, _CONSUMER)
    if consumer_words and what_if.fails(passing, with_general_limits):
        yield _question(consumer_words, question_ids.USE_BY_CONSUMERS, "separation", passing)


def text_suggests_failing_use(context: CheckContext) -> Iterator[Observation]:
    """Ask about each use that a name or the description suggests, if the product would fail."""
    for what_if in context.what_ifs:
        yield from _failing_uses(what_if)
