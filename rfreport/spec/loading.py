"""A spec's file to its Spec, or to an InputError with all that is wrong."""

import os
from pathlib import Path

from rfreport.errors import InputError
from rfreport.inputs import Spec
from rfreport.spec.context import LoadContext
from rfreport.spec.extends import read_tree
from rfreport.spec.file_reader import FileReader
from rfreport.spec.model import WrittenSpec
from rfreport.spec.resolve import resolve
from rfreport.workspace import workspace_of


def load(path: str | os.PathLike[str], files: FileReader | None = None) -> Spec:
    return read_spec(Path(path), LoadContext(files or FileReader(), workspace_of(Path(path))))


def read_spec(path: Path, reading: LoadContext) -> Spec:
    try:
        tree = read_tree(path, reading)
        document = WrittenSpec.model_validate(tree, context=reading)
        spec = resolve(document, reading)
    except InputError as error:
        raise InputError([*reading.problems.found, *error.problems]) from None
    if spec is None:
        raise InputError(reading.problems.found)
    return spec
