"""Reads the build's settings from the workspace's config.yaml and from the command line."""

import os
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rfreport.common.files import relative
from rfreport.errors import InputError, Place, Problem, quoted, refusal
from rfreport.pdf.engines import ENGINES

if TYPE_CHECKING:
    from rfreport.spec.file_reader import FileReader

_SWITCH = dict.fromkeys(("true", "yes", "on", "1"), True)
_SWITCH |= dict.fromkeys(("false", "no", "off", "0"), False)


class Options(NamedTuple):
    """The settings of a build. docs/commands.md describes each."""

    split: bool = False
    docx: bool = False
    engine: str | None = None  # None for the first that loads
    strict: bool = False


def _read_config(path: Path, files: "FileReader | None") -> Iterator[tuple[Place, str]]:
    """Give the place and the text of each setting in config.yaml."""
    import yaml

    place = Place(relative(path), 1, "config")
    try:
        data = files.read(path, place) if files else path.read_bytes()
        document = yaml.compose(data, yaml.SafeLoader)
    except OSError as error:
        raise refusal(place, f"cannot read it: {error.strerror}") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = place._replace(line=mark.line + 1 if mark else 1)
        raise refusal(place, 'this is not YAML; write lines like "split: true"') from None
    if document and not isinstance(document, yaml.MappingNode):
        raise refusal(place, 'write one setting on each line, like "split: true"')
    for key, value in document.value if document else ():
        text = value.value if isinstance(value, yaml.ScalarNode) else "a list"
        yield Place(place.file, key.start_mark.line + 1, str(key.value)), text


def options_of(
    workspace: Path, given: Mapping[str, object] | None = None, files: "FileReader | None" = None
) -> Options:
    """Read a workspace's settings. Those `given` on the command line outrank the file.

    A misspelt name or value is an error, so that it cannot read as off. A name that is like none of
    ours is skipped: it may be for the workspace's own rules.
    """
    path = workspace / "config.yaml"
    settings = list(_read_config(path, files)) if os.path.lexists(path) else []
    settings += [
        (Place("--config", 1, str(key)), str(value)) for key, value in (given or {}).items()
    ]
    chosen: dict[str, Any] = {}
    problems, seen = [], set()
    for place, text in settings:
        name, word = place.field, text.lower()
        allowed = {engine: engine for engine in ENGINES} if name == "engine" else _SWITCH
        if name not in Options._fields:
            if close := get_close_matches(name.lower(), Options._fields, cutoff=0.75):
                problems.append(Problem(place, f"there is no such setting; write {close[0]}"))
        elif (place.file, name) in seen:
            problems.append(Problem(place, "this is given twice; keep one"))
        elif word in allowed:
            chosen[name] = allowed[word]
        else:
            choices = " or ".join(ENGINES) if name == "engine" else "true or false"
            problems.append(Problem(place, f"write {choices}, not {quoted(text)}"))
        seen.add((place.file, name))
    if problems:
        raise InputError(problems)
    return Options(**chosen)
