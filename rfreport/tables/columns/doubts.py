"""The reasons why a column cannot be read until the user says what it holds."""

from enum import StrEnum


class ColumnDoubt(StrEnum):
    """Why a column is unclear. Each value completes the sentence "This column ...".

    NONE is false, so `if column.doubt` asks whether the column is unclear.
    """

    NONE = ""
    NO_HEADER = "has no header"
    NOT_UNDERSTOOD = "has figures that are not understood"
    TWO_UNITS = "has two units in its header"
    NO_UNIT = "has no unit"
    NO_MEASURING_DISTANCE = "does not say at what distance the field was measured"
    DBI_OR_DBD = "does not say whether its gain is in dBi or dBd"
    UNKNOWN_WORDS = "is not understood beside another of its kind"
    CHAIN_OR_ALTERNATIVE = "may be a chain or an alternative"
    ONE_CHAIN_OF_SEVERAL = "may be one chain among several"
    TOLERANCE_OR_POWER = "may hold the tolerance or the whole power"
    RESULT_OR_SEPARATION = "may be a result or the separation"
    TEST_SITE_DISTANCE = "may be the distance on the test site"
    REPEATED = "gives the same figure as another"
    REPEATED_CHAIN = "names the same chain as another"
    LONE_CHAIN = "is named as a chain, and no other is"
