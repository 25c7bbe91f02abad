"""Checks that what one file under `extends` states still holds for the merged product."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import from_db
from rfreport.errors import quoted
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.sources import directional_dbi
from rfreport.spec import precedence
from rfreport.spec.evidence import KeyLost, KeysOverRadios, RadiosAdded, ResolvedSpec
from rfreport.spec.model import WrittenSpec

# The settings with which a radiated power, a SAR or a power density was measured.
_TEST_CONDITIONS = ("gain", "cable_loss", "separation", "tolerance", "duty_cycle")
# A radiated power follows these by itself, but a SAR stays as it was typed.
_SCALES_POWER = ("tolerance", "duty_cycle")


def _figure(key: str, top: WrittenSpec, mode: Mode) -> Any:
    """Give a top-level setting as this mode would take it."""
    if key == "gain" and top.gain:
        return directional_dbi(top.gain, top.mimo or mode.mimo or "correlated")
    if key == "tolerance" and not top.tolerance:
        return 0
    return precedence.written_value(key, top)


def _worsening(key: str, variant: WrittenSpec, base: WrittenSpec, mode: Mode) -> float:
    """Tell by how many dB or mm a variant's setting is worse than the one a mode had before."""
    before, after = precedence.evaluated_value(key, mode), _figure(key, variant, mode)
    # A power with its own ± does not take the tolerance at the top.
    if mode.origin.given_on.get(key) == "top" and (key != "tolerance" or before == after):
        before = _figure(key, base, mode)
    if not precedence.is_more_conservative(key, after, before):
        return 0
    return precedence.conservatism(key, after) - precedence.conservatism(key, before)


def _with_reported_scaled(mode: Mode, factor: float | None) -> Mode:
    """Scale the SAR and the power density. With no factor, leave them out as no longer valid."""
    names = "sar_w_kg", "sar_10g_w_kg", "power_density_w_m2"
    figures = {name: figure for name in names if (figure := getattr(mode, name))}
    return mode_changes.with_fields(
        mode, **{name: factor and figure * factor for name, figure in figures.items()}
    )


def _measured_again(key: str, variant: WrittenSpec, base: WrittenSpec, mode: Mode) -> Mode:
    """Give a mode the figures that a test of the variant might find."""
    worsening = _worsening(key, variant, base, mode)
    if not worsening or mode.fields:
        return mode
    if key in _SCALES_POWER:
        return _with_reported_scaled(mode, from_db(worsening))
    mode = _with_reported_scaled(mode, None)
    if key == "separation":
        return mode_changes.with_fields(mode, separation_mm=variant.separation)
    if mode.level.kind != "power":
        mode = mode_changes.with_power_raised(mode, worsening)
    if key == "gain":
        return mode_changes.with_gain(mode, _figure(key, variant, mode))
    return mode_changes.with_fields(mode, cable_loss_db=variant.cable_loss)


def _measurement_question(
    spec: Spec, radio: Radio, modes: Sequence[Mode], variant: WrittenSpec, key: str
) -> Observation:
    figure = "radiated power"
    if reported := modes[0].reported:
        figure = "reported power density" if "power_density" in reported else "reported SAR"
    typed = quoted(f"{key}: {precedence.typed_text(variant, key)}")
    hint = f"<every radio, as in the file that is extended, with this variant's {figure}>"
    return Observation(
        f"This variant gives {typed}, but the {figure} of {radio.name} comes from a file that it "
        "extends, and stays as it is.",
        variant.place(key),
        id_key=question_ids.key_for_modes(f"{radio.name}|{typed}", modes),
        question=f"Could the {figure} be higher with {typed}?",
        edits=[options.set_at_top("Yes", spec, "radios", hint=hint)],
        declaration=Declaration(
            "No", f"The {figure} stated for {radio.name} holds for this device.", is_printed=True
        ),
        modes=modes,
    )


def _changed_conditions(context: CheckContext) -> Iterator[tuple[str, WrittenSpec, WrittenSpec]]:
    """Go through the test conditions that a variant states, each with the variant and its base."""
    radios = context.spec.origin.of("radios")
    layers = [keys for keys in context.evidence(KeysOverRadios) if keys.radios == radios]
    in_variants = {place for keys in layers for place in keys.places}
    for variant, _ in context.evidence(ResolvedSpec):
        for key in filter(variant.given, _TEST_CONDITIONS):
            if variant.place(key) in in_variants:
                yield key, variant, layers[0].replaced


