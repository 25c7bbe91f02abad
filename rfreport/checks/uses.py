"""Questions about words in the spec that suggest a use which was not evaluated, and would fail."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.mode_changes import TOUCHING_MM
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.negation import affirmative_clauses
from rfreport.checks.what_if import TrialChange
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Option
from rfreport.rules.sources import gain_dbi

_GSM_SLOT_SHARE = 1 / 8.3
_SLOTS = re.compile(r"(?<![\d.])([2-8]) ?(?:(?:tx|ul|uplink|time)[ -]?)*slots?", re.IGNORECASE)
_BEAMFORMING = re.compile(r"(?<!non-)(?<!no )(?<!without )(?:beam.?form|txbf)", re.IGNORECASE)
# "4x4" or "2Tx", but neither the 0 of "HE80 TxBF" nor the 1 of "MCS1 TxBF".
_CHAIN_COUNT = re.compile(r"(?!1\s?txbf)([1-9])\s?(?:[x×]\s?\d|tx)", re.IGNORECASE)
_WORN = re.compile(r"body.worn|worn (?:on|at|in|around)|wearable|hand.?held", re.IGNORECASE)
_CONSUMER = re.compile(r"consumer|household|home use|for the general public", re.IGNORECASE)
_NEAR_THE_HEAD = re.compile(r"\b(?:mouth|head|face|ear|chest|torso|trunk|pocket)\b", re.IGNORECASE)


class SuggestedUse(NamedTuple):
    """A way of using a mode that some words suggest."""

    words: str
    subject: str  # for the id key
    key: str  # the setting that it would change
    change: TrialChange
    question: str
    edit: Callable[[], Option]
    declaration: str

    @property
    def trial(self) -> TrialChange:
        # What was measured in a mode that is named for its beamforming or its slots includes them.
        is_of_mode = self.key in ("gain", "duty_cycle")
        return self.change if is_of_mode else mode_changes.measuring_again(self.change)


_UseFinder = Callable[[Radio, Mode], SuggestedUse | None]


def _find_words(pattern: re.Pattern[str], *texts: str | None) -> re.Match[str] | None:
    """Search some texts, except for clauses such as "not for body-worn use"."""
    clauses = (clause for text in texts for clause in affirmative_clauses(text or ""))
    return next(filter(None, map(pattern.search, clauses)), None)


def _more_time_slots(radio: Radio, mode: Mode) -> SuggestedUse | None:
    """Find a mode named "GPRS 4 slots" whose duty cycle is that of fewer slots."""
    found = _SLOTS.search(mode.name)
    if not found:
        return None
    name, slots = f"{radio.name}, {mode.name}", found[1]
    share = int(slots) * _GSM_SLOT_SHARE
    if mode.duty_cycle >= share * 0.99:
        return None
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_TIME_SLOTS.format(mode=name, slots=slots),
        key="duty_cycle",
        change=mode_changes.replacing([mode], duty_cycle=share),
        question=f"Does {name} transmit in {slots} of the 8 time slots?",
        edit=partial(options.set_for_mode, "Yes", radio, mode, "duty_cycle", f"{slots}/8"),
        declaration=(
            f"The duty cycle of {name} does not exceed {printing.percent(mode.duty_cycle)}."
        ),
    )


def _beamforming(radio: Radio, mode: Mode) -> SuggestedUse | None:
    """Find a mode named "HE80 TxBF 4x4" whose gain may lack the array gain."""
    name = f"{radio.name}, {mode.name}"
    found = _BEAMFORMING.search(name)
    if not found or mode.mimo == "correlated" or (gain := gain_dbi(mode)) is None:
        return None
    stated = max(map(int, _CHAIN_COUNT.findall(name)), default=2)
    chains = max(len(mode.gains_dbi), stated)
    if len(mode.gains_dbi) > 1:
        edit = partial(options.set_for_mode, "Yes", radio, mode, "mimo", "correlated")
    else:
        hint = "<the directional gain> dBi"
        edit = partial(options.set_for_mode, "Yes", radio, mode, "gain", hint=hint)
    return SuggestedUse(
        words=found[0],
        subject=question_ids.USE_BEAMFORMING.format(mode=name),
        key="gain",
        change=mode_changes.adding_array_gain([mode], chains),
        question=f"Does beamforming add to the gain of {printing.plain(gain, 2)} dBi for {name}?",
        edit=edit,
        declaration=f"The antenna gain stated for {name} includes the beamforming gain.",
    )


def _worn_on_body(words: str, radio: Radio, mode: Mode) -> SuggestedUse | None:
    """Take a mode as touching the body, since its product is described as, say, "wearable"."""
    if mode.fields:
        return None
    hint = "<the minimum distance to the body> mm"
    return SuggestedUse(
        words=words,
        subject=question_ids.USE_ON_BODY,
        key="separation",
        change=mode_changes.replacing([mode], separation_mm=TOUCHING_MM),
        question="Is the product used within 20 cm of the body?",
        edit=partial(options.set_for_modes, "Yes", radio, [mode], "separation", hint=hint),
        declaration="This device is not used within 20 cm of the body.",
    )


def inherits_extremity_near_head(mode: Mode) -> bool:
    if mode.body != "extremity" or mode.origin.given_on.get("body") == "position":
        return False
    return _find_words(_NEAR_THE_HEAD, mode.position) is not None


def _near_the_head(radio: Radio, mode: Mode) -> SuggestedUse | None:
    """Find a position named "At the mouth" that inherits `body: extremity`."""
    if not mode.position or not inherits_extremity_near_head(mode):
        return None
    return SuggestedUse(
        words=mode.position,
        subject=question_ids.USE_NEAR_HEAD,
        key="body",
        change=mode_changes.replacing([mode], body="head-body"),
        question="Is the head or the body exposed in that position, and not only a limb?",
        edit=partial(options.add_key, "Yes", mode.origin.of("position"), "body", "head-body"),
        declaration=f"In the position {quoted(mode.position)}, only an extremity is exposed.",
    )


def _consumer_use(spec: Spec, words: str, radio: Radio, mode: Mode) -> SuggestedUse:
    """Give a mode the general limits, since its product is described as, say, "for home use"."""
    return SuggestedUse(
        words=words,
        subject=question_ids.USE_BY_CONSUMERS,
        key="separation",
        change=mode_changes.applying_general_limits([mode]),
        question="Is the product used by the general public?",
        edit=partial(options.set_at_top, "Yes", spec, "exposure", "general"),
        declaration="This device is for trained users, who can control their exposure.",
    )


def _finders_for_names(radio: Radio) -> Iterator[_UseFinder]:
    """Choose what is worth looking for in each of a radio's modes. A table has few names."""
    names = {mode.name for mode in radio.modes}
    if any(map(_SLOTS.search, names)):
        yield _more_time_slots
    if any(map(_BEAMFORMING.search, (radio.name, *names))):
        yield _beamforming
    if any(mode.position for mode in radio.modes):
        yield _near_the_head


