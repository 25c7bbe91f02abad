"""Checks on how each result came about: its method, its rounding and its sources."""

from collections.abc import Iterable, Iterator

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.labels import mode_label, row_label
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most, near_field_mm
from rfreport.errors import Place
from rfreport.evaluation.compliance_distances import compliance_distances
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.rules.base import Citation, Method, MethodOutcome, RuleSet
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.rules.sources import eirp_stands_in

_FAR_BELOW_LIMIT = 0.1


def methods_used(
    runs: Iterable[RuleSetRun],
) -> Iterator[tuple[EvaluatedRow, Method, MethodOutcome]]:
    """Go through every use of a method: for a row standalone, or for its ratio in a sum."""
    for run in runs:
        for row in run.rows:
            if row.evaluation.method and row.evaluation.outcome:
                yield row, row.evaluation.method, row.evaluation.outcome
        for total in run.sums:
            for _, summed_row, ratio in total.contributions:
                if summed_row and ratio:
                    yield summed_row, ratio.method, ratio.outcome


def eirp_used_as_conducted_power(context: CheckContext) -> Iterator[Observation]:
    """Warn when a method needs the conducted power, and only the EIRP is known."""
    for row, method, _ in methods_used(context.runs):
        if method.conducted and eirp_stands_in(row.mode):
            message = (
                f"{mode_label(row)}: with no gain, EIRP stands in for the conducted power, "
                "which is higher if the gain is below 0 dBi."
            )
            yield Observation(message, row.mode.origin.of(row.mode.level.kind))


def _is_negligible_field(row: EvaluatedRow) -> bool:
    """Tell whether a field strength is so far below its limit that the near field cannot matter.

    Inside λ/2π a loop's field grows with 1/R³ in place of 1/R, and so its ratio by another 1/R⁴.
    """
    measured_at_mm, (source, method, outcome, _) = row.mode.level.measured_at_mm, row.evaluation
    if not (measured_at_mm and outcome and outcome.ratio <= _FAR_BELOW_LIMIT):
        return False
    if method is None or method.kind != "far-field":
        return True
    nearer = min(measured_at_mm, near_field_mm(source.frequency_mhz)) / source.distance_mm
    return outcome.ratio * nearer**4 <= 1


def _distances_relied_on(context: CheckContext) -> Iterator[tuple[EvaluatedRow, float, str, str]]:
    """Give each distance at which the far field is assumed, with words for it and its key."""
    for row, method, _ in methods_used(context.distinct_runs):
        if method.kind == "far-field":
            yield row, row.mode.separation_mm, "it is evaluated at", "separation"
    for row in (row for run in context.distinct_runs for row in run.rows):
        if measured_at_mm := row.mode.level.measured_at_mm:
            yield row, measured_at_mm, "the field was measured at", "field_strength"


def _near_field_warning(subject: str, edge_mm: float, place: Place) -> Observation:
    message = (
        f"{subject} inside λ/2π = {printing.up(edge_mm / 10, 1)} cm, where the far-field formula "
        "may not hold."
    )
    return Observation(message, place)


def inside_near_field(context: CheckContext) -> Iterator[Observation]:
    """Warn, once for a radio, of a separation, test distance or compliance distance within λ/2π."""
    by_radio: dict[str, Observation] = {}
    for row, distance_mm, what, key in _distances_relied_on(context):
        edge_mm = near_field_mm(row.evaluation.source.frequency_mhz)
        if not at_most(edge_mm, distance_mm) and not _is_negligible_field(row):
            subject = f"{row_label(row)}: {what} {printing.distance(distance_mm)},"
            warning = _near_field_warning(subject, edge_mm, row.mode.origin.of(key))
            by_radio.setdefault(row.radio.name, warning)
    places = {radio.name: radio.origin.place for radio in context.spec.radios}
    for run in context.runs:
        rows = [
            row
            for row in run.rows
            if near_field_mm(row.evaluation.source.frequency_mhz) > MOBILE_FROM_MM
            and not _is_negligible_field(row)
        ]
        for reach in compliance_distances(context.spec, run.rules, rows):
            if reach.near_field_mm:
                subject = f"{reach.radio}, {reach.mode}: a compliance distance is"
                warning = _near_field_warning(subject, reach.near_field_mm, places[reach.radio])
                by_radio.setdefault(reach.radio, warning)
    yield from by_radio.values()