def measurement_is_of_base(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a variant that raises the gain or moves nearer, but keeps the EIRP or SAR."""
    for key, variant, base in _changed_conditions(context):
        change = partial(_measured_again, key, variant, base)
        for radio in context.spec.evaluated:
            modes = [
                mode
                for mode in radio.modes
                if mode.reported or (mode.level.kind != "power" and key in ("gain", "cable_loss"))
                if change(mode) is not mode
            ]
            if modes:
                ask = partial(_measurement_question, context.spec, radio, modes, variant, key)
                yield Doubt(ask, [TrialChange(modes, change, Step.DERIVE)])


def _combining(combinations: Sequence[Sequence[str]]) -> TrialChange:
    """Try these simultaneous combinations beside the spec's own."""

    def with_combinations(spec: Spec) -> Spec:
        groups = (*spec.groups, *map(tuple, combinations))
        return spec.model_copy(update={"simultaneous": groups})

    return TrialChange((), apply_to_spec=with_combinations)


def _added_radio_question(spec: Spec, names: Sequence[str]) -> Observation:
    listed = printing.listed(names)
    return Observation(
        f'"simultaneous" comes from a file that does not have {listed}, so no sum '
        "includes it. Together with the other radios, the product would fail.",
        spec.origin.of("simultaneous"),
        id_key=question_ids.key_for_modes(f"simultaneous|{listed}", spec.modes),
        question=f"Can {listed} transmit at the same time as another radio?",
        edits=[options.set_at_top("Yes, all can", spec, "simultaneous", "all")],
        declaration=Declaration(
            "No", f"No other radio transmits at the same time as {listed}.", is_printed=True
        ),
    )


def added_radio_in_no_combination(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a radio that a variant adds under its base's `simultaneous`."""
    spec = context.spec
    every = [radio.name for radio in spec.evaluated]
    combined = {name for group in spec.groups for name in group}
    for added in context.evidence(RadiosAdded):
        names = [name for name in added.names if name in every and name not in combined]
        if not names or added.simultaneous != spec.origin.of("simultaneous"):
            continue
        others = [*spec.groups, *([name] for name in every if name not in names)]
        change = _combining([names, *([*group, *names] for group in others)])
        yield Doubt(partial(_added_radio_question, spec, names), [change])


def _lost_key_question(spec: Spec, lost: KeyLost, value: str) -> Observation:
    typed = quoted(f"{lost.key}: {value}")
    if lost.key == "simultaneous" and lost.owner.simultaneous is not None:
        hint = "<every group of radios that transmit together, like [[WLAN, BT]]>"
        edit = options.set_at_top("Yes", spec, lost.key, hint=hint)
    else:
        edit = options.set_at_top("Yes", spec, lost.key, value)
    return Observation(
        f"The spec gives {typed}, but a later file under extends replaces it. With it, the "
        "product would fail.",
        lost.owner.place(lost.key),
        id_key=question_ids.key_for_modes(typed, spec.modes),
        question=f"Does {typed} apply to this product?",
        edits=[edit],
        declaration=Declaration("No", f"{typed} does not apply to this device."),
    )


def product_key_lost(context: CheckContext) -> Iterator[Doubt]:
    """Ask about an `exposure` or `simultaneous` that an unrelated file under `extends` replaces."""
    spec = context.spec
    for lost in context.evidence(KeyLost):
        if lost.key == "exposure" and lost.owner.exposure == "general" != spec.exposure:
            value, change = "general", mode_changes.applying_general_limits(spec.modes)
        elif lost.key != "simultaneous":
            continue
        elif (groups := lost.owner.simultaneous) is None:
            value, change = "all", _combining([[radio.name for radio in spec.evaluated]])
        else:
            value = "[" + ", ".join(f"[{', '.join(group)}]" for group in groups) + "]"
            change = _combining(groups)
        yield Doubt(partial(_lost_key_question, spec, lost, value), [change])
