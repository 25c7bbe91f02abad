"""What a check reports."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from rfreport.errors import Place
from rfreport.inputs import Mode
from rfreport.result import Option


class Effect(IntEnum):
    """What becomes of the product if a doubt is true. The higher, the more serious."""

    NONE = 0  # nothing is reported
    LESS_MARGIN = 1  # a warning
    FAILS_WITH_OTHERS = 2  # a question: the product fails if other doubts are true as well
    FAILS = 3  # a question; also for a doubt that cannot be tried


class Declaration(NamedTuple):
    """The option that keeps the input as it is, and that a reason under `confirmed` chooses."""

    label: str  # a short answer, such as "No, it is not implanted"
    sentence: str  # what the engineer vouches for, such as "This device is not implanted."
    # The exhibit prints those about the product and its use, but not those about typing or tables.
    is_printed: bool = False
    regime: str | None = None  # if only one regulator's exhibit should print it
    contradicted_by: re.Pattern[str] | None = None  # words of a reason that say the opposite


class Observation(NamedTuple):
    """One thing that a check found. With an `id_key` it may become a question.

    `message` states the facts, and `question` then asks. Both are printed on the draft exhibit, so
    they name no file.

    The `id_key` holds exactly what is in doubt: the names and figures, but never a line number.
    Users store its hash under `confirmed`, so it must not change when the message is reworded.
    """

    message: str
    place: Place
    id_key: str | None = None
    question: str = ""
    edits: Sequence[Option] = ()  # the options that change the spec; see `options.py`
    declaration: Declaration | None = None
    effect: Effect = Effect.FAILS  # for a `Doubt`, its trial sets this
    modes: Sequence[Mode] = ()  # on which a figure in the user's reason is tried; empty for all
