"""File names: which are YAML, and new ones from what the user typed."""

import re
import unicodedata
from itertools import count
from pathlib import Path

# The pipeline keeps "index" for itself, and Windows the others.
_TAKEN = re.compile(r"index|con|prn|aux|nul|(com|lpt)\d")
# These do not come apart into a letter and an accent.
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})


def is_yaml(name: Path | str) -> bool:
    return Path(name).suffix.lower() in (".yaml", ".yml")


def safe_stem(words: str, otherwise: str) -> str:
    """Make a file name of letters, digits and hyphens, which is safe in a shell and on Windows.

    Latin letters lose their accents: "Czujnik ciśnienia" gives czujnik-cisnienia.
    """
    words = unicodedata.normalize("NFKD", words.casefold()).translate(_PLAIN_LETTERS)
    words = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", words))
    stem = "-".join(re.findall(r"[^\W_]+", words.lower()))[:60].strip("-") or otherwise
    return f"{stem}-{otherwise}" if _TAKEN.fullmatch(stem) else stem


def unused_path(folder: Path, stem: str, suffix: str = "") -> Path:
    """Number the stem until nothing in the folder has it: tag.yaml clashes even with Tag.yml."""
    used = {path.stem.lower() for path in folder.glob("*")}
    stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return folder / (next(name for name in stems if name not in used) + suffix)