def _suggested_uses(context: CheckContext) -> dict[int, list[SuggestedUse]]:
    """Find the uses of each mode that has any, by the mode's id."""
    spec = context.spec
    of_product: list[_UseFinder] = []
    texts = spec.product.name, spec.product.description
    if spec.category != "portable" and (worn := _find_words(_WORN, *texts)):
        of_product.append(partial(_worn_on_body, worn[0]))
    if spec.exposure == "occupational" and (consumer := _find_words(_CONSUMER, *texts)):
        of_product.append(partial(_consumer_use, spec, consumer[0]))
    uses_by_mode = {}
    for radio in spec.radios:
        finders = [*_finders_for_names(radio), *of_product]
        for mode in radio.modes if finders else ():
            if uses := [use for find in finders if (use := find(radio, mode))]:
                uses_by_mode[id(mode)] = uses
    return uses_by_mode


def _question(
    context: CheckContext, pairs: Sequence[tuple[EvaluatedRow, SuggestedUse]]
) -> Observation:
    """Ask about one use of several rows. The option changes a mode that would fail."""
    rows = [row for row, _ in pairs]
    use = next((use for _, use in pairs if context.fails_with(use.trial)), pairs[0][1])
    subject = question_ids.USE_SUGGESTED.format(words=quoted(use.words), use=use.subject)
    return Observation(
        f"The spec says {quoted(use.words)}, which suggests a use that is not evaluated and that "
        "would fail.",
        rows[0].mode.origin.of(use.key),
        id_key=question_ids.key_for_rows(subject, rows),
        question=use.question,
        edits=[use.edit()],
        declaration=Declaration("No", use.declaration, is_printed=True),
        modes=[row.mode for row in rows],
    )


def text_suggests_failing_use(context: CheckContext) -> Iterator[Doubt]:
    """Ask about each use that a name or the description suggests, if the product would fail."""
    uses_by_mode = _suggested_uses(context)
    for run in context.runs if uses_by_mode else ():
        suggested = defaultdict(list)
        for row in run.rows:
            for use in uses_by_mode.get(id(row.mode), ()) if row.evaluation.passes else ():
                suggested[use.words, use.subject].append((row, use))
        for pairs in suggested.values():
            changes = [use.trial for _, use in pairs]
            yield Doubt(partial(_question, context, pairs), changes, rules=run.rules)
