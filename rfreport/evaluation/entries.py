"""Every row of a product under one rule set, judged."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from rfreport.evaluation.choice import outcomes
from rfreport.evaluation.ranges import judge_range
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.base import Judgement, RuleSet
from rfreport.sources import Source, sources_of

Change = Callable[[Source], Source]


class Entry(NamedTuple):
    radio: Radio
    mode: Mode
    judgement: Judgement


def entries_of(
    spec: Spec,
    rules: RuleSet,
    change: Change = lambda source: source,
    modes: Iterable[tuple[Radio, Mode]] | None = None,
) -> list[Entry]:
    """In the spec's order, or of just these modes.

    `change` asks what would happen at another power, gain or distance.
    """
    summed = {name for group in spec.groups for name in group}
    if modes is None:
        modes = ((radio, mode) for radio in spec.radios for mode in radio.modes)
    return [
        Entry(radio, mode, judgement)
        for radio, mode in modes
        for source in map(change, sources_of(mode, spec.exposure, radio.charger))
        for low_mhz, high_mhz in mode.frequencies_mhz
        for judgement in judge_range(rules, source, low_mhz, high_mhz, radio.name in summed)
    ]


def modes_in(entries: Iterable[Entry]) -> list[tuple[Radio, Mode]]:
    return list({id(entry.mode): (entry.radio, entry.mode) for entry in entries}.values())


def nearest_its_limit(rules: RuleSet, entries: Iterable[Entry]) -> Entry:
    """Of rows that pass. One that has a method to fall back on is as far as that method's limit."""

    def load(entry: Entry) -> float:
        found = outcomes(rules, entry.judgement.source).values()
        return min(max(each.load, each.share) for each in found)

    return max(entries, key=load)
