"""Findings about how a rule set's verdicts came about."""

from collections.abc import Iterator

from rfreport.checks.what_if import doubt_of, named
from rfreport.common import printing
from rfreport.common.units import at_most, near_field_mm, to_db
from rfreport.evaluation.rows import EvaluatedRow, modes_in
from rfreport.evaluation.service_bounds import service_limit_of
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Mode, Radio, Remark, Spec
from rfreport.rules.base import Citation, Method, Outcome, RuleSet
from rfreport.rules.sources import eirp_stands_in, source_of


def _unchecked(spec: Spec, citation: Citation) -> Remark:
    message = (
        f"The result rests on the {citation.subject} ({citation.clause}), "
        "not checked against the source. Compare before filing."
    )
    return Remark("unchecked-source", message, spec.origin.of("rules"))


def _at(entry: EvaluatedRow) -> str:
    return f"{named(entry)} at {printing.plain(entry.evaluation.source.frequency_mhz)} MHz"


def _near_field(entry: EvaluatedRow, distance_mm: float, what: str, key: str) -> Iterator[Remark]:
    edge_mm = near_field_mm(entry.evaluation.source.frequency_mhz)
    if not at_most(edge_mm, distance_mm):
        message = (
            f"{_at(entry)}: {what} {printing.distance(distance_mm)}, inside "
            f"λ/2π = {printing.up(edge_mm / 10, 1)} cm, where the far-field formula may not hold."
        )
        yield Remark("near-field", message, entry.mode.origin.of(key))


def _review_use(
    spec: Spec, entry: EvaluatedRow, method: Method, outcome: Outcome
) -> Iterator[Remark]:
    """One use of a method: for a row, or for a term of a sum."""
    mode = entry.mode
    if method.conducted and eirp_stands_in(mode):
        message = (
            f"{named(entry)}: with no gain, EIRP stands in for the conducted power, "
            "which is higher if the gain is below 0 dBi."
        )
        yield Remark("gain-unknown", message, mode.origin.of(mode.level.kind))
    if method.kind == "far-field":
        yield from _near_field(entry, mode.separation_mm, "it is evaluated at", "separation")
    yield from (_unchecked(spec, each) for each in outcome.citations if each.status == "unchecked")


def _review_row(entry: EvaluatedRow) -> Iterator[Remark]:
    mode, outcome = entry.mode, entry.evaluation.outcome
    if at_mm := mode.level.measured_at_mm:
        yield from _near_field(entry, at_mm, "the field was measured at", "field_strength")
    if outcome and "rule_value" in outcome.working:
        unrounded = (outcome.value, float(outcome.working["exact_value"]))
        for value in unrounded:
            if at_most(value, outcome.limit) != outcome.passes:
                shown = printing.format_value_and_limit(
                    value, outcome.limit, printing.result, printing.plain
                )[0]
                message = (
                    f"{_at(entry)} {'passes' if outcome.passes else 'fails'} only by rounding: "
                    f"{shown} becomes {outcome.working['rule_value']} by the rule, "
                    f"against {outcome.limit}."
                )
                yield Remark("rounding-decides", message, mode.origin.of(mode.level.kind))
                break


def _review_sar(rules: RuleSet, entry: EvaluatedRow) -> Iterator[Remark]:
    mode, (source, method, _, _) = entry.mode, entry.evaluation
    reported_w_kg = mode.sar_w_kg or mode.sar_10g_w_kg
    sar = next((each for each in rules.methods if each.kind == "sar"), None)
    if not (reported_w_kg and sar) or method is sar:
        return
    place = mode.origin.of("sar" if "sar" in mode.origin.keys else "sar_10g")
    # A figure over 10 g that exceeds a 1-g limit is enough to fail it.
    judged = sar.evaluate(source._replace(sar_w_kg=reported_w_kg))
    if entry.evaluation.passes and not judged.passes:
        message = (
            f"{named(entry)} passes by calculation, but its SAR of "
            f"{printing.plain(reported_w_kg)} W/kg is over the limit. Which is right?"
        )
        yield Remark("sar-unused", message, place, doubt_of(message, [mode]))
    elif sar.excludes(source._replace(sar_w_kg=reported_w_kg)):
        message = f"{_at(entry)}: {rules.name} has no SAR limit there, so the SAR is not used."
        yield Remark("sar-unused", message, place)
    elif not entry.evaluation.passes and sar.excludes(source):
        message = f"{named(entry)}: {rules.name} needs the SAR over 1 g, so sar_10g is not used."
        yield Remark("sar-unused", message, place)


def _review_service(spec: Spec, rules: RuleSet, radio: Radio, mode: Mode) -> Iterator[Remark]:
    if mode.fields or not (service := service_limit_of(rules, radio, mode)):
        return
    if service.status == "unchecked":
        yield _unchecked(spec, Citation(service.clause or "", "unchecked", "service limit"))
    # The mode's own limit is surely meant for its band. One from further out may not be.
    inherited = not mode.origin.of("service_limit").field.startswith(mode.origin.place.field)
    usual = service_limit_of(rules, radio, mode.model_copy(update={"service_limit": None}))
    if inherited and usual and not at_most(service.eirp_mw, usual.eirp_mw * 1.002):
        message = (
            f"{radio.name}, {mode.name} takes {service.text} in place of its band's {usual.text}. "
            "If that is meant, write the limit on the mode."
        )
        yield Remark("service-replaced", message, mode.origin.of("service_limit"))
    source = source_of(mode, spec.exposure)
    # A conducted power with no gain may be over the limit already.
    eirp_mw = (source.known_eirp_mw or source.power_mw) / mode.duty_cycle
    if to_db(eirp_mw / service.eirp_mw) > 0.005:
        antenna = f" with {mode.antenna}" if mode.antenna else ""
        message = (
            f"{radio.name}, {mode.name}{antenna}: {printing.fixed(to_db(eirp_mw), 2)} dBm EIRP is "
            f"above the service's limit of {service.text}"
            f"{f' ({service.clause})' if service.clause else ''}. Lower the gain or the power."
        )
        yield Remark("service-limit", message, mode.origin.of("gain"))


def review_outcomes(spec: Spec, run: RuleSetRun) -> Iterator[Remark]:
    rules, entries, sums = run
    for entry in entries:
        source, method, outcome, _ = entry.evaluation
        yield from _review_row(entry)
        yield from _review_sar(rules, entry)
        if source.burst and (citation := rules.window(source).citation).status == "unchecked":
            yield _unchecked(spec, citation)
        if method and outcome:
            yield from _review_use(spec, entry, method, outcome)
    for part in (part for total in sums for part in total.parts):
        if part.entry and part.term:
            yield from _review_use(spec, part.entry, part.term.method, part.term.outcome)
    for radio, mode in modes_in(entries):
        yield from _review_service(spec, rules, radio, mode)
