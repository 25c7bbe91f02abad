"""The options of questions about what a text states."""

from collections.abc import Sequence

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.prose.discrepancies import Discrepancy
from rfreport.checks.prose.readings import SETTING_BY_WORDS
from rfreport.checks.prose.wording import format_figure
from rfreport.inputs import Mode, Radio
from rfreport.result import Option


def setting_stated(
    label: str, radio: Radio, modes: Sequence[Mode], stated: Discrepancy
) -> Option | None:
    """Offer the inherited setting that a text states. None if it states no such thing."""
    if stated.kind == "says-near":
        hint = "<the minimum distance to the body> mm"
        return options.set_for_modes(label, radio, modes, "separation", hint=hint)
    if stated.kind == "array-gain":
        return options.set_for_modes(label, radio, modes, "gain", hint="<the directional gain> dBi")
    key, value = SETTING_BY_WORDS.get(stated.kind, (stated.setting, stated.stated))
    if key not in ("gain", "separation", "duty_cycle", "cable_loss", "body") or value is None:
        return None
    if key == "gain" and any(len(mode.gains_dbi) > 1 for mode in modes):
        hint = "[<first chain> dBi, <second chain> dBi]"
        return options.set_for_modes(label, radio, modes, key, hint=hint)
    return options.set_for_modes(label, radio, modes, key, format_figure(key, value))


def transmit_together(context: CheckContext, within_radio: bool) -> Option:
    """Offer to have exposures summed, which is done for radios and never for one radio's modes."""
    spec = context.spec
    if within_radio or len(spec.radios) == 1:
        hint = "<a radio for each set of modes that can transmit at the same time as another>"
        return options.set_at_top("Yes", spec, "radios", hint=hint)
    return options.set_at_top("Yes", spec, "simultaneous", "all")
