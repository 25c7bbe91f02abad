"""The terminal's tables, which are padded by hand unless a cell must be folded."""

import io
import random

import pytest
from rich.console import Console

from rfreport.pipeline.terminal import _table

HEADINGS = "Mode", "Antenna", "MHz", "Verdict"
WORDS = "802.11n HT20", "蓝牙", "[bold]x", "é", "", None, "two\nlines", "long name " * 5 + "end"


def printed(table, width, **settings):
    console = Console(file=io.StringIO(), width=width, highlight=False, markup=False, **settings)
    console.print(table)
    return console.file.getvalue()


@pytest.mark.parametrize("width", [30, 60, 160])
def test_a_table_has_the_lines_that_rich_would_give(width):
    chance = random.Random(width)
    for _ in range(40):
        lines = [
            [*chance.choices(WORDS, k=2), str(chance.randrange(9999)), verdict]
            for verdict in chance.choices(["pass", "fail"], k=3)
        ]
        table = _table(HEADINGS, lines)
        assert printed(table, width) == printed(table._folded(), width)


def test_only_the_verdict_is_coloured():
    table = _table(HEADINGS, [["pass", None, "915", "fail"]])
    text = printed(table, 80, force_terminal=True, color_system="standard", no_color=False)
    assert text.splitlines()[-1] == "pass  915  \x1b[1;31mfail   \x1b[0m"
