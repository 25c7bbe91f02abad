"""Resolves a written mode, with what it inherits, to Modes in base units."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from rfreport import inputs, spectrum
from rfreport.common import limits, printing
from rfreport.common.context import ReadContext
from rfreport.common.units import at_most
from rfreport.errors import Place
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
from rfreport.spec.reported_figures import (
    has_reported_figure,
    has_unreadable_figure,
    places_at,
    reported_fields,
)

_NOTHING_REPORTED: dict[str, Any] = {"sar_w_kg": None}
_NOT_IN_SETUP = {"name", "frequencies", "measured_power", *model.POWER_KEYS}


# Cached, so that the rows of a table that declare one power share one Level.
@lru_cache(maxsize=1024)
def _level_of(kind: Kind, power: powers.Power) -> Level:
    return Level(
        kind=kind,
        text=power.text,
        nominal_mw=power.nominal_mw,
        tolerance_db=power.tolerance_db,
        measured_at_mm=power.measured_at_mm,
    )


def _level(mode: model.WrittenMode, kind: Kind, setup: Setup, context: ReadContext) -> Level:
    """Combine a mode's power with its tolerance.

    A power's own ± outranks an inherited tolerance. A tolerance on the mode itself is as near as
    the ±, so the larger of those two is used.
    """
    power = powers.Power(0, "measured fields") if kind == "fields" else getattr(mode, kind)
    if not (tolerance := setup.get("tolerance")):
        return _level_of(kind, power)
    added = tolerance.text
    if power.tolerance_db is not None:
        is_larger = is_more_conservative("tolerance", tolerance.decibels, power.tolerance_db)
        if not (mode.given("tolerance") and is_larger):
            return _level_of(kind, power)
        context.evidence.append(
            ToleranceConflict(str(mode.name), power.text, tolerance.text, mode.place("tolerance"))
        )
        added = f"{printing.plain(tolerance.decibels - power.tolerance_db, 2)} dB"
    text = f"{power.text} + {added}"
    return _level_of(kind, power._replace(tolerance_db=tolerance.decibels, text=text))


@lru_cache(maxsize=4096)
def _cellular_band_names(text: str) -> tuple[str, ...]:
    return tuple(band.name for band in spectrum.bands_in(text) if band.cellular)


def _band_names(mode: model.WrittenMode, radio: model.WrittenRadio) -> tuple[str, ...]:
    """List the cellular bands by whose names the frequencies were given."""
    node = mode.node.get("frequencies") or radio.node["band"]
    return _cellular_band_names(node if isinstance(node, str) else ", ".join(map(str, node)))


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


class _ResolvedSetup(NamedTuple):
    """What a setup decides of a Mode: all but its name, frequencies, power and test results."""

    setup: Setup
    fields: dict[str, Any]
    places: dict[str, Place]  # of the settings that the mode itself does not give
    given_on: dict[str, inputs.GivenOn]
    built: dict[object, inputs.Mode]  # the first Mode with each set of the other figures


def _resolve_setup(
    mode: model.WrittenMode, radio: model.WrittenRadio, setup: Setup
) -> _ResolvedSetup:
    fields = {
        "antenna": setup.antenna,
        "position": setup.position,
        "contact": _allows_contact(radio, setup.position),
        "separation_mm": setup.get("separation"),
        "body": setup.get("body") or "head-body",
        "method": setup.get("method"),
        **(_measured_fields(mode) if mode.fields else _transmission(setup)),
    }
    given_on = setup.given_on
    places = {key: place for key, place in setup.places.items() if given_on.get(key) != "mode"}
    return _ResolvedSetup(setup, fields, places, given_on, built={})


def _setup_key(mode: model.WrittenMode) -> tuple[object, ...] | None:
    """Give what decides a mode's setups and their errors: its keys, and the text of its settings.

    None for a mode that has test results, or a list or a mapping among its settings.
    """
    if has_reported_figure(mode):
        return None
    key: list[object] = []
    for name, node in mode.node.items():
        if name in _NOT_IN_SETUP:
            key.append(name)
        elif isinstance(node, str):
            key.append((name, node))
        else:
            return None
    return tuple(key)


def _count_rows(mode: model.WrittenMode, frequencies: Sequence[inputs.SpanMhz]) -> int:
    """Estimate a mode's rows in the result: one for each end of a range, and for each reading."""
    ends = 0
    for low_mhz, high_mhz in frequencies:
        ends += 1 if low_mhz == high_mhz else 2
    return max(ends * (len(mode.fields) if mode.fields else 1), 1)


