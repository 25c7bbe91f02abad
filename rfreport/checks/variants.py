"""Checks that what one file under `extends` states still holds for the merged product."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import NEVER_WARN, WARN_IF_WORSE, Doubt
from rfreport.checks.kept_figures import KeptFigure, kept_figures
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.wording import format_figure
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import from_db
from rfreport.errors import quoted
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Option
from rfreport.spec.evidence import KeyLost, RadiosAdded
from rfreport.spec.modes import setting_fields

_FIGURE_IN_WORDS = {
    "radiated": "radiated power",
    "fields": "measured field strength",
    "sar": "reported SAR",
    "sar_10g": "reported SAR",
    "power_density": "reported power density",
}

# For one radio and one condition: by the id of each mode's origin, the worst case of each figure.
_KeptByMode = dict[int, dict[str, KeptFigure]]


def _with_figure_measured_again(mode: Mode, kept: KeptFigure) -> Mode:
    rise_db = kept.rise_db
    if kept.kind not in ("radiated", "fields"):
        return mode_changes.with_reported_scaled(mode, kept.kind, rise_db and from_db(rise_db))
    if rise_db is None:
        return mode_changes.with_fields(mode, fields=kept.base_mode.fields)  # at their distances
    return mode_changes.with_power_raised(mode, rise_db)


def _measured_again(kept_by_mode: _KeptByMode, mode: Mode) -> Mode:
    """Give a mode the figures that a test of the variant might find."""
    for kept in kept_by_mode[id(mode.origin)].values():
        mode = _with_figure_measured_again(mode, kept)
        if kept.is_at_top and kept.key == "gain":
            mode = mode_changes.with_gain(mode, kept.after)
        elif kept.is_at_top and kept.key in ("cable_loss", "separation", "body"):
            fields = {} if mode.fields else setting_fields(kept.key, kept.after)
            mode = mode_changes.with_fields(mode, **fields)
    return mode


def _severity(kept: KeptFigure) -> tuple[float, float]:
    return kept.rise_db or 0, kept.worsening


def _new_figure_option(spec: Spec, radio: Radio, mode: Mode, kind: str) -> Option:
    """Offer to correct the figure, but not in a file that the base reads too."""
    figure = f"this variant's {_FIGURE_IN_WORDS[kind]}"
    if radio.origin.place.file != spec.origin.place.file:
        hint = f"<every radio, as in the file that is extended, with {figure}>"
        return options.set_at_top("Yes", spec, "radios", hint=hint)
    if options.has_table(radio):
        hint = f"<a table of its own, with {figure}>"
        return options.set_on_radio("Yes", radio, "modes_from", hint=hint)
    key = mode.level.kind if kind == "radiated" else kind
    return options.set_for_mode("Yes", radio, mode, key, hint=f"<{figure}>")


def _measurement_question(
    spec: Spec, radio: Radio, modes: Sequence[Mode], kept_by_mode: _KeptByMode
) -> Observation:
    mode, kept = max(
        ((mode, kept) for mode in modes for kept in kept_by_mode[id(mode.origin)].values()),
        key=lambda pair: _severity(pair[1]),
    )
    key, figure = kept.key, _FIGURE_IN_WORDS[kept.kind]
    unit_of = "power" if key.endswith("power") else key
    setting = quoted(f"{key}: {format_figure(unit_of, kept.after)}")
    place = spec.origin.of(key) if kept.is_at_top else mode.origin.of(key)
    averaged = " (time-averaged)" if key == "duty_cycle" else ""
    comparison = "is the same as in" if kept.is_same else "may not have risen enough from that in"
    return Observation(
        f"This variant has {setting}{averaged}, but the {figure} of {radio.name} {comparison} a "
        f"file that it extends, which has {format_figure(unit_of, kept.before)}.",
        place,
        id_key=question_ids.key_for_modes(f"{radio.name}|{setting}", modes),
        question=f"Could the {figure} be higher with {setting}?",
        edits=[_new_figure_option(spec, radio, mode, kept.kind)],
        declaration=Declaration(
            "No", f"The {figure} stated for {radio.name} holds for this device.", is_printed=True
        ),
        modes=modes,
    )


def measurement_is_of_base(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a variant that raises the gain or moves nearer, but keeps the EIRP or SAR."""
    found: dict[tuple[str, str], _KeptByMode] = defaultdict(dict)
    for radio, mode, kept in kept_figures(context):
        worst = found[radio.name, kept.key].setdefault(id(mode.origin), {})
        if kept.kind not in worst or _severity(kept) > _severity(worst[kept.kind]):
            worst[kept.kind] = kept
    for (name, key), kept_by_mode in found.items():
        radio = context.radio_named(name)
        modes = [mode for mode in radio.modes if id(mode.origin) in kept_by_mode]
        ask = partial(_measurement_question, context.spec, radio, modes, kept_by_mode)
        # It adds to any higher figure that a table's note states, since that is the base's too.
        measure = partial(_measured_again, kept_by_mode)
        change = TrialChange(modes, measure, Step.ADD, one_of=f"variant's {key}")
        is_copy = any(kept.is_same for own in kept_by_mode.values() for kept in own.values())
        yield Doubt(ask, [change], WARN_IF_WORSE if is_copy else NEVER_WARN)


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
