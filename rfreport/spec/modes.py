"""Resolves a written mode, with what it inherits, to Modes in base units."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport import inputs, spectrum
from rfreport.common import limits, printing
from rfreport.common.context import ReadContext
from rfreport.common.units import at_most
from rfreport.evaluation.ranges import trial_frequencies_mhz
from rfreport.inputs import Kind, LabFigure, Level, Origin
from rfreport.quantities import powers
from rfreport.quantities.duty_cycles import LONGEST_PLAIN_PERIOD_S, Duty
from rfreport.rules import RULE_SETS
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import source_of
from rfreport.spec import coverage, model
from rfreport.spec.chain_gains import with_chain_gain
from rfreport.spec.evidence import ToleranceConflict
from rfreport.spec.mode_errors import (
    kinds_given,
    measured_field_errors,
    missing_setting,
    setup_errors,
    why_density_is_refused,
)
from rfreport.spec.precedence import Setup, is_more_conservative, setups_of
from rfreport.spec.radio_model import WrittenAperture
from rfreport.spec.reported_figures import has_unreadable_figure, places_at, reported_fields


def _level(mode: model.WrittenMode, kind: Kind, setup: Setup, context: ReadContext) -> Level:
    """Combine a mode's power with its tolerance.

    A power's own ± outranks an inherited tolerance. A tolerance on the mode itself is as near as
    the ±, so the larger of those two is used.
    """
    power = powers.Power(0, "measured fields") if kind == "fields" else getattr(mode, kind)
    level, tolerance = Level(kind=kind, **power._asdict()), setup.get("tolerance")
    if not tolerance:
        return level
    added = tolerance.text
    if power.tolerance_db is not None:
        is_larger = is_more_conservative("tolerance", tolerance.decibels, power.tolerance_db)
        if not (mode.given("tolerance") and is_larger):
            return level
        context.evidence.append(
            ToleranceConflict(str(mode.name), power.text, tolerance.text, mode.place("tolerance"))
        )
        added = f"{printing.plain(tolerance.decibels - power.tolerance_db, 2)} dB"
    update = {"tolerance_db": tolerance.decibels, "text": f"{power.text} + {added}"}
    return level.model_copy(update=update)


def _band_names(mode: model.WrittenMode, radio: model.WrittenRadio) -> tuple[str, ...]:
    """List the cellular bands by whose names the frequencies were given."""
    node = mode.node.get("frequencies") or radio.node["band"]
    text = node if isinstance(node, str) else ", ".join(map(str, node))
    return tuple(band.name for band in spectrum.bands_in(text) if band.cellular)


def setting_fields(key: str, value: Any) -> dict[str, Any]:
    """Give the fields of a Mode that a setting decides. `value` is None if it is not given."""
    if key == "duty_cycle":
        return {"duty_cycle": value.share if value else 1, "burst": _burst(value)}
    if key == "aperture":
        return {"aperture": _aperture(value)}
    if key == "cable_loss":
        return {"cable_loss_db": value or 0}
    return {"separation_mm" if key == "separation" else key: value}


def _burst(duty: Duty | None) -> inputs.Burst | None:
    if duty is None or duty.period_s is None or duty.period_s <= LONGEST_PLAIN_PERIOD_S:
        return None
    on_s = duty.share / duty.factor * duty.period_s
    return inputs.Burst(on_s=on_s, period_s=duty.period_s, raises_duty=False, factor=duty.factor)


def _aperture(dish: WrittenAperture | None) -> inputs.Aperture | None:
    if dish is None or not dish.diameter:
        return None
    return inputs.Aperture(
        diameter_mm=dish.diameter, efficiency=dish.efficiency, feed_diameter_mm=dish.feed_diameter
    )


def _transmission(setup: Setup) -> dict[str, Any]:
    """Give the fields of a Mode that lie between its power and the body: gain, loss and so on."""
    gains = setup.get("gain")
    fields = {
        "gains_dbi": gains or (),
        "highest_gain": gains == (),
        "mimo": setup.get("mimo") if len(gains or ()) > 1 else None,
    }
    for key in ("cable_loss", "duty_cycle", "service_limit", "reflection", "aperture"):
        fields |= setting_fields(key, setup.get(key))
    return fields


def _measured_fields(mode: model.WrittenMode) -> dict[str, Any]:
    """Give a probe's readings as they were taken: no gain, loss or duty cycle lowers them."""
    fields = tuple(
        inputs.FieldReading(place=at.spot, distance_mm=at.distance, e_v_m=at.e, h_a_m=at.h)
        for at in mode.fields or ()
        if at.spot and at.distance is not None and at.e is not None and at.h is not None
    )
    return {"gains_dbi": (), "mimo": None, "cable_loss_db": 0, "duty_cycle": 1, "fields": fields}


def _allows_contact(radio: model.WrittenRadio, name: str | None) -> bool:
    """Tell whether the radio's position of this name is a face that the body may touch."""
    return any(position.contact for position in radio.positions or () if position.name == name)


