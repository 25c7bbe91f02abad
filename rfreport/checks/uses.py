"""Questions about words in the spec that suggest a use which was not evaluated, and would fail."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log10
from typing import Any, NamedTuple

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.declarations import TOUCHING_MM
from rfreport.checks.labels import mode_label
from rfreport.checks.negation import affirmative_clauses
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.scope import with_general_limits
from rfreport.checks.what_if import WhatIf
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Mode, Spec
from rfreport.result import Option
from rfreport.rules.sources import gain_dbi

_GSM_SLOT_SHARE = 1 / 8.3
_SLOTS = re.compile(r"(?<![\d.])([2-8]) ?(?:(?:tx|ul|uplink|time)[ -]?)*slots?", re.IGNORECASE)
_BEAMFORMING = re.compile(r"(?<!non-)(?<!no )(?<!without )(?:beam.?form|txbf)", re.IGNORECASE)
_CHAIN_COUNT = re.compile(r"(\d)\s?(?:[x×]\s?\d|tx)", re.IGNORECASE)
_WORN = re.compile(r"body.worn|worn (?:on|at|in|around)|wearable|hand.?held", re.IGNORECASE)
_CONSUMER = re.compile(r"consumer|household|home use|for the general public", re.IGNORECASE)
_NEAR_THE_HEAD = re.compile(r"\b(?:mouth|head|face|ear|chest|torso|trunk|pocket)\b", re.IGNORECASE)


class SuggestedUse(NamedTuple):
    """A way of using one row's mode that some words suggest."""

    words: str
    subject: str  # for the id key
    key: str  # the setting that it would change
    mode_fields: dict[str, Any]  # the mode as it would then be
    question: str
    edit: Option
    declaration: str


def _find_words(pattern: re.Pattern[str], *texts: str | None) -> re.Match[str] | None:
    """Search some texts, except for clauses such as "not for body-worn use"."""
    clauses = (clause for text in texts for clause in affirmative_clauses(text or ""))
    return next(filter(None, map(pattern.search, clauses)), None)


def _more_time_slots(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a mode named "GPRS 4 slots" whose duty cycle is that of fewer slots."""
    found = _SLOTS.search(row.mode.name)
    if not found:
        return None
    name, slots = mode_label(row), found[1]
    share = int(slots) * _GSM_SLOT_SHARE
    if row.mode.duty_cycle >= share * 0.99:
        return None
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_TIME_SLOTS.format(mode=name, slots=slots),
        key="duty_cycle",
        mode_fields={"duty_cycle": share},
        question=f"Does {name} transmit in {slots} of the 8 time slots?",
        edit=options.set_for_mode("Yes", row.radio, row.mode, "duty_cycle", f"{slots}/8"),
        declaration=(
            f"The duty cycle of {name} does not exceed {printing.percent(row.mode.duty_cycle)}."
        ),
    )


def _beamforming(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a mode named "HE80 TxBF 4x4" whose gain may lack the array gain."""
    name, mode = mode_label(row), row.mode
    found = _BEAMFORMING.search(name)
    if not found or mode.mimo == "correlated" or (gain := gain_dbi(mode)) is None:
        return None
    stated = _CHAIN_COUNT.search(name)
    chains = max(len(mode.gains_dbi), int(stated[1]) if stated else 2)
    if len(mode.gains_dbi) > 1:
        edit = options.set_for_mode("Yes", row.radio, mode, "mimo", "correlated")
    else:
        edit = options.set_for_mode(
            "Yes", row.radio, mode, "gain", hint="<the directional gain> dBi"
        )
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_BEAMFORMING.format(mode=name),
        key="gain",
        mode_fields={"gains_dbi": (gain + 10 * log10(chains),)},
        question=f"Does beamforming add to the gain of {printing.plain(gain, 2)} dBi for {name}?",
        edit=edit,
        declaration=f"The antenna gain stated for {name} includes the beamforming gain.",
    )


def _worn_on_body(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a product described as "wearable" that is evaluated at 20 cm or more."""
    if spec.category == "portable" or row.mode.fields:
        return None
    if not (found := _find_words(_WORN, spec.product.name, spec.product.description)):
        return None
    hint = "<the minimum distance to the body> mm"
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_ON_BODY,
        key="separation",
        mode_fields={"separation_mm": TOUCHING_MM},
        question="Is the product used within 20 cm of the body?",
        edit=options.set_for_modes("Yes", row.radio, [row.mode], "separation", hint=hint),
        declaration="This device is not used within 20 cm of the body.",
    )


def inherits_extremity_near_head(mode: Mode) -> bool:
    if mode.body != "extremity" or mode.origin.given_on.get("body") == "position":
        return False
    return _find_words(_NEAR_THE_HEAD, mode.position) is not None


def _near_the_head(spec: Spec, row: EvaluatedRow) -> SuggestedUse | None:
    """Find a position named "At the mouth" that inherits `body: extremity`."""
    mode = row.mode
    if not mode.position or not inherits_extremity_near_head(mode):
        return None
    return SuggestedUse(
        words=mode.position,
        subject=question_ids.USE_NEAR_HEAD,
        key="body",
        mode_fields={"body": "head-body"},
        question="Is the head or the body exposed in that position, and not only a limb?",
        edit=options.add_key("Yes", mode.origin.of("position"), "body", "head-body"),
        declaration=f"In the position {quoted(mode.position)}, only an extremity is exposed.",
    )


def _consumer_use(spec: Spec) -> SuggestedUse | None:
    """Find a product described as "for home use" that takes the occupational limits."""
    found = _find_words(_CONSUMER, spec.product.name, spec.product.description)
    if not found or spec.exposure != "occupational":
        return None
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_BY_CONSUMERS,
        key="separation",
        mode_fields={},
        question="Is the product used by the general public?",
        edit=options.set_at_top("Yes", spec, "exposure", "general"),
        declaration="This device is for trained users, who can control their exposure.",
    )


def _question(use: SuggestedUse, rows: Sequence[EvaluatedRow]) -> Observation:
    subject = question_ids.USE_SUGGESTED.format(words=quoted(use.words), use=use.subject)
    return Observation(
        f"The spec says {quoted(use.words)}, which suggests a use that is not evaluated and that "
        "would fail.",
        rows[0].mode.origin.of(use.key),
        id_key=question_ids.key_for_rows(subject, rows),
        question=use.question,
        edits=[use.edit],
        declaration=Declaration("No", use.declaration, is_printed=True),
        modes=[row.mode for row in rows],
    )


def _failing_uses(what_if: WhatIf) -> Iterator[Observation]:
    spec = what_if.spec
    passing = [row for row in what_if.rows if row.evaluation.passes]
    for find_use in (_more_time_slots, _beamforming, _worn_on_body, _near_the_head):
        suggested = defaultdict(list)
        for row in passing:
            if use := find_use(spec, row):
                suggested[use.words, use.subject].append((row, use))
        for pairs in suggested.values():
            failing = (use for row, use in pairs if what_if.fails([row], **use.mode_fields))
            if use := next(failing, None):
                yield _question(use, [row for row, _ in pairs])

    if (use := _consumer_use(spec)) and what_if.fails(passing, with_general_limits):
        yield _question(use, passing)


def text_suggests_failing_use(context: CheckContext) -> Iterator[Observation]:
    """Ask about each use that a name or the description suggests, if the product would fail."""
    for what_if in context.what_ifs:
        yield from _failing_uses(what_if)
