import datetime

import pytest

from rfreport.quantities.dates import date


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-04", "2026/3/4", "2026.03.04", "20260304", "2026年3月4日", "２０２６-０３-０４"),
        *("4 March 2026", "Mar. 4, 2026", "March 4th, 2026", "the 4th of March 2026", "04Mar2026"),
        *("Wednesday, March 4, 2026", "2026-03-04 00:00:00", "2026-03-04T10:30:00Z"),
    ],
)
def test_usual_spellings(text):
    assert date(text) == datetime.date(2026, 3, 4)


@pytest.mark.parametrize(("text", "day"), [("13/04/2026", 13), ("04/13/2026", 13), ("4.4.2026", 4)])
def test_a_numeric_date_with_one_reading(text, day):
    assert date(text) == datetime.date(2026, 4, day)


@pytest.mark.parametrize("text", ["03/04/2026", "4.3.2026"])
def test_an_ambiguous_date_names_both_readings(text):
    with pytest.raises(ValueError, match='"2026-03-04" or "2026-04-03"'):
        date(text)


@pytest.mark.parametrize("text", ["4-Mar-26", "2026-02-30", "2026-13-04", "March 2026", "today"])
def test_what_is_no_date(text):
    with pytest.raises(ValueError, match="write it like"):
        date(text)
