"""The list of all checks. docs/findings.md describes each code."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Literal, NamedTuple

from rfreport.checks import (
    antennas,
    bands,
    bursts,
    chargers,
    conflicts,
    declarations,
    free_text,
    frequencies,
    maximum_gains,
    methods,
    mimo,
    overridden,
    positions,
    powers,
    sar_distance,
    scope,
    service_limits,
    spec_files,
    units,
    unlisted_bands,
    uses,
    variants,
)
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Observation


class Check(NamedTuple):
    """A function that looks for one kind of fault, and the code that its findings carry.

    A check that asks questions gives a warning instead where the verdict is not in doubt.
    """

    code: str
    severity: Literal["question", "warning", "note"]
    find: Callable[[CheckContext], Iterable[Observation | Doubt]]


# Those for every spec. `all_checks` adds those for a spec with a power table.
CHECKS = (
    Check("antenna-gain-higher", "question", antennas.listed_gain_not_evaluated),
    Check("antenna-shared", "question", antennas.one_figure_for_several_antennas),
    Check("aperture-doubtful", "question", scope.unlikely_dish_efficiency),
    Check("band-edge-worse", "question", bands.band_edge_would_fail),
    Check("band-unused", "question", bands.band_without_mode),
    Check("band-unused", "question", unlisted_bands.named_band_without_frequency),
    Check("brief-exposure", "question", bursts.burst_over_brief_limit),
    Check("chains-doubtful", "question", mimo.mode_may_use_one_chain),
    Check("chains-doubtful", "question", mimo.summed_chains_with_single_gain),
    Check("exempt-over-limit", "question", scope.exempt_but_over_density_limit),
    Check("frequency-doubtful", "question", frequencies.frequency_does_not_fit_name),
    Check("frequency-doubtful", "question", frequencies.band_nickname_as_frequency),
    Check("frequency-doubtful", "question", unlisted_bands.channels_may_be_at_6_ghz),
    Check("frequency-outside-band", "question", bands.frequency_outside_band),
    Check("gain-unknown", "question", antennas.small_antenna_would_fail),
    Check("gain-unknown", "warning", methods.eirp_used_as_conducted_power),
    Check("imported", "question", spec_files.figures_imported),
    Check("inquiry-doubtful", "question", chargers.inquiry_may_not_exist),
    Check("maybe-charger", "question", chargers.possible_charger),
    Check("maybe-implant", "question", scope.possible_implant),
    Check("maybe-unlicensed", "question", scope.possible_unlicensed_device),
    Check("mimo-unused", "question", mimo.mimo_with_single_gain),
    Check("position-doubtful", "question", positions.positions_without_separation),
    Check("radios-replaced", "question", spec_files.radios_replaced),
    Check("sar-distance", "question", sar_distance.sar_measured_too_far),
    Check("sar-unused", "question", methods.reported_sar_not_used),
    Check("service-doubtful", "question", maximum_gains.averaged_power_against_limit),
    Check("service-doubtful", "question", maximum_gains.lower_limit_between_channels),
    Check("service-doubtful", "question", maximum_gains.table_limit_exceeded),
    Check("setting-unused", "question", overridden.overridden_by_accident),
    Check("setting-unused", "question", variants.product_key_lost),
    Check("setting-unused", "question", powers.peak_power_far_above_modes),
    Check("text-disagrees", "question", free_text.text_states_worse_figure),
    Check("text-disagrees", "question", uses.text_suggests_failing_use),
    Check("unit-doubtful", "question", units.milliwatts_or_megawatts),
    Check("unit-doubtful", "question", units.point_may_mark_thousands),
    Check("unit-doubtful", "question", units.duty_cycle_without_time_units),
    Check("variant-doubtful", "question", variants.added_radio_in_no_combination),
    Check("variant-doubtful", "question", variants.measurement_is_of_base),
    Check("measured-above-maximum", "warning", powers.measured_above_maximum),
    Check("duty-period", "warning", declarations.duty_cycle_without_period),
    Check("near-field", "warning", methods.inside_near_field),
    Check("not-evaluated", "warning", declarations.radio_not_evaluated),
    Check("rounding-decides", "warning", methods.rounding_decides),
    Check("service-limit", "warning", service_limits.eirp_above_service_limit),
    Check("service-replaced", "warning", service_limits.inherited_limit_is_looser),
    Check("service-unknown", "warning", service_limits.maximum_gain_without_service_limit),
    Check("simultaneous-assumed", "warning", declarations.simultaneous_not_stated),
    Check("worse-figure", "warning", conflicts.mode_antenna_position_disagree),
    Check("worse-figure", "warning", conflicts.tolerances_disagree),
    Check("worse-figure", "warning", conflicts.sar_figures_disagree),
    Check("encoding-assumed", "note", spec_files.encoding_assumed),
    Check("gain-unbounded", "note", antennas.maximum_gain_unbounded),
    Check("needs-justification", "note", declarations.duty_cycle_without_basis),
    Check("needs-justification", "note", declarations.occupational_without_basis),
    Check("needs-justification", "note", declarations.separation_without_basis),
    Check("no-probe", "note", declarations.probe_not_named),
    Check("no-reflection", "note", declarations.reflection_not_stated),
    Check("no-tolerance", "note", powers.power_without_tolerance),
    Check("sar-in-contact", "note", sar_distance.sar_not_measured_in_contact),
    Check("unchecked-source", "note", methods.unchecked_citations),
)

# Only `findings.py` can tell this, once all the other checks have asked their questions.
UNUSED_ANSWER = Check("answer-unused", "warning", lambda context: ())


@cache
def all_checks() -> list[Check]:
    """List `CHECKS` and the checks on power tables, which are slow to import."""
    from rfreport.checks.tables import (
        chains,
        channels,
        columns,
        lab_comparison,
        reported_columns,
        reported_values,
        unread_cells,
        unread_sheets,
    )
    from rfreport.checks.tables import conflicts as table_conflicts
    from rfreport.checks.tables import overridden as table_overridden

    on_tables = (
        Check("setting-unused", "question", table_overridden.cell_not_evaluated),
        Check("table-disagrees", "question", lab_comparison.lab_figure_differs),
        Check("table-doubtful", "question", chains.chain_left_blank),
        Check("table-doubtful", "question", chains.declared_power_may_be_per_chain),
        Check("table-doubtful", "question", chains.mimo_mode_with_one_chain),
        Check("table-doubtful", "question", chains.rows_may_be_chains),
        Check("table-doubtful", "question", channels.labels_do_not_fit_frequency),
        Check("table-doubtful", "question", columns.array_gain_not_added),
        Check("table-doubtful", "question", columns.average_used_as_worst_case),
        Check("table-doubtful", "question", columns.cable_loss_may_be_of_test),
        Check("table-doubtful", "question", columns.correction_not_added),
        Check("table-doubtful", "question", columns.duty_cycle_may_be_fraction),
        Check("table-doubtful", "question", columns.duty_cycle_may_be_of_test),
        Check("table-doubtful", "question", columns.formula_saved_as_zero),
        Check("table-doubtful", "question", columns.gain_filled_from_other_band),
        Check("table-doubtful", "question", columns.gain_may_be_of_test_antenna),
        Check("table-doubtful", "question", columns.power_averaged_twice),
        Check("table-doubtful", "question", reported_columns.untested_position_would_fail),
        Check("table-doubtful", "question", reported_values.reported_figure_may_be_worse),
        Check("table-doubtful", "question", table_conflicts.second_power_may_be_limit),
        Check("table-doubtful", "question", table_overridden.table_hides_setting),
        Check("table-note", "question", unread_cells.mode_without_figures),
        Check("table-note", "question", unread_cells.unread_text_is_worse),
        Check("table-note", "question", unread_sheets.unread_sheet_has_other_radio),
        Check("table-note", "question", unread_sheets.unread_sheet_is_worse),
        Check("table-disagrees", "warning", table_conflicts.gain_differs_between_units),
        Check("table-disagrees", "warning", table_conflicts.second_power_is_higher),
        Check("worse-figure", "warning", chains.total_differs_from_sum),
        Check("worse-figure", "warning", table_conflicts.radio_overrules_table),
        Check("worse-figure", "warning", table_conflicts.second_gain_is_higher),
        Check("column-unnamed", "note", reported_columns.column_could_be_named),
    )
    return sorted((*CHECKS, *on_tables), key=lambda check: check.code)
