"""Loads a spec that is named on the command line: a file, or REV:PATH in git."""

import os
import subprocess
from pathlib import Path

from rfreport.common.files import relative
from rfreport.errors import Place, quoted, refusal
from rfreport.inputs import Spec
from rfreport.spec.file_reader import GitFiles
from rfreport.spec.loading import load


def _git(place: Place, *arguments: str) -> str | None:
    """Run git and return its output, or None if it fails."""
    try:
        process = subprocess.run(["git", *arguments], capture_output=True, check=False)
    except FileNotFoundError:
        raise refusal(place, "REV:PATH needs git; install it") from None
    return None if process.returncode else os.fsdecode(process.stdout).removesuffix("\n")


def load_named(name: str) -> Spec:
    """Load a spec such as "specs/tag.yaml" or "HEAD~1:specs/tag.yaml". An existing file wins."""
    revision, _, path = name.partition(":")
    if not (revision and path) or os.path.lexists(name) or Path(name).drive:
        return load(name)
    place = Place(name, 1, "revision")
    top = _git(place, "rev-parse", "--show-toplevel")
    if top is None:
        raise refusal(place, "there is no such file, and this folder is not in a git repository")
    if not _git(place, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}"):
        raise refusal(place, f"git knows no revision {quoted(revision)}")
    # As in git, the path counts from the top of the repository; failing that, from here.
    if not path.startswith(".") and _git(place, "cat-file", "-t", f"{revision}:{path}"):
        path = relative(Path(top, path))
    return load(path, GitFiles(revision))
