"""Facts about all modes, or all rows, that decide which sentences a template prints.

A template could find them itself, but Jinja's sandbox is slow over thousands of rows.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rfreport.inputs import Body, Mode
from rfreport.result import Row


class ModeFacts(NamedTuple):
    """The value `mode_facts` in the templates. Each flag says that some mode has this."""

    bodies: set[Body]
    has_power: bool  # and not only measured fields
    has_position: bool
    has_cable_loss: bool
    has_sar: bool
    has_power_density: bool


class RowFacts(NamedTuple):
    """The value `chapter.row_facts` in the templates."""

    has_failure: bool
    methods: set[str]
    distances_mm: set[float]
    frequencies_mhz: set[float]
    duty_cycles: set[float]
    steps: set[float | str]  # of the SAR test exclusion, such as "b) 1)"


def mode_facts(modes: Sequence[Mode]) -> ModeFacts:
    return ModeFacts(
        bodies={mode.body for mode in modes},
        has_power=any(not mode.fields for mode in modes),
        has_position=any(mode.position for mode in modes),
        has_cable_loss=any(mode.cable_loss_db for mode in modes),
        has_sar=any(mode.sar_w_kg or mode.sar_10g_w_kg for mode in modes),
        has_power_density=any(mode.power_density_w_m2 for mode in modes),
    )


def row_facts(rows: Sequence[Row]) -> RowFacts:
    return RowFacts(
        has_failure=not all(row.passes for row in rows),
        methods={row.method for row in rows},
        distances_mm={row.distance_mm for row in rows},
        frequencies_mhz={row.frequency_mhz for row in rows},
        duty_cycles={row.duty_cycle for row in rows},
        steps={row.working["step"] for row in rows if "step" in row.working},
    )
