"""Reads a spec's file and every file that it extends, and merges them into one tree."""

import os
from pathlib import Path

from rfreport.common import limits
from rfreport.common.nodes import Map, Seq, Text
from rfreport.common.problems import LimitError, Problems, past_limit
from rfreport.errors import InputError, Place, Problem, refusal
from rfreport.spec.context import LoadContext
from rfreport.spec.evidence import KeysOverRadios, RadiosReplaced, SpecFile
from rfreport.spec.file_reader import path_beside
from rfreport.spec.yaml_tree import compose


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


def _radio_names(tree: Map) -> list[str]:
    radios = tree.get("radios")
    items = radios if isinstance(radios, Seq) else ()
    names = [item.get("name") for item in items if isinstance(item, Map)]
    return [name for name in names if isinstance(name, Text)]


def _lost_radios(earlier: Map, later: Map) -> list[str]:
    """Name the radios of an earlier file that a later file's list of radios replaces."""
    kept = set(_radio_names(later))
    return [name for name in _radio_names(earlier) if name not in kept] if kept else []


def _laid_over(base: Map, over: Map, context: LoadContext) -> Map:
    """Merge two files' trees, and note the keys that come to stand over the other file's radios."""
    if "radios" in base and "radios" not in over:
        places = [node.place for node in over.values()]
        radios_file = base["radios"].place.file
        context.evidence.append(KeysOverRadios([at for at in places if at.file != radios_file]))
    return _merged(base, over)


def read_tree(
    path: Path, context: LoadContext, named_at: Place | None = None, chain: tuple[Path, ...] = ()
) -> Map:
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
    tree = Map(own.place)
    unread = Problems()
    for name in names if isinstance(names, Seq) else [names]:
        with unread.gathering():
            if not isinstance(name, Text) or not name.isprintable() or not name:
                raise refusal(name.place, "name a file, or a list of files, to start from")
            base = read_tree(path_beside(str(path), name), context, name.place, (*chain, path))
            if "radios" not in own and (lost := _lost_radios(tree, base)):
                context.evidence.append(RadiosReplaced(lost, name.place))
            tree = _laid_over(tree, base, context)
    # Going on without a base would report every key that it holds as missing.
    if unread.found:
        raise InputError(unread.found)
    return _laid_over(tree, own, context)
