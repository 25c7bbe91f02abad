"""Loads a spec that is named on the command line: a file, REV:PATH in git, or an exhibit."""

import json
import os
import subprocess
from pathlib import Path

from rfreport.api import evaluate
from rfreport.common.files import relative
from rfreport.errors import Place, quoted, refusal
from rfreport.inputs import Spec
from rfreport.result import Question, Result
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


def _is_pdf(name: str) -> bool:
    """Tell whether a name is that of a PDF on disk, by its suffix or its first bytes."""
    try:
        if not Path(name).is_file():
            return False
        with Path(name).open("rb") as file:
            return file.read(5) == b"%PDF-" or name.lower().endswith(".pdf")
    except OSError:
        return False  # loading it as a spec reports why


def evaluate_exhibit(pdf: bytes, name: str) -> Result:
    """Evaluate the inputs that are attached to an exhibit, with the questions that it left open."""
    # pypdf is slow to import, and comparing two specs does not need it.
    from rfreport.audit.readback import read_exhibit

    place, files = Place(name, 1, "pdf"), read_exhibit(pdf, name).attached
    if not files:
        message = (
            "this PDF was not built by rfreport, or has lost its attachment; "
            'to make a spec from it, run "rfreport import" on it'
        )
        raise refusal(place, message)
    try:
        (data,) = files
        attached = json.loads(data)
        if attached["format"] == 1:
            questions = map(Question.model_validate, attached.get("questions", ()))
            return evaluate(Spec.model_validate(attached["inputs"]), list(questions))
        message = "this exhibit is of a later format; upgrade rfreport"
    except Exception:  # these inputs have not been through the spec's reader, so anything may fail
        message = "the data attached to this exhibit is damaged; compare its spec instead"
    raise refusal(place, message)


def evaluate_named(name: str) -> Result:
    """Evaluate a spec as `load_named` finds it, or the inputs of an exhibit's PDF."""
    if _is_pdf(name):
        return evaluate_exhibit(Path(name).read_bytes(), name)
    return evaluate(load_named(name))
