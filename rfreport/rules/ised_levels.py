"""The reference levels of RSS-102 Issue 6: power density from 10 MHz, and fields up to 30 MHz."""

from collections.abc import Sequence

from rfreport.rules.base import Citation
from rfreport.rules.measured_field import FieldLimits
from rfreport.rules.tables import Band, LimitTable

RSS = "RSS-102 Issue 6"
LEVELS = Citation(f"{RSS}, reference levels", "quoted", "power density reference levels")
FIELDS = Citation(f"{RSS}, reference levels", "unchecked", "field limits below 10 MHz")

LOWEST_MHZ = 10  # below this, the fields must be measured

GENERAL_W_M2 = LimitTable(
    LEVELS,
    (
        Band(LOWEST_MHZ, 20, "2"),
        Band(20, 48, "8.944/√f"),
        Band(48, 300, "1.291"),
        Band(300, 6000, "0.02619 f^0.6834"),
        Band(6000, 150_000, "10"),
        Band(150_000, 300_000, "0.0000667 f"),
    ),
)
OCCUPATIONAL_W_M2 = LimitTable(
    LEVELS,
    (
        Band(LOWEST_MHZ, 20, "10"),
        Band(20, 48, "44.72/√f"),
        Band(48, 100, "6.455"),
        Band(100, 6000, "0.6455 √f"),
        Band(6000, 150_000, "50"),
        Band(150_000, 300_000, "0.000333 f"),
    ),
)


def _field_limits(e_v_m: Sequence[Band], h_a_m: Sequence[Band], density: LimitTable) -> FieldLimits:
    """Join the E and H limits below 10 MHz to those of a plane wave at the reference level."""

    def plane_wave(cell: str) -> LimitTable:
        bands = (band for band in density.bands if band.low_mhz < 30)
        return LimitTable(
            LEVELS, tuple(Band(low, min(high, 30), cell.format(s)) for low, high, s, _ in bands)
        )

    return FieldLimits(
        (LimitTable(FIELDS, tuple(e_v_m)), plane_wave("√(377 · {})")),
        (LimitTable(FIELDS, tuple(h_a_m)), plane_wave("√({} / 377)")),
    )


# The limit for nerve stimulation, until that for heating is the lower.
FIELD_LIMITS = {
    "general": _field_limits(
        (Band(0.003, 1.1, "83"), Band(1.1, 10, "87/√f")),
        (Band(0.003, 0.1, "90"), Band(0.1, 10, "0.73/f")),
        GENERAL_W_M2,
    ),
    "occupational": _field_limits(
        (Band(0.003, 1.29, "170"), Band(1.29, 10, "193/√f")),
        (Band(0.003, 0.1, "180"), Band(0.1, 10, "1.6/f")),
        OCCUPATIONAL_W_M2,
    ),
}
