"""Rows of a document's text as a TSV file, in which no cell can act as a formula."""

import re
from collections.abc import Iterable, Sequence

from rfreport.common.limits import LINE_CHARACTERS
from rfreport.importing.layout import clean

# A figure or a dash, which could do no harm even as a formula: "-2.8", "+8 dBm", "+1/-2 dB".
_SIGNED_FIGURE = re.compile(r"[-+]([-+±/~\d.,%° ]|dB[mWid]?|[mk]?W|[kMG]Hz|to|C|℃)*+")


def tsv_text(rows: Iterable[Sequence[str]]) -> str:
    return "".join("\t".join(map(_cell, row)).rstrip("\t") + "\n" for row in rows)


def _cell(text: str) -> str:
    """Keep a cell as text in a spreadsheet. The table reader skips a figure's leading space."""
    text = clean(text)[: LINE_CHARACTERS - 1]
    if _SIGNED_FIGURE.fullmatch(text):
        text = f" {text}"
    elif re.match(r"[-=+@＝＋－＠]|#\s*(en)?coding|sep=", text):
        text = f"'{text}"
    # Some spreadsheets split at commas and semicolons too, which would start a new cell.
    if re.search('[",;]', text):
        return '"' + text.replace('"', '""') + '"'
    return text
