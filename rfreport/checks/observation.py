"""What a check reports."""

from typing import NamedTuple

from rfreport.errors import Place


class Observation(NamedTuple):
    """One thing that a check found. With an `id_key`, it is a question.

    A question's message is printed on the draft exhibit, so it names no file.

    The `id_key` holds exactly what is in doubt: the names and figures, but never a line number.
    Users store its hash under `confirmed`, so it must not change when the message is reworded.
    """

    message: str
    place: Place
    id_key: str | None = None