def _build_modes(
    mode: model.WrittenMode,
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: ReadContext,
    lab_figures: tuple[LabFigure, ...] = (),
    is_from_band_column: bool = False,
) -> Iterator[inputs.Mode]:
    """Build a Mode for each setup that has a power, frequencies and a separation."""
    place, kinds = mode.node.place, kinds_given(mode)
    has_power = len(kinds) == 1 and getattr(mode, kinds[0])
    frequencies = mode.frequencies if mode.given("frequencies") else radio.band
    is_band = is_from_band_column or not mode.given("frequencies")
    own_places = {key: node.place for key, node in mode.node.items()}
    for setup in setups_of(mode, radio, top):
        context.count(place, "rows", _count_rows(mode, frequencies or ()), limits.ROWS)
        for problem in setup_errors(mode, kinds, radio, setup):
            context.problems.add(*problem)
        if not (has_power and frequencies) or setup.get("separation") is None:
            continue
        places = own_places | setup.places | places_at(mode, setup.position)
        yield inputs.Mode(
            name=mode.name or "",
            antenna=setup.antenna,
            position=setup.position,
            contact=_allows_contact(radio, setup.position),
            frequencies_mhz=frequencies,
            bands=_band_names(mode, radio),
            level=_level(mode, kinds[0], setup, context),
            separation_mm=setup.get("separation"),
            body=setup.get("body") or "head-body",
            measured_mw=mode.measured_power,
            method=setup.get("method"),
            origin=Origin(place, places, lab_figures, setup.given_on, is_band),
            **reported_fields(mode, setup.position, context),
            **(_measured_fields(mode) if mode.fields else _transmission(setup)),
        )
        context.evidence += setup.conflicts


def _count_rows(mode: model.WrittenMode, frequencies: Sequence[inputs.SpanMhz]) -> int:
    """Estimate a mode's rows in the result: one for each end of a range, and for each reading."""
    ends = sum(len(set(span)) for span in frequencies)
    return max(ends * (len(mode.fields) if mode.fields else 1), 1)


def _rule_sets(top: model.WrittenSpec) -> list[RuleSet]:
    return [RULE_SETS[name] for name in top.rules or ()]


def _method_lacking_gain(mode: inputs.Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    return None if "gain" in mode.origin.keys else coverage.method_needing_gain(mode, rule_sets)


def needs_gain(
    written: model.WrittenMode, radio: model.WrittenRadio, top: model.WrittenSpec
) -> bool:
    """Tell whether a mode with a power would be refused for lack of a gain."""
    rule_sets = _rule_sets(top)
    return not has_unreadable_figure(written, radio) and any(
        _method_lacking_gain(mode, rule_sets)
        and not coverage.why_method_does_not_cover(mode, rule_sets)
        for mode in _build_modes(written, radio, top, ReadContext())
    )


def _with_burst_marked(mode: inputs.Mode, top: model.WrittenSpec) -> inputs.Mode:
    """Mark a long burst whose duty cycle is higher within a rule's averaging window.

    Mark also whether its duty factor gives another result than a shorter burst at full power would.
    """
    rule_sets, exposure = _rule_sets(top), top.exposure or "general"
    if not (mode.burst and coverage.window_raises_duty(mode, rule_sets, exposure)):
        return mode
    source, on_s = source_of(mode, exposure), mode.burst.on_s * mode.burst.factor
    folded = mode.burst.model_copy(update={"on_s": on_s, "factor": 1})
    probes = (
        (rules, source.at(mhz))
        for rules in rule_sets
        for span in mode.frequencies_mhz
        for mhz in trial_frequencies_mhz(rules, source._replace(burst=folded), *span)
    )
    factor_matters = mode.burst.factor < 1 and any(
        not at_most(rules.averaged(probe._replace(burst=folded)).duty, rules.averaged(probe).duty)
        for rules, probe in probes
    )
    burst = mode.burst.model_copy(update={"raises_duty": True, "factor_matters": factor_matters})
    return mode.model_copy(update={"burst": burst})


def resolve_mode(
    written: model.WrittenMode,
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: ReadContext,
    lab_figures: tuple[LabFigure, ...] = (),
    is_from_band_column: bool = False,
) -> list[inputs.Mode]:
    """Give a Mode for each antenna and position; none if an error leaves too little to go on.

    The last two arguments are for a row of a table, and go into each Mode's origin.
    """
    rule_sets, modes = _rule_sets(top), []
    for mode in _build_modes(written, radio, top, context, lab_figures, is_from_band_column):
        if radio.modes:  # a table's rows say more of their chains, and are dealt with there
            mode = with_chain_gain(mode, radio, context)
        modes.append(_with_burst_marked(mode, top))
        if written.fields:
            for problem in measured_field_errors(written, mode):
                context.problems.add(*problem)
        elif has_unreadable_figure(written, radio):
            continue
        elif reason := why_density_is_refused(mode, rule_sets):
            context.problems.add(mode.origin.of("power_density"), reason)
        elif reason := coverage.why_method_does_not_cover(mode, rule_sets):
            context.problems.add(mode.origin.of("method"), reason)
        elif method := _method_lacking_gain(mode, rule_sets):
            context.problems.add(*missing_setting(written, radio, "gain", method))
    return modes
