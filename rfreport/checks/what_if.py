"""Whether a doubt could hide a fail: the product is tried with the doubt come true."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from rfreport.evaluation.rows import EvaluatedRow, SourceChange, evaluate_rows, modes_in
from rfreport.evaluation.simultaneous import (
    Contributor,
    RuleSetRun,
    contributors_of,
    ratio_sums_among,
)
from rfreport.inputs import Mode, Remark, Spec
from rfreport.rules.sources import maximum_mw


class WhatIf:
    def __init__(self, spec: Spec, run: RuleSetRun) -> None:
        self.spec, self.rules, self.entries = spec, run.rules, run.rows
        self._contributors = contributors_of(spec, run.rows)
        failing = {tuple(p.radio for p in total.parts) for total in run.sums if not total.passes}
        self._passing = [group for group in spec.groups if group not in failing]

    def by(self, key: Callable[[EvaluatedRow], object]) -> Iterable[list[EvaluatedRow]]:
        """The rows that pass, in sets with the same key; without those whose key is false."""
        found = defaultdict(list)
        for entry in self.entries:
            if entry.evaluation.passes and (name := key(entry)):
                found[name].append(entry)
        return found.values()

    def fails(
        self,
        entries: Sequence[EvaluatedRow],
        change: SourceChange = lambda source: source,
        **update: object,
    ) -> bool:
        """Whether these rows, or a group that passes now, would fail. `update` edits the modes."""
        modes = [(radio, mode.model_copy(update=update)) for radio, mode in modes_in(entries)]
        rows = evaluate_rows(self.spec, self.rules, change, modes)
        if not all(row.evaluation.passes for row in rows):
            return True
        changed = {
            name: Contributor(name, [row for row in rows if row.radio.name == name])
            for name in {row.radio.name for row in rows}
        }
        groups = [group for group in self._passing if changed.keys() & group]
        sums = ratio_sums_among(self.spec, self.rules, self._contributors | changed, groups)
        return not all(total.passes for total in sums)

    @staticmethod
    def question(code: str, message: str, rows: Sequence[EvaluatedRow], key: str) -> Remark:
        """The same under every rule set, so that one answer serves them all."""
        names = {(row.radio.name, row.mode.name) for row in rows}
        radios = {row.radio.name: row.radio for row in rows}.values()
        modes = [m for radio in radios for m in radio.modes if (radio.name, m.name) in names]
        return Remark(code, message, rows[0].mode.origin.of(key), doubt_of(message, modes))


def named(entry: EvaluatedRow) -> str:
    return f"{entry.radio.name}, {entry.mode.name}"


def _figures(mode: Mode) -> str:
    gains = [round(gain, 4) for gain in mode.gains_dbi]
    figures = mode.frequencies_mhz, mode.level.text, gains, mode.separation_mm, mode.duty_cycle
    others = mode.sar_w_kg, mode.sar_10g_w_kg, mode.cable_loss_db, mode.body, mode.aperture
    power = mode.level.kind, f"{maximum_mw(mode):.6g}", mode.mimo, mode.reflection
    return repr((figures, others, power))


def doubt_of(subject: str, modes: Iterable[Mode]) -> str:
    """An answer holds for these figures only."""
    return "|".join([subject, *sorted(set(map(_figures, modes)))])
