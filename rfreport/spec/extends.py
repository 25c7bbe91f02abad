"""A spec's file and all that it extends, as one tree."""

import os
from collections.abc import Iterator
from pathlib import Path

from rfreport.checks.units import thousands_doubts
from rfreport.common import limits, printing
from rfreport.common.nodes import Map, Seq, Text
from rfreport.common.problems import LimitError, Problems, past_limit
from rfreport.errors import InputError, Place, Problem, quoted, refusal
from rfreport.inputs import Remark
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import path_beside
from rfreport.spec.yaml_tree import compose


def _merged(base: Map, over: Map, depth: int = 0) -> Map:
    """Mappings merge; anything else replaces."""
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


def _lost_radios(earlier: Map, later: Map, place: Place) -> Iterator[Remark]:
    """Who extends a file for each module expects the radios of all."""
    kept = set(_radio_names(later))
    if kept and (lost := [quoted(name) for name in _radio_names(earlier) if name not in kept]):
        message = (
            f"Is the product without {printing.listed(lost)}? The radios of a later file under "
            '"extends" replace those of an earlier one. List all of its radios in one file.'
        )
        yield Remark("radios-replaced", message, place, doubt=" ".join(lost))


def read_tree(
    path: Path, reading: LoadContext, named_at: Place | None = None, chain: tuple[Path, ...] = ()
) -> Map:
    place = named_at or Place(str(path))
    if os.path.realpath(path) in map(os.path.realpath, chain):
        cycle = " -> ".join(each.name for each in (*chain, path))
        raise LimitError([Problem(place, f"these files extend each other in a cycle: {cycle}")])
    if len(chain) > limits.INCLUDE_DEPTH:
        raise past_limit(place, "the include depth is too great", limits.INCLUDE_DEPTH)
    text = reading.text_of(reading.files.read(path, place), path)
    own = compose(text, str(path), reading.problems, reading.budget)
    reading.remarks.extend(thousands_doubts(own))
    names = own.pop("extends", Seq(place))
    tree = Map(own.place)
    unread = Problems()
    for name in names if isinstance(names, Seq) else [names]:
        with unread.gathering():
            if not isinstance(name, Text) or not name.isprintable() or not name:
                raise refusal(name.place, "name a file, or a list of files, to start from")
            base = read_tree(path_beside(str(path), name), reading, name.place, (*chain, path))
            if "radios" not in own:
                reading.remarks.extend(_lost_radios(tree, base, name.place))
            tree = _merged(tree, base)
    # Going on without a base would report every key that it holds as missing.
    if unread.found:
        raise InputError(unread.found)
    return _merged(tree, own)
