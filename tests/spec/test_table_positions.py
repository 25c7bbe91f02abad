"""A lab's SAR table, with a row for each position."""

import pytest
from products import asked, rows

import rfreport

SPEC = """
product: Sample
rules: fcc-v06
radios:
  - name: WLAN
    gain: 2 dBi
    positions:
      - {name: Back, separation: 5 mm}
      - {name: Top edge, separation: 5 mm}
      - {name: Bottom edge, separation: 150 mm}
    modes_from: {file: sar.csv, columns: {Position: position}}
"""
HEADER = (
    "Mode,Position,Distance (mm),Frequency (MHz),Tune-up limit (dBm),"
    "Measured SAR 1g (W/kg),Reported SAR 1g (W/kg)\n"
)
BACK = "802.11n,Back,0,2412,15,0.9,1.01\n802.11n,Back,0,2437,15,1.0,1.07\n"
TOP = "802.11n,TOP EDGE,0,2437,15,0.5,0.54\n"


@pytest.fixture
def read(write, evaluate):
    def read(table, spec=SPEC, header=HEADER):
        write(header + table, "specs/sar.csv")
        return evaluate(spec)

    return read


def failing(result):
    return [(row.position, row.frequency_mhz) for row in rows(result) if not row.passes]


def test_each_face_takes_its_highest_reported_sar_and_the_rest_are_calculated(read):
    result = read(BACK + TOP)
    found = [
        (row.frequency_mhz, row.position, row.distance_mm, row.unit == "W/kg" and row.value)
        for row in rows(result)
    ]
    faces = [("Back", 5, 1.07), ("Top edge", 5, 0.54), ("Bottom edge", 150, False)]
    assert found == [(mhz, *face) for mhz in (2412, 2437) for face in faces]
    assert {row.mode for row in rows(result)} == {"802.11n"}
    assert (result.verdict, result.questions) == ("pass", ())


@pytest.mark.parametrize(
    ("top_edge", "failing_mhz"),
    [
        ("", [2412, 2437]),
        ("802.11b,Top edge,0,2437,15,0.5,0.54", [2412, 2437]),  # another mode
        ("802.11n,Top edge,0,2437,14.9,0.5,0.54", [2412, 2437]),  # a lower power
        ("802.11n,Top edge,0,2511,15,0.5,0.54", [2412, 2437]),  # over 3 % away
        ("802.11n,Top edge,0,2510,15,0.5,0.54", []),
    ],
)
def test_a_figure_covers_only_its_own_mode_power_and_band(read, top_edge, failing_mhz):
    found = failing(read(BACK + top_edge))
    assert [mhz for face, mhz in found if face == "Top edge"] == failing_mhz


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("802.11n,Top egde,0,2437,15,0.5,0.54", 'did you mean "Top edge"?'),
        ("802.11n,Top edge,5.1,2437,15,0.5,0.54", "a test at a greater distance"),
        ("802.11n,Bottom edge,149,2437,15,,", "give it this smaller distance"),
    ],
)
def test_a_row_that_does_not_fit_its_position(read, row, words):
    with pytest.raises(rfreport.InputError) as caught:
        read(BACK + row)
    (problem,) = caught.value.problems
    assert (problem.place.line, words in problem.message) == (4, True)


def test_a_row_at_its_positions_own_distance(read):
    table = "802.11n,Top edge,5,2437,15,0.5,0.54\n802.11n,Bottom edge,150,2437,15,,\n"
    assert read(BACK + table).verdict == "pass"


def test_power_density_beside_sar(read):
    header = "Mode,Position,Frequency (MHz),Tune-up (dBm),Reported SAR (W/kg),Reported PD (W/m2)\n"
    faces = {"Back": "0.6,5.2", "Top edge": "0.4,4.5", "Bottom edge": ",0.1"}
    table = "".join(
        f"802.11ax,{face},{mhz},11,{figures}\n"
        for mhz in (5985, 6545)
        for face, figures in faces.items()
    )
    result = read(table, SPEC.replace("position}", "position, Reported PD: power_density}"), header)
    measured = [row.value for row in rows(result) if row.method.startswith("measured")]
    assert measured == pytest.approx([0.6, 0.4, 0.52, 0.45, 0.01])
    assert result.verdict == "pass"


def test_another_channels_10_g_sar_does_not_hide_a_1_g_sar(read):
    header = "Mode,Position,Frequency (MHz),Tune-up (dBm),SAR 1g (W/kg),SAR 10g (W/kg)\n"
    table = "802.11n,Back,2412,15,1.0,0.5\n802.11n,Back,2437,15,2.1,\n"
    result = read(table, SPEC.replace("fcc-v06", "eu"), header)
    assert {row.value for row in rows(result) if row.position == "Back"} == {2.1}


UNNAMED = SPEC.replace(", columns: {Position: position}", "")


def test_a_column_of_the_radios_positions_is_recognised(read):
    assert read(BACK + TOP, UNNAMED).digest == read(BACK + TOP).digest
    assert read(BACK, UNNAMED).verdict == "fail"  # the top edge is not tested, and not excluded


def test_a_table_with_other_names_for_the_positions_still_loads_with_a_question(read):
    header = HEADER.replace("Distance (mm),", "")
    table = (BACK + TOP).replace(",0,", ",").replace("TOP EDGE", "Edge 1")
    result = read(table, UNNAMED, header)
    assert {row.method for row in rows(result)} == {"measured-sar"}
    (note,) = (finding for finding in result.findings if finding.code == "column-unnamed")
    assert 'columns: {"Position": position}' in note.message
    assert asked(result) == ["table-doubtful"]


def test_a_reported_power_density_is_recognised(read):
    """4.5 W/m² is 0.45 of the FCC's 1 mW/cm²."""
    header = "Mode,Frequency (MHz),Tune-up (dBm),Reported PD (W/m2)\n"
    result = read("802.11ax,6545,11,4.5\n", UNNAMED, header)
    assert {(row.method, round(row.ratio, 3)) for row in rows(result)} == {
        ("measured-density", 0.45)
    }


def test_the_sar_of_chains_in_rows_is_added_up(read):
    header = "Mode,Chain,Frequency (MHz),Tune-up (dBm),SAR 1g (W/kg)\n"
    spec = SPEC.replace("Position: position", "Chain: chain")
    result = read("802.11n,0,2437,15,0.4\n802.11n,1,2437,15,1.3\n", spec, header)
    assert (result.verdict, {row.value for row in rows(result)}) == ("fail", {1.7})


def test_the_second_chains_separation_is_evaluated_too(table):
    text = "Mode,Chain,Frequency (MHz),Power (mW),Separation (mm)\nn,0,2437,10,25\nn,1,2437,10,5\n"
    spec = table(text, options="columns: {Chain: chain}", top="gain: 0 dBi\n")
    assert [(mode.separation_mm, round(mode.level.maximum_mw)) for mode in spec.modes] == [
        (25, 20),
        (5, 20),
    ]


def test_a_power_density_that_may_be_calculated_does_not_pass(read):
    header = "Mode,Frequency (MHz),Tune-up (dBm),Power density (W/m2)\n"
    result = read("802.11ax,6545,11,4.5\n", UNNAMED, header)
    (note,) = (finding for finding in result.findings if finding.code == "column-unnamed")
    assert (result.verdict, ": power_density}" in note.message) == ("fail", True)
