"""One rule set's judgements as the rows, groups and conclusion of the Result."""

from collections.abc import Sequence
from typing import Any

from rfreport import printing
from rfreport.evaluation import headroom
from rfreport.evaluation.entries import Entry
from rfreport.evaluation.groups import Part, Sum
from rfreport.inputs import Spec
from rfreport.result import Assessment, Group, GroupTerm, PassedOver, Row, Verdict
from rfreport.rules.base import Method, Outcome, RuleSet, trimmed
from rfreport.units import at_most, to_db


def _passed_over(method: Method, answer: str | Outcome) -> PassedOver:
    if isinstance(answer, str):
        return PassedOver(method=method.name, reason=answer, tried=False)
    show = printing.power if answer.unit == "mW" else printing.significant
    value, limit = printing.apart(answer.value, answer.limit, show, trimmed)
    reason = f"{value} {answer.unit} exceeds {limit} {answer.unit}"
    return PassedOver(method=method.name, reason=reason, tried=True)


def _share(outcome: Outcome) -> float:
    """The ratio; but where rounding turns the verdict, that of the figure which decides."""
    if "rule_value" not in outcome.working or at_most(outcome.ratio, 1) == outcome.passes:
        return outcome.ratio
    return float(outcome.working["rule_value"]) / outcome.limit


def _row(rules: RuleSet, entry: Entry) -> Row:
    radio, mode, judgement = entry
    source, method, outcome, passed_over = judgement
    figures: dict[str, Any] = {}
    if method and outcome:
        working = dict(outcome.working)
        figures = {
            "clause": outcome.citations[0].clause,
            "value": outcome.value,
            "limit": outcome.limit,
            "unit": outcome.unit,
            "ratio": outcome.ratio,
            "share": _share(outcome),
            "max_power_dbm": headroom.max_power_dbm(mode, source, method, outcome),
            "max_gain_dbi": headroom.max_gain_dbi(mode, source, method, outcome),
            "min_distance_mm": method.min_distance_mm(source),
            "rule_value": working.pop("rule_value", None),
            "threshold_mw": working.pop("threshold_mw", None),
            "working": working,
        }
    return Row(
        radio=radio.name,
        mode=mode.name,
        frequency_mhz=source.frequency_mhz,
        distance_mm=source.distance_mm,
        power_mw=source.power_mw,
        eirp_mw=source.known_eirp_mw,
        erp_mw=None if source.known_eirp_mw is None else source.erp_mw,
        method=method.name if method else "none",
        passes=judgement.passes,
        kind=mode.level.kind,
        declared=mode.level.text,
        body=mode.body,
        pinned=method is not None and method.name == mode.method,
        passed_over=tuple(_passed_over(*each) for each in passed_over),
        needed=None if judgement.passes else rules.needed(judgement),
        **figures,
    )


def _term(part: Part) -> GroupTerm:
    figures: dict[str, Any] = {}
    if part.entry:
        figures["mode"] = part.entry.mode.name
        figures["frequency_mhz"] = part.entry.judgement.source.frequency_mhz
    if part.term:
        method, outcome, basis = part.term
        figures |= {"method": method.name, "basis": basis, "unit": outcome.unit}
        figures |= {"value": outcome.value, "limit": outcome.limit, "ratio": outcome.ratio}
    return GroupTerm(radio=part.radio, **figures)


def _group(rules: RuleSet, total: Sum) -> Group:
    exemption = total.exemption
    return Group(
        radios=tuple(part.radio for part in total.parts),
        terms=tuple(map(_term, total.parts)),
        ratio=total.ratio,
        passes=total.passes,
        clause=(exemption.citation if exemption else rules.sum_citation).clause,
        combined=exemption.combined if exemption else "sum",
        exempt=exemption is not None,
    )


def _failures(rows: Sequence[Row], groups: Sequence[Group]) -> list[str]:
    sentences = list(dict.fromkeys(row.needed for row in rows if row.needed))
    if any(not group.passes for group in groups):
        sentences.append("Simultaneous transmission needs further evaluation.")
    return sentences


def _scope(spec: Spec) -> str:
    left_out = [radio.name for radio in spec.radios if not radio.modes]
    if not left_out or not spec.evaluated:
        return ""
    covered = printing.listed(radio.name for radio in spec.evaluated)
    verb = "was" if len(left_out) == 1 else "were"
    return f" This covers {covered} only: {printing.listed(left_out)} {verb} not evaluated."


def _margin_db(rows: Sequence[Row], groups: Sequence[Group]) -> float | None:
    shares = [row.share for row in rows] + [group.ratio for group in groups]
    known = [share for share in shares if share is not None]
    return -to_db(max(known)) if known and len(known) == len(shares) else None


def _held(questions: int) -> str:
    subject = "One question is" if questions == 1 else f"{questions} questions are"
    return f"{subject} open, so nothing is concluded yet."


def assess(
    spec: Spec, rules: RuleSet, entries: Sequence[Entry], sums: Sequence[Sum], questions: int
) -> Assessment:
    rows = tuple(_row(rules, entry) for entry in entries)
    groups = tuple(_group(rules, total) for total in sums)
    verdict: Verdict = "pass" if len(spec.evaluated) == len(spec.radios) else "partial"
    if failures := _failures(rows, groups):
        verdict, headline = "fail", " ".join(failures)
    elif questions:
        verdict, headline = "partial", _held(questions)
    elif entries:
        headline = rules.passed([entry.judgement for entry in entries])
    else:
        headline = "No radio was evaluated, so nothing is concluded."
    return Assessment(
        rules=rules.name,
        verdict=verdict,
        conclusion=headline + _scope(spec),
        headline=headline,
        rows=rows,
        groups=groups,
        margin_db=_margin_db(rows, groups),
        separation_mm=headroom.separation_mm(spec, rules, entries, sums),
        power_cut_db=headroom.power_cut_db(spec, rules, sums),
    )
