"""Names for new files, from what the user typed."""

import re
from itertools import count
from pathlib import Path

# The pipeline keeps "index" for itself, and Windows the others.
_TAKEN = re.compile(r"index|con|prn|aux|nul|(com|lpt)\d")


def safe_stem(words: str, otherwise: str) -> str:
    """Make a file name of letters, digits and hyphens, which is safe in a shell and an address."""
    stem = "-".join(re.findall(r"[^\W_]+", words.lower()))[:60].strip("-") or otherwise
    return f"{stem}-{otherwise}" if _TAKEN.fullmatch(stem) else stem


def unused_path(folder: Path, stem: str, suffix: str = "") -> Path:
    """Number the stem until nothing in the folder has it: tag.yaml clashes even with Tag.yml."""
    used = {path.stem.lower() for path in folder.glob("*")}
    stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return folder / (next(name for name in stems if name not in used) + suffix)
