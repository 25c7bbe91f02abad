import re
from pathlib import Path

import pytest

from rfreport import spectrum
from rfreport.quantities import duty_cycles, field_levels, parsing, powers

DOCS = Path(__file__).parents[2] / "docs"
READERS = {
    "Power": powers.power,
    "Field strength": powers.field_strength,
    "Frequency": parsing.frequencies_mhz,
    "Distance": parsing.distance_mm,
    "Gain": parsing.gains_dbi,
    "Tolerance": powers.tolerance,
    "Loss": parsing.loss_db,
    "SAR": parsing.sar_w_kg,
    "Electric field": field_levels.electric_v_m,
    "Magnetic field": field_levels.magnetic_a_m,
    "Coil power": powers.rated_power_mw,
    "Duty cycle": duty_cycles.duty,
}


def rows(page, first_cell):
    lines = (DOCS / page).read_text(encoding="utf-8").splitlines()
    cells = [line[2:-2].split(" | ") for line in lines if line.startswith("| ")]
    return [row for row in cells if re.fullmatch(first_cell, row[0])]


@pytest.mark.parametrize("kind", READERS)
def test_every_example_of_a_quantity_is_read(kind):
    examples = [text for row in rows("quantities.md", kind) for text in row[1].split("`")[1::2]]
    assert examples and all(READERS[kind](text) for text in examples)


@pytest.mark.parametrize("row", rows("bands.md", "`.*`"), ids=lambda row: row[0])
def test_a_name_gives_the_frequencies_on_the_page(row):
    for text in row[0].split("`")[1::2]:
        figures = row[1].rstrip(" |")
        assert parsing.frequencies_mhz(text) == parsing.frequencies_mhz(f"{figures} MHz")


@pytest.mark.parametrize("row", rows("bands.md", r"[\d, ]+"), ids=lambda row: row[0])
def test_the_service_limits_on_the_page_are_those_in_force(row):
    bands, text, us_clause, canada = row
    for number in bands.split(", "):
        band = spectrum.band_named(f"n{number}")
        # Band 8 has its limit in a part of it only, and n77 has a lower one in a part.
        mhz = {"8": 900, "106": 900, "77": 3750, "78": 3750}.get(number, band.spans_mhz[0][0] + 1)
        us, ised = (
            spectrum.service_limit([(mhz, mhz)], [band], regime, False)
            for regime in ("United States", "Canada")
        )
        assert (us.text, us.clause) == (text, f"47 CFR {us_clause}")
        assert (ised.clause if ised else "None") == re.split("[;,]", canada)[0]
        assert not ised or ised.text == text or ised.text in canada
