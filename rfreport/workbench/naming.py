"""Names for new files, from what the user typed."""

import re
from itertools import count
from pathlib import Path

# The pipeline keeps "index" for itself, and Windows the others.
_TAKEN = re.compile(r"index|con|prn|aux|nul|(com|lpt)\d")


def stem_for(words: str, otherwise: str) -> str:
    """Letters, digits and hyphens: safe in a path, a shell and an address."""
    stem = "-".join(re.findall(r"[^\W_]+", words.lower()))[:60].strip("-") or otherwise
    return f"{stem}-{otherwise}" if _TAKEN.fullmatch(stem) else stem


def unused(folder: Path, stem: str, suffix: str = "") -> Path:
    """With a stem that nothing in the folder has: tag.yaml would clash even with Tag.yml."""
    used = {each.stem.lower() for each in folder.glob("*")}
    stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return folder / (next(each for each in stems if each not in used) + suffix)
