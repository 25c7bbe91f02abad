"""Reads a spec's file and every file that it extends, and merges them into one tree."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rfreport.common import limits
from rfreport.common.nodes import Map, Seq, Text
from rfreport.common.problems import LimitError, Problems, past_limit
from rfreport.errors import InputError, Place, Problem, refusal
from rfreport.spec.context import LoadContext
from rfreport.spec.evidence import (
    BaseVaried,
    KeyLost,
    KeysOverRadios,
    RadiosAdded,
    RadiosReplaced,
    SpecFile,
)
from rfreport.spec.file_reader import path_beside
from rfreport.spec.model import WrittenSpec
from rfreport.spec.precedence import INHERITED_SETTINGS, MEASURING_CONDITIONS
from rfreport.spec.yaml_tree import compose


class _Layer(NamedTuple):
    """Some files, merged."""

    tree: Map
    files: frozenset[str]  # their real paths
    lost: Sequence[KeyLost] = ()


def _merged(base: Map, over: Map, depth: int = 0) -> Map:
    """Lay `over` on `base`. Mappings merge key by key; any other value replaces."""
    if depth > limits.NESTING:
        raise past_limit(over.place, "the nesting is too deep", limits.NESTING)
    result = Map(over.place, base.items())
    for key, value in over.items():
        old = result.get(key)
        if isinstance(old, Map) and isinstance(value, Map):
            value = _merged(old, value, depth + 1)
        result[key] = value
    return result


def _radios_by_name(tree: Map) -> dict[str, Map]:
    radios = tree.get("radios")
    items = [item for item in radios if isinstance(item, Map)] if isinstance(radios, Seq) else []
    return {name: item for item in items if isinstance(name := item.get("name"), Text)}


def _read_aside(tree: Map, keys: Iterable[str], context: LoadContext) -> WrittenSpec:
    """Read keys that are not evaluated. A faulty one is left as None, and refuses nothing."""
    node = Map(tree.place, [(key, tree[key]) for key in keys if key in tree])
    aside = LoadContext(context.files, context.workspace)
    try:
        return WrittenSpec.model_validate(node, context=aside)
    except LimitError:
        return WrittenSpec.model_construct(node=node)


def _lost_keys(
    tree: Map, keys: Sequence[str], context: LoadContext, radio: str | None = None
) -> list[KeyLost]:
    if not keys:
        return []
    owner = _read_aside(tree, [*keys, "mimo"], context)  # a list of gains needs its `mimo`
    return [KeyLost(key, owner, radio) for key in keys]


def _lost_to_unrelated_file(earlier: Map, later: _Layer, context: LoadContext) -> list[KeyLost]:
    """Find the top-level keys that a later file replaces without extending the file of theirs."""
    keys = [
        key
        for key in (*INHERITED_SETTINGS, "exposure", "simultaneous")
        if key in earlier and key in later.tree
        if os.path.realpath(earlier[key].place.file) not in later.files
    ]
    return _lost_keys(earlier, keys, context)


def _lost_from_restated_radios(earlier: Map, later: Map, context: LoadContext) -> Iterator[KeyLost]:
    restated = _radios_by_name(later)
    for name, radio in _radios_by_name(earlier).items():
        if name in restated:
            given = {*restated[name], *later}
            keys = [key for key in INHERITED_SETTINGS if key in radio and key not in given]
            yield from _lost_keys(radio, keys, context, name)


def _lost_radios(earlier: Map, later: Map) -> list[str]:
    """Name the radios of an earlier file that a later file's list of radios replaces."""
    kept = _radios_by_name(later)
    return [name for name in _radios_by_name(earlier) if name not in kept] if kept else []


def _laid_over(base: Map, over: Map, context: LoadContext) -> Map:
    """Merge two files' trees, and note what of one comes to stand over the other's radios."""
    if "radios" in base and over.keys() & {"radios", *MEASURING_CONDITIONS}:
        context.evidence.append(BaseVaried(base))
    if "radios" in base and "radios" not in over:
        radios = base["radios"].place
        places = [node.place for node in over.values() if node.place.file != radios.file]
        context.evidence.append(KeysOverRadios(places))
    elif "radios" in base and "simultaneous" in base and (added := _lost_radios(over, base)):
        context.evidence.append(RadiosAdded(added, base["simultaneous"].place))
    return _merged(base, over)


def _with_next_base(earlier: _Layer, later: _Layer, context: LoadContext) -> _Layer:
    """Add the next file of an `extends` list."""
    lost = [
        *earlier.lost,
        *later.lost,
        *_lost_to_unrelated_file(earlier.tree, later, context),
        *_lost_from_restated_radios(earlier.tree, later.tree, context),
    ]
    return _Layer(_laid_over(earlier.tree, later.tree, context), earlier.files | later.files, lost)


def _with_own_keys(bases: _Layer, own: Map, context: LoadContext) -> _Layer:
    """Add the file that names the bases. A key that it states settles any doubt about theirs."""
    # A list that has some of the base's radios leaves the others out on purpose. One that has none
    # of them may be meant as an addition.
    names = _lost_radios(bases.tree, own)
    if names and len(names) == len(_radios_by_name(bases.tree)):
        context.evidence.append(RadiosReplaced(names, own["radios"].place))
    lost = [found for found in bases.lost if found.key not in own]
    lost += _lost_from_restated_radios(bases.tree, own, context)
    return _Layer(_laid_over(bases.tree, own, context), bases.files, lost)


def _read_layer(
    path: Path, context: LoadContext, named_at: Place | None = None, chain: tuple[Path, ...] = ()
) -> _Layer:
    """Read a file and merge it over the files that it extends, in their order.

    `named_at` is where another file names this one, and `chain` holds the files that led here.
    """
    place = named_at or Place(str(path))
    if os.path.realpath(path) in map(os.path.realpath, chain):
        cycle = " -> ".join(file.name for file in (*chain, path))
        raise LimitError([Problem(place, f"these files extend each other in a cycle: {cycle}")])
    if len(chain) > limits.INCLUDE_DEPTH:
        raise past_limit(place, "the include depth is too great", limits.INCLUDE_DEPTH)
    text = context.text_of(context.files.read(path, place), path)
    own = compose(text, str(path), context.problems, context.budget)
    context.evidence.append(SpecFile(own))
    names = own.pop("extends", Seq(place))
    bases = _Layer(Map(own.place), frozenset([os.path.realpath(path)]))
    unread = Problems()
    for name in names if isinstance(names, Seq) else [names]:
        with unread.gathering():
            if not isinstance(name, Text) or not name.isprintable() or not name:
                raise refusal(name.place, "name a file, or a list of files, to start from")
            base = _read_layer(path_beside(str(path), name), context, name.place, (*chain, path))
            if "radios" not in own and (lost := _lost_radios(bases.tree, base.tree)):
                context.evidence.append(RadiosReplaced(lost, name.place))
            bases = _with_next_base(bases, base, context)
    # Going on without a base would report every key that it holds as missing.
    if unread.found:
        raise InputError(unread.found)
    return _with_own_keys(bases, own, context)


def read_tree(path: Path, context: LoadContext) -> Map:
    """Read a spec's file and all that it extends, and note the keys that were lost on the way."""
    layer = _read_layer(path, context)
    context.evidence += layer.lost
    return layer.tree
