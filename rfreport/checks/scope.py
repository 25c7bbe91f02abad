"""Questions on whether the method that passed a row was meant for this kind of product."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from math import sqrt

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext, modes_of, passing_rows
from rfreport.checks.doubts import ALWAYS_WARN, Doubt
from rfreport.checks.labels import mode_label, radio_name
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import ModeChange, Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Mode
from rfreport.rules import fcc
from rfreport.rules.aperture import efficiency_from_gain
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import gain_dbi

_MEDRADIO_MHZ = 401, 406
_IS_IMPLANTED = re.compile(r"^(?:(?:it|this|the device) is )?(?:implanted|an implant$)", re.I)
_USUAL_EFFICIENCY = 0.35, 1
_TYPICAL_EFFICIENCY = 0.65
_IMPLIED_OVER_STATED_EFFICIENCY = 0.75, 1.15


def _may_be_implanted(row: EvaluatedRow) -> bool:
    if not row.evaluation.source.portable or "body" in row.mode.origin.keys:
        return False
    low_mhz, high_mhz = _MEDRADIO_MHZ
    return any(low_mhz <= low and high <= high_mhz for low, high in row.mode.frequencies_mhz)


def _implant_question(rows: Sequence[EvaluatedRow]) -> Observation:
    radio = rows[0].radio
    subject = question_ids.MAYBE_IMPLANT.format(radio=radio.name)
    return Observation(
        f"{radio.name} transmits in 401–406 MHz, the band for medical implants, and would fail "
        "as an implant.",
        rows[0].mode.origin.of("frequencies"),
        id_key=question_ids.key_for_rows(subject, rows),
        question="Is it implanted in the body?",
        edits=[options.set_on_radio("Yes", radio, "body", "implant")],
        declaration=Declaration(
            "No", "This device is not implanted.", is_printed=True, contradicted_by=_IS_IMPLANTED
        ),
        modes=[row.mode for row in rows],
    )


def possible_implant(context: CheckContext) -> Iterator[Doubt]:
    """Ask whether a portable in the medical implant band is implanted, if it would then fail."""
    for run in context.runs:
        for rows in passing_rows(run, _may_be_implanted, radio_name):
            change = mode_changes.replacing(modes_of(rows), body="implant")
            yield Doubt(partial(_implant_question, rows), [change], rules=run.rules)


def _is_in_unlicensed_band(row: EvaluatedRow) -> bool:
    return any(
        low <= band_high and band_low <= high
        for low, high in row.mode.frequencies_mhz
        for band_low, band_high in fcc.UNLICENSED_MHZ
    )


def _unlicensed_question(context: CheckContext, rows: Sequence[EvaluatedRow]) -> Observation:
    radios = printing.listed(dict.fromkeys(map(radio_name, rows)))
    subject = question_ids.MAYBE_UNLICENSED.format(radios=radios)
    return Observation(
        f"The product passes only under the occupational limits, and transmits ({radios}) in a "
        "band for U-NII or unlicensed PCS devices. Those must meet the general population limits.",
        rows[0].mode.origin.of("frequencies"),
        id_key=question_ids.key_for_rows(subject, rows),
        question="Is it a U-NII or unlicensed PCS device?",
        edits=[options.set_at_top("Yes", context.spec, "exposure", "general")],
        declaration=Declaration(
            "No",
            "This device is neither a U-NII device nor an unlicensed PCS device.",
            is_printed=True,
            regime=fcc.REGIME,
        ),
        modes=[row.mode for row in rows],
    )


def possible_unlicensed_device(context: CheckContext) -> Iterator[Doubt]:
    """Ask about occupational limits in the FCC's bands where only the general limits may apply."""
    if context.spec.exposure != "occupational":
        return
    for run in context.runs:
        rows = [row for row in run.rows if row.evaluation.passes and _is_in_unlicensed_band(row)]
        if rows and run.rules.regime == fcc.REGIME:
            change = mode_changes.applying_general_limits(modes_of(rows))
            yield Doubt(partial(_unlicensed_question, context, rows), [change], rules=run.rules)


def _exceeds_density_limit(rules: RuleSet, row: EvaluatedRow) -> bool:
    """Tell whether a row that passes by an exemption or a test report fails the far-field limit."""
    source, method = row.evaluation.source, row.evaluation.method
    if method is None or method.kind not in ("exemption", "sar", "density") or method.last_resort:
        return False
    distant = source._replace(distance_mm=max(source.distance_mm, MOBILE_FROM_MM))
    outcomes = [
        far_field.evaluate(distant)
        for far_field in rules.methods
        if far_field.kind == "far-field" and not why_not_applicable(far_field, distant)
    ]
    # A SAR or a power density within 20 cm is a measurement, and outranks any calculation.
    is_unusual = method.kind == "exemption" or not source.portable
    failed = [outcome for outcome in outcomes if not outcome.passes]
    return any(is_unusual or "pulse_ratio" in outcome.working for outcome in failed)


