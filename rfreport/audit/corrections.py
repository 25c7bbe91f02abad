"""The rules that were corrected after release 0.2.0, so that `verify` can explain a difference."""

import re
from collections.abc import Callable
from math import isclose
from typing import NamedTuple

from rfreport.inputs import Burst, Mode, Radio, Spec
from rfreport.result import Result
from rfreport.rules import RULE_SETS

UNCORRECTED_RELEASES = ("0.1.0", "0.2.0")
_EU_HEATING_MHZ = 0.146, 0.15


class Correction(NamedTuple):
    """A corrected rule, the products that it concerns, and the figures that it may change."""

    description: str
    concerns: Callable[[Result], bool]
    paths: re.Pattern[str]  # in the Result, such as "assessments[0].gains[2].service_dbi"


def _has_cellular_gain(result: Result) -> bool:
    return any(
        gain.bands or gain.service_clause for own in result.assessments for gain in own.gains
    )


def _has_simultaneous_coils(result: Result) -> bool:
    chargers = {radio.name for radio in result.inputs.radios if radio.charger}
    return any(len(chargers.intersection(group)) > 1 for group in result.inputs.groups)


def _has_eu_fields_near_150_khz(result: Result) -> bool:
    spans = (span for mode in result.inputs.modes if mode.fields for span in mode.frequencies_mhz)
    return "eu" in result.inputs.rules and any(
        low <= _EU_HEATING_MHZ[1] and _EU_HEATING_MHZ[0] < high for low, high in spans
    )


def _has_distance_in_near_field(result: Result) -> bool:
    return any(reach.near_field_mm for own in result.assessments for reach in own.reaches)


def _has_sar_as_last_resort(result: Result) -> bool:
    methods = (method for name in result.inputs.rules for method in RULE_SETS[name].methods)
    return any(method.last_resort for method in methods) and any(
        mode.gains_dbi and (mode.sar_w_kg or mode.sar_10g_w_kg) for mode in result.inputs.modes
    )


_CORRECTIONS = (
    Correction(
        "a radio service's limit follows the frequencies",
        _has_cellular_gain,
        re.compile(r"\.gains\[\d+\]\.(service_|max_gain_dbi|decided_by|bands)"),
    ),
    Correction(
        "a charger's coils must be under half the limit together",
        _has_simultaneous_coils,
        re.compile(r"verdict|\.(spare_|margin_db|power_cut_db|separation_mm|checklists|groups)"),
    ),
    Correction(
        "the EU's limit for H is 0.73/f from 146 kHz",
        _has_eu_fields_near_150_khz,
        re.compile(r"verdict|assessments"),
    ),
    Correction(
        "a compliance distance inside λ/2π is listed with a caution",
        _has_distance_in_near_field,
        re.compile(r"\.reaches\["),
    ),
    Correction(
        "a reported SAR allows no higher gain than it was measured with",
        _has_sar_as_last_resort,
        re.compile(r"\.gains\[\d+\]\.(alone_|together_|max_gain_dbi|decided_by)"),
    ),
)


def corrections_since(version: str, result: Result) -> list[Correction]:
    """List the corrections that concern a product whose exhibit this release built."""
    if version not in UNCORRECTED_RELEASES:
        return []
    return [correction for correction in _CORRECTIONS if correction.concerns(result)]


def _is_folded(burst: Burst | None, old: Burst | None) -> bool:
    """Tell whether `old` is this burst with its duty factor folded into the time on."""
    if burst is None or old is None:
        return False
    return isclose(burst.on_s * burst.factor, old.on_s) and burst.period_s == old.period_s


def as_read_before(spec: Spec, old: Spec) -> Spec:
    """Undo the corrections that change a spec's inputs, taking the figures of `old` in their place.

    They are the gain that `gain: highest` stands for, and a timed mode's duty factor.
    """
    old_modes = iter(old.modes)

    def undo(radio: Radio, mode: Mode) -> Mode:
        before = next(old_modes, mode)
        if mode.highest_gain and before.highest_gain:
            mode = mode.model_copy(update={"gains_dbi": before.gains_dbi})
        if _is_folded(mode.burst, before.burst):
            mode = mode.model_copy(update={"burst": before.burst})
        return mode

    return spec.with_modes(undo)