def _method_lacking_gain(mode: inputs.Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    return None if "gain" in mode.origin.keys else coverage.method_needing_gain(mode, rule_sets)


def _with_burst_marked(
    mode: inputs.Mode, rule_sets: Sequence[RuleSet], exposure: inputs.Exposure
) -> inputs.Mode:
    """Mark a long burst whose duty cycle is higher within a rule's averaging window.

    Mark also whether its duty factor gives another result than a shorter burst at full power would.
    """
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


class ModeResolver:
    """Resolves the modes of one radio. Those with the same settings share the work on them."""

    def __init__(
        self, radio: model.WrittenRadio, top: model.WrittenSpec, context: ReadContext
    ) -> None:
        self._radio, self._top, self._context = radio, top, context
        self._rule_sets = [RULE_SETS[name] for name in top.rules or ()]
        self._exposure: inputs.Exposure = top.exposure or "general"
        self._known_setups: dict[object, tuple[list[Kind], list[_ResolvedSetup]]] = {}

    def resolve(
        self,
        written: model.WrittenMode,
        lab_figures: tuple[LabFigure, ...] = (),
        is_from_band_column: bool = False,
    ) -> list[inputs.Mode]:
        """Give a Mode for each antenna and position; none if an error leaves too little to go on.

        The last two arguments are for a row of a table, and go into each Mode's origin.
        """
        modes = []
        for mode in self._build_modes(written, lab_figures, is_from_band_column):
            # A table's rows say more of their chains, and are dealt with there.
            if self._radio.modes:
                mode = with_chain_gain(mode, self._radio, self._context)
            modes.append(_with_burst_marked(mode, self._rule_sets, self._exposure))
            self._report_if_not_evaluable(written, mode)
        return modes

    def needs_gain(self, written: model.WrittenMode) -> bool:
        """Tell whether a mode with a power would be refused for lack of a gain."""
        trial = ModeResolver(self._radio, self._top, ReadContext())
        return not has_unreadable_figure(written, self._radio) and any(
            _method_lacking_gain(mode, self._rule_sets)
            and not coverage.why_method_does_not_cover(mode, self._rule_sets)
            for mode in trial._build_modes(written)
        )

    def _setups(self, mode: model.WrittenMode) -> tuple[list[Kind], Iterable[_ResolvedSetup]]:
        """Give the ways in which a mode states its power, and its setups."""
        key = _setup_key(mode)
        if known := self._known_setups.get(key):
            return known
        kinds = kinds_given(mode)
        return kinds, self._new_setups(mode, kinds, key)

    def _new_setups(
        self, mode: model.WrittenMode, kinds: list[Kind], key: object
    ) -> Iterator[_ResolvedSetup]:
        """Resolve setups one by one, so that the limit on rows can stop a long series of them."""
        setups, is_reusable = [], key is not None
        for setup in setups_of(mode, self._radio, self._top):
            problems = list(setup_errors(mode, kinds, self._radio, setup))
            for problem in problems:
                self._context.problems.add(*problem)
            # An error or a conflict is told anew for each mode, with that mode's name and place.
            is_reusable = is_reusable and not (problems or setup.conflicts)
            setups.append(_resolve_setup(mode, self._radio, setup))
            yield setups[-1]
        if is_reusable:
            self._known_setups[key] = kinds, setups

    def _build_modes(
        self,
        mode: model.WrittenMode,
        lab_figures: tuple[LabFigure, ...] = (),
        is_from_band_column: bool = False,
    ) -> Iterator[inputs.Mode]:
        """Build a Mode for each setup that has a power, frequencies and a separation."""
        node, context = mode.node, self._context
        kinds, setups = self._setups(mode)
        has_power = len(kinds) == 1 and getattr(mode, kinds[0])
        frequencies = mode.frequencies if "frequencies" in node else self._radio.band
        is_band = is_from_band_column or "frequencies" not in node
        name = str(mode.name or "")
        own_places = {key: value.place for key, value in node.items()}
        for setup, fields, inherited_places, given_on, built in setups:
            context.count(node.place, "rows", _count_rows(mode, frequencies or ()), limits.ROWS)
            if not (has_power and frequencies) or fields["separation_mm"] is None:
                continue
            places, reported = own_places | inherited_places, _NOTHING_REPORTED
            if has_reported_figure(mode):
                places |= places_at(mode, setup.position)
                reported = reported_fields(mode, setup.position, context)
            origin = Origin(node.place, places, lab_figures, given_on, is_band)
            bands, level = _band_names(mode, self._radio), _level(mode, kinds[0], setup, context)
            key = frequencies, bands, id(level), mode.measured_power, *reported.values()
            if alike := built.get(key):  # a copy is quicker to make, and far smaller
                yield alike.copy_with(name=name, origin=origin)
            else:
                built[key] = inputs.Mode(
                    name=name,
                    frequencies_mhz=frequencies,
                    bands=bands,
                    level=level,
                    measured_mw=mode.measured_power,
                    origin=origin,
                    **reported,
                    **fields,
                )
                yield built[key]
            context.evidence += setup.conflicts

    def _report_if_not_evaluable(self, written: model.WrittenMode, mode: inputs.Mode) -> None:
        """Report an error if the chosen rule sets cannot evaluate a mode as it is written."""
        problems, rule_sets = self._context.problems, self._rule_sets
        if written.fields:
            for problem in measured_field_errors(written, mode):
                problems.add(*problem)
        elif has_unreadable_figure(written, self._radio):
            return
        elif reason := why_density_is_refused(mode, rule_sets):
            problems.add(mode.origin.of("power_density"), reason)
        elif reason := coverage.why_method_does_not_cover(mode, rule_sets):
            problems.add(mode.origin.of("method"), reason)
        elif method := _method_lacking_gain(mode, rule_sets):
            problems.add(*missing_setting(written, self._radio, "gain", method))