def _exemption_question(rules: RuleSet, rows: Sequence[EvaluatedRow]) -> Observation:
    radio, mode, evaluation, _ = rows[0]
    name = mode_label(rows[0])
    separation = printing.distance(mode.separation_mm)
    distance = printing.distance(max(mode.separation_mm, MOBILE_FROM_MM))
    subject = question_ids.EXEMPT_OVER_LIMIT.format(
        mode=name, separation=separation, distance=distance
    )
    is_exempt = evaluation.method is not None and evaluation.method.kind == "exemption"
    is_density = evaluation.method is not None and evaluation.method.kind == "density"
    reported = "its reported power density" if is_density else "its reported SAR"
    basis = "an exemption" if is_exempt else reported
    hint = "<a distance at which the limit is met>"
    edits = [
        options.set_for_mode("Yes, at a greater distance", radio, mode, "separation", hint=hint)
    ]
    for method in rules.methods if is_exempt else ():
        if method.kind == "far-field" and not why_not_applicable(method, evaluation.source):
            label = f"Yes, at {separation}"
            edits.insert(0, options.set_for_mode(label, radio, mode, "method", method.name))
            break
    return Observation(
        f"{name} passes at {separation} by {basis}, but its calculated power density at "
        f"{distance} exceeds the limit.",
        mode.origin.of("separation"),
        id_key=question_ids.key_for_rows(subject, rows),
        question="Should it be evaluated by calculated power density instead?",
        edits=edits,
        declaration=Declaration("No", f"Compliance of {name} at {separation} rests on {basis}."),
        modes=[row.mode for row in rows],
    )


def exempt_but_over_density_limit(context: CheckContext) -> Iterator[Observation]:
    """Ask about a row that passes by an exemption or a SAR, yet exceeds the power density limit."""
    for run in context.runs:
        for rows in passing_rows(run, partial(_exceeds_density_limit, run.rules), mode_label):
            yield _exemption_question(run.rules, rows)


def _unlikely_efficiency(row: EvaluatedRow) -> str | None:
    """Describe the efficiency that a dish's gain and diameter imply, if it is hard to believe."""
    source = row.evaluation.source
    if row.evaluation.method is not fcc.APERTURE or source.dish is None:
        return None
    implied, stated = efficiency_from_gain(source), source.dish.efficiency
    is_usual = _USUAL_EFFICIENCY[0] <= implied <= _USUAL_EFFICIENCY[1]
    least, most = _IMPLIED_OVER_STATED_EFFICIENCY
    if is_usual and (not stated or least <= implied / stated <= most):
        return None
    contrast = f", not the {printing.plain(100 * stated, 1)} % given" if stated else ""
    return f"{printing.significant(100 * implied, 2)} %{contrast}"


def _corrections_of_dish(rows: Sequence[EvaluatedRow]) -> list[TrialChange]:
    """Try each of the efficiency, the gain and the diameter as the figure that is wrong."""
    mode, source = rows[0].mode, rows[0].evaluation.source
    assert mode.aperture
    implied = efficiency_from_gain(source)
    shortfall = (mode.aperture.efficiency or _TYPICAL_EFFICIENCY) / implied

    def with_dish(mode: Mode, **fields: float) -> Mode:
        dish = mode.aperture and mode.aperture.model_copy(update=fields)
        return mode_changes.with_fields(mode, aperture=dish)

    gain = (gain_dbi(mode) or 0) + to_db(shortfall)
    diameter_mm = mode.aperture.diameter_mm / sqrt(shortfall)
    corrections: list[ModeChange] = [
        lambda mode: with_dish(mode, efficiency=min(implied, 1)),
        lambda mode: mode_changes.with_gain(mode, gain),
        lambda mode: with_dish(mode, diameter_mm=diameter_mm),
    ]
    modes = modes_of(rows)
    return [TrialChange(modes, apply, Step.REPLACE, one_of="dish") for apply in corrections]


def _dish_question(rows: Sequence[EvaluatedRow]) -> Observation:
    radio, mode = rows[0].radio, rows[0].mode
    name, efficiency = mode_label(rows[0]), _unlikely_efficiency(rows[0])
    subject = question_ids.APERTURE_DOUBTFUL.format(mode=name, efficiency=efficiency)
    dish_hint = "{diameter: <diameter> m, efficiency: <efficiency> %}"
    return Observation(
        f"{name}: the dish's gain and diameter imply an aperture efficiency of {efficiency}.",
        mode.origin.of("aperture"),
        id_key=question_ids.key_for_rows(subject, rows),
        question="Is one of these figures mistyped?",
        edits=[
            options.set_for_modes("Yes, the gain", radio, [mode], "gain", hint="<gain> dBi"),
            options.set_for_modes("Yes, the dish's", radio, [mode], "aperture", hint=dish_hint),
        ],
        declaration=Declaration("No", f"The gain and the aperture of {name} are as stated."),
        modes=[row.mode for row in rows],
    )


def unlikely_dish_efficiency(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a dish whose gain, diameter and efficiency do not fit together."""
    asked = set()
    for run in context.runs:
        for rows in passing_rows(run, _unlikely_efficiency, mode_label):
            # Both of the FCC's rule sets find the same dish, which is one doubt and not two.
            if (dish := (mode_label(rows[0]), _unlikely_efficiency(rows[0]))) not in asked:
                asked.add(dish)
                yield Doubt(partial(_dish_question, rows), _corrections_of_dish(rows), ALWAYS_WARN)
