"""Parses dates in their usual spellings, and refuses an ambiguous one such as "03/04/2026"."""

import datetime
import re
import unicodedata

# Not the `calendar` module's, which follow the machine's locale.
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_ADVICE = 'write it like "2026-03-04" or "4 March 2026"'


def _readings(words: list[str]) -> list[tuple[str, str, str]]:
    """List each way to take three words as year, month and day."""
    for index, word in enumerate(words):
        for number, month in enumerate(MONTHS, 1):
            if len(word) >= 3 and month.lower().startswith(word):
                first, second = words[:index] + words[index + 1 :]
                return [(first, str(number), second), (second, str(number), first)]
    first, second, third = words
    return [(first, second, third), (third, first, second), (third, second, first)]


def date(text: str) -> datetime.date:
    """Parse a date such as "4 March 2026". A weekday or a time of day is ignored."""
    plain = unicodedata.normalize("NFKC", text).lower().strip()
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\b(of|the)\b|[年月日년월일]", " ", plain)
    plain = re.sub(r"[t ]\d\d?:\d\d(:\d\d)?( ?[ap]m|z|[+-]\d\d:?\d\d)?$", "", plain)
    plain = re.sub(r"^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b", "", plain)
    plain = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1 \2 \3", plain)
    words = re.findall(r"\d+|[^\W\d]+", plain)
    found = set()
    for year, month, day in _readings(words) if len(words) == 3 else []:
        if re.fullmatch(r"(19|20)\d\d \d\d? \d\d?", f"{year} {month} {day}"):
            try:
                found.add(datetime.date(int(year), int(month), int(day)))
            except ValueError:
                continue
    if len(found) > 1:
        readings = " or ".join(f'"{day.isoformat()}"' for day in sorted(found))
        raise ValueError(f"is ambiguous; write {readings}")
    if not found:
        raise ValueError(f"is not a day of the calendar with a four-digit year; {_ADVICE}")
    return found.pop()
