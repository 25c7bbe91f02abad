"""Loads a spec: reads its files, validates the keys, and resolves them into a Spec."""

import os
from pathlib import Path

from rfreport.common.garbage import without_garbage_collection
from rfreport.errors import InputError
from rfreport.inputs import Spec
from rfreport.spec.context import LoadContext
from rfreport.spec.extends import read_tree
from rfreport.spec.file_reader import FileReader
from rfreport.spec.model import WrittenSpec
from rfreport.spec.resolve import resolve
from rfreport.spec.table_cache import TableCache
from rfreport.workspace import workspace_of


def load(
    path: str | os.PathLike[str],
    files: FileReader | None = None,
    table_cache: TableCache | None = None,
) -> Spec:
    """Load the spec at `path`, or raise an InputError that lists everything wrong with it.

    A caller that loads one spec again and again can keep its tables in a `table_cache`.
    """
    context = LoadContext(
        files or FileReader(),
        workspace_of(Path(path)),
        table_cache=table_cache,
        reports_rows=False,
    )
    return read_spec(Path(path), context)


@without_garbage_collection()
def read_spec(path: Path, context: LoadContext) -> Spec:
    """Load a spec as `load` does, with a context that the caller can inspect afterwards."""
    try:
        tree = read_tree(path, context)
        document = WrittenSpec.model_validate(tree, context=context)
        spec = resolve(document, context)
    except InputError as error:
        raise InputError([*context.problems.found, *error.problems]) from None
    if spec is None:
        raise InputError(context.problems.found)
    return spec
