"""Builds one rule set's Assessment: its verdict, conclusion, margins, gains and distances."""

from collections.abc import Iterator, Sequence

from rfreport.common import printing
from rfreport.common.units import at_most, to_db
from rfreport.evaluation import distances, power_margin
from rfreport.evaluation.compliance_distances import compliance_distances
from rfreport.evaluation.gains import gain_limits
from rfreport.evaluation.records import group_of, rows_of
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Spec
from rfreport.result import Assessment, Checklist, Group, Row, Verdict
from rfreport.rules.fcc_fields import condition_together


def _failure_sentences(rows: Sequence[Row], groups: Sequence[Group]) -> list[str]:
    """Return what each kind of failure needs, once each. The list is empty if everything passes."""
    sentences = list(dict.fromkeys(row.needed for row in rows if row.needed))
    if any(not group.passes for group in groups):
        sentences.append("Simultaneous transmission needs further evaluation.")
    return sentences


def _open_questions_sentence(questions: int) -> str:
    subject = "One question is" if questions == 1 else f"{questions} questions are"
    return f"{subject} open, so nothing is concluded yet."


def _scope_sentence(spec: Spec) -> str:
    """Return a sentence that names the radios which were not evaluated, if there are any."""
    left_out = [radio.name for radio in spec.radios if not radio.modes]
    if not left_out or not spec.evaluated:
        return ""
    covered = printing.listed(radio.name for radio in spec.evaluated)
    verb = "was" if len(left_out) == 1 else "were"
    return f" This covers {covered} only: {printing.listed(left_out)} {verb} not evaluated."


def _margin_db(rows: Sequence[Row], run: RuleSetRun) -> float | None:
    """Return how far the worst ratio is below its limit, in dB.

    The margin is None if some ratio is unknown, or if the product fails a condition that has no
    ratio.
    """
    shares = [row.share for row in rows]
    shares += [
        total.ratio if total.passes or total.ratio is None else total.worst_ratio
        for total in run.sums
    ]
    known = [share for share in shares if share is not None]
    if not any(known) or len(known) < len(shares) or (at_most(max(known), 1) and not run.passes):
        return None
    return -to_db(max(known))


def _checklists(spec: Spec, run: RuleSetRun) -> Iterator[Checklist]:
    """Yield the conditions for each wireless charger, if the rule set has any."""
    for radio in spec.evaluated:
        if radio.charger and run.rules.checklist:
            evaluations = [row.evaluation for row in run.rows if row.radio is radio]
            citation, checks = run.rules.checklist(evaluations)
            checks += dict.fromkeys(
                condition_together([row.evaluation for row in coils])
                for coils in run.coils_together()
                if any(row.radio is radio for row in coils)
            )
            yield Checklist(
                radio=radio.name,
                clause=citation.clause,
                conditions=tuple(checks),
                inquiry=radio.charger.inquiry,
                passes=bool(radio.charger.inquiry) or all(check.met for check in checks),
            )


def assess(spec: Spec, run: RuleSetRun, questions: int) -> Assessment:
    """Turn an evaluated product into its Assessment.

    `questions` is the number of open questions. Any open question turns a pass into "partial".
    """
    rules, evaluated_rows, sums = run
    rows = tuple(rows_of(rules, evaluated_rows))
    groups = tuple(map(group_of, sums))
    distinct = run.without_repeats()  # enough for the searches, and far shorter in a long table
    verdict: Verdict = "pass" if len(spec.evaluated) == len(spec.radios) else "partial"
    failures = _failure_sentences(rows, groups)
    if not run.coils_pass:
        failures.append("The coils together reach 50 % of the limit: a KDB inquiry is required.")
    if failures:
        verdict, headline = "fail", " ".join(failures)
    elif questions:
        verdict, headline = "partial", _open_questions_sentence(questions)
    elif evaluated_rows:
        headline = rules.passed([row.evaluation for row in evaluated_rows])
    else:
        headline = "No radio was evaluated, so nothing is concluded."
    return Assessment(
        rules=rules.name,
        verdict=verdict,
        conclusion=headline + _scope_sentence(spec),
        headline=headline,
        rows=rows,
        groups=groups,
        margin_db=_margin_db(rows, run),
        separation_mm=distances.separation_mm(spec, distinct),
        power_cut_db=power_margin.power_cut_db(spec, distinct),
        public_separation_mm=distances.public_separation_mm(spec, distinct),
        gains=tuple(gain_limits(spec, rules, evaluated_rows).values()),
        antenna_distances=tuple(distances.antenna_distances(spec, distinct)),
        reaches=tuple(compliance_distances(spec, rules, evaluated_rows)),
        checklists=tuple(_checklists(spec, run)),
        **power_margin.margin_fields(spec, distinct),
    )