def rounding_decides(context: CheckContext) -> Iterator[Observation]:
    """Warn when the SAR test exclusion's own rounding changes a row's verdict."""
    for row in context.rows():
        outcome = row.evaluation.outcome
        if outcome is None or "rule_value" not in outcome.working:
            continue
        unrounded = (outcome.value, float(outcome.working["exact_value"]))
        contrary = [value for value in unrounded if at_most(value, outcome.limit) != outcome.passes]
        if contrary:
            shown, _ = printing.format_value_and_limit(
                contrary[0], outcome.limit, printing.result, printing.plain
            )
            message = (
                f"{row_label(row)} {'passes' if outcome.passes else 'fails'} only by rounding: "
                f"{shown} becomes {outcome.working['rule_value']} by the rule, "
                f"against {outcome.limit}."
            )
            yield Observation(message, row.mode.origin.of(row.mode.level.kind))


def _is_evaluated_by_density(row: EvaluatedRow) -> bool:
    return row.evaluation.method is not None and row.evaluation.method.kind == "density"


def _sar_over_limit_question(row: EvaluatedRow, key: str, sar: str) -> Observation:
    radio, mode = row.radio, row.mode
    subject = question_ids.SAR_OVER_LIMIT.format(mode=mode_label(row), sar=sar)
    basis = "its power density" if _is_evaluated_by_density(row) else "calculation"
    return Observation(
        f"{mode_label(row)} passes by {basis}, but its reported SAR of {sar} W/kg exceeds "
        "the limit.",
        mode.origin.of(key),
        id_key=question_ids.key_for_modes(subject, [mode]),
        question="Is the power or the SAR mistyped?",
        edits=[
            options.set_for_mode("The power is", radio, mode, mode.level.kind, hint="<power>"),
            options.set_for_mode("The SAR is", radio, mode, key, hint="<reported SAR> W/kg"),
        ],
        declaration=Declaration(
            "Neither",
            f"The SAR of {sar} W/kg does not apply to {mode_label(row)} as it is evaluated.",
        ),
        modes=[mode],
    )


def _unused_sar(rules: RuleSet, sar_method: Method, row: EvaluatedRow) -> Observation | None:
    mode, source = row.mode, row.evaluation.source
    reported_w_kg = mode.sar_w_kg or mode.sar_10g_w_kg
    if not reported_w_kg or row.evaluation.method is sar_method:
        return None
    if _is_evaluated_by_density(row) and min(mode.frequencies_mhz)[0] <= HIGHEST_MHZ:
        return None  # the SAR is for the mode's part below 6 GHz
    key = next(iter(mode.reported))
    place = mode.origin.of(key)
    # A SAR over 10 g that exceeds a limit over 1 g is enough to fail that limit.
    with_sar = source._replace(sar_w_kg=reported_w_kg)
    if row.evaluation.passes and not sar_method.evaluate(with_sar).passes:
        return _sar_over_limit_question(row, key, printing.plain(reported_w_kg))
    if sar_method.excludes(with_sar):
        message = f"{row_label(row)}: {rules.name} has no SAR limit there, so the SAR is not used."
        return Observation(message, place)
    if not row.evaluation.passes and sar_method.excludes(source):
        message = f"{mode_label(row)}: {rules.name} needs the SAR over 1 g, so sar_10g is not used."
        return Observation(message, place)
    return None


def reported_sar_not_used(context: CheckContext) -> Iterator[Observation]:
    """Report a SAR that did not decide its row. If it is over the limit, that is a question."""
    for run in context.runs if context.has_reported_figure else ():
        sar_method = next((method for method in run.rules.methods if method.kind == "sar"), None)
        for row in run.rows:
            if sar_method and (observation := _unused_sar(run.rules, sar_method, row)):
                yield observation


def _citations_used(context: CheckContext) -> Iterator[Citation]:
    for _, _, outcome in methods_used(context.distinct_runs):
        yield from outcome.citations
    for run in context.distinct_runs:
        for row in run.rows:
            if row.evaluation.source.burst:
                yield run.rules.window(row.evaluation.source).citation
    for _, _, _, service in context.service_limited_modes:
        if service.status == "unchecked":
            yield Citation(service.clause or "", "unchecked", "service limit")


def unchecked_citations(context: CheckContext) -> Iterator[Observation]:
    """Note each figure in use that has not been checked against its standard."""
    for citation in dict.fromkeys(_citations_used(context)):
        if citation.status == "unchecked":
            message = (
                f"The result rests on the {citation.subject} ({citation.clause}), "
                "not checked against the source. Compare before filing."
            )
            yield Observation(message, context.spec.origin.of("rules"))
