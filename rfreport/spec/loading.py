"""A spec's file to its Spec, or to an InputError with all that is wrong."""

import os
from pathlib import Path

from rfreport.errors import InputError
from rfreport.inputs import Spec
from rfreport.spec.extends import read_tree
from rfreport.spec.files import Files
from rfreport.spec.model import Document
from rfreport.spec.reading import Reading
from rfreport.spec.resolve import resolve
from rfreport.workspace import workspace_of


def load(path: str | os.PathLike[str], files: Files | None = None) -> Spec:
    return read_spec(Path(path), Reading(files or Files(), workspace_of(Path(path))))


def read_spec(path: Path, reading: Reading) -> Spec:
    try:
        tree = read_tree(path, reading)
        document = Document.model_validate(tree, context=reading)
        spec = resolve(document, reading)
    except InputError as error:
        raise InputError([*reading.problems.found, *error.problems]) from None
    if spec is None:
        raise InputError(reading.problems.found)
    return spec
