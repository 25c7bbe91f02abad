"""One rule set's work as its assessment: the verdict, the conclusion and the product's bounds."""

from collections.abc import Iterator, Sequence

from rfreport.common import printing
from rfreport.common.units import at_most, to_db
from rfreport.evaluation import distances, power_margin
from rfreport.evaluation.compliance_distances import reaches_of
from rfreport.evaluation.gains import gain_limits
from rfreport.evaluation.records import group_of, row_of
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Spec
from rfreport.result import Assessment, Checklist, Condition, Group, Row, Verdict


def _failures(rows: Sequence[Row], groups: Sequence[Group]) -> list[str]:
    sentences = list(dict.fromkeys(row.needed for row in rows if row.needed))
    if any(not group.passes for group in groups):
        sentences.append("Simultaneous transmission needs further evaluation.")
    return sentences


def _held(questions: int) -> str:
    subject = "One question is" if questions == 1 else f"{questions} questions are"
    return f"{subject} open, so nothing is concluded yet."


def _scope(spec: Spec) -> str:
    left_out = [radio.name for radio in spec.radios if not radio.modes]
    if not left_out or not spec.evaluated:
        return ""
    covered = printing.listed(radio.name for radio in spec.evaluated)
    verb = "was" if len(left_out) == 1 else "were"
    return f" This covers {covered} only: {printing.listed(left_out)} {verb} not evaluated."


def _margin_db(rows: Sequence[Row], run: RuleSetRun) -> float | None:
    """None also where a condition fails that no ratio tells of."""
    shares = [row.share for row in rows]
    shares += [s.ratio if s.passes or s.ratio is None else s.load for s in run.sums]
    known = [share for share in shares if share is not None]
    if not any(known) or len(known) < len(shares) or (at_most(max(known), 1) and not run.passes):
        return None
    return -to_db(max(known))


def _checklists(spec: Spec, run: RuleSetRun) -> Iterator[Checklist]:
    for radio in spec.evaluated:
        if radio.charger and run.rules.checklist:
            evaluations = [entry.evaluation for entry in run.rows if entry.radio is radio]
            citation, checks = run.rules.checklist(evaluations)
            yield Checklist(
                radio=radio.name,
                clause=citation.clause,
                conditions=tuple(Condition(**check._asdict()) for check in checks),
                inquiry=radio.charger.inquiry,
                passes=bool(radio.charger.inquiry) or all(check.met for check in checks),
            )


def assess(spec: Spec, run: RuleSetRun, questions: int) -> Assessment:
    rules, entries, sums = run
    rows = tuple(row_of(rules, entry) for entry in entries)
    groups = tuple(map(group_of, sums))
    verdict: Verdict = "pass" if len(spec.evaluated) == len(spec.radios) else "partial"
    if failures := _failures(rows, groups):
        verdict, headline = "fail", " ".join(failures)
    elif questions:
        verdict, headline = "partial", _held(questions)
    elif entries:
        headline = rules.passed([entry.evaluation for entry in entries])
    else:
        headline = "No radio was evaluated, so nothing is concluded."
    return Assessment(
        rules=rules.name,
        verdict=verdict,
        conclusion=headline + _scope(spec),
        headline=headline,
        rows=rows,
        groups=groups,
        margin_db=_margin_db(rows, run),
        separation_mm=distances.separation_mm(spec, run),
        power_cut_db=power_margin.power_cut_db(spec, run),
        public_separation_mm=distances.public_separation_mm(spec, run),
        gains=tuple(gain_limits(spec, rules, entries).values()),
        antenna_distances=tuple(distances.antenna_distances(spec, run)),
        reaches=tuple(reaches_of(spec, rules, entries)),
        checklists=tuple(_checklists(spec, run)),
        **power_margin.spare_of(spec, run),
    )
