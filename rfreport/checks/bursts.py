"""Asks about short, strong bursts in Australia, where brief exposure has limits of its own."""

from collections.abc import Iterator

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext, passing_rows
from rfreport.checks.labels import mode_label
from rfreport.checks.mode_changes import TOUCHING_MM
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.rules import au
from rfreport.rules.far_field import W_M2_PER_MW_CM2, power_density_mw_cm2


def _energy_and_limit_j_m2(row: EvaluatedRow) -> tuple[float, float] | None:
    """Estimate one burst's energy density, with its limit. None if it has no such limit."""
    source, burst = row.evaluation.source, row.evaluation.source.burst
    # The limit is lowest just above 400 MHz, which the row at a range's lower end stands for.
    reaches_above = any(
        low <= source.frequency_mhz <= high and high > au.BRIEF_ABOVE_MHZ
        for low, high in row.mode.frequencies_mhz
    )
    if burst is None or burst.on_s >= au.WINDOW_S or not reaches_above:
        return None
    during_burst = source._replace(
        known_eirp_mw=(source.known_eirp_mw or source.power_mw) / source.duty * burst.factor,
        distance_mm=max(source.distance_mm, TOUCHING_MM),
    )
    frequency_mhz = max(source.frequency_mhz, au.BRIEF_ABOVE_MHZ)
    return (
        power_density_mw_cm2(during_burst) * W_M2_PER_MW_CM2 * burst.on_s,
        au.brief_limit_j_m2(frequency_mhz, burst.on_s, source.occupational),
    )


def _is_too_strong(row: EvaluatedRow) -> bool:
    found = _energy_and_limit_j_m2(row)
    return found is not None and not at_most(*found)


def _question(rows: list[EvaluatedRow]) -> Observation:
    radio, mode = rows[0].radio, rows[0].mode
    name, found = mode_label(rows[0]), _energy_and_limit_j_m2(rows[0])
    assert found
    assert mode.burst
    energy, limit = printing.format_value_and_limit(*found)
    on_s = printing.plain(mode.burst.on_s)
    return Observation(
        f"{name}: one burst of {on_s} s gives about {energy} J/m² at "
        f"{printing.distance(mode.separation_mm)}. The limit of {au.BRIEF.clause} for so brief an "
        f"exposure is {limit} J/m², by a formula that was not checked against its source.",
        mode.origin.of("duty_cycle"),
        id_key=question_ids.key_for_rows(f"{name}|{on_s} s", rows),
        question="Has brief exposure been assessed separately?",
        edits=[
            options.set_for_mode(
                "No: people stay farther away", radio, mode, "separation", hint="<distance> m"
            )
        ],
        declaration=Declaration(
            "It has been",
            f"A separate assessment shows that {name} meets the limits for brief exposure.",
            is_printed=True,
            regime=au.RULES.regime,
        ),
        modes=[row.mode for row in rows],
    )


def burst_over_brief_limit(context: CheckContext) -> Iterator[Observation]:
    """Ask about a mode that passes on average, though one burst may exceed its own limit."""
    for run in context.runs:
        if run.rules is au.RULES:
            yield from map(_question, passing_rows(run, _is_too_strong, mode_label))
