"""Fills the workbench's own templates, in pages/."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import jinja2

from rfreport.common import printing
from rfreport.common.version import VERSION
from rfreport.rules import RULE_SETS
from rfreport.spec import model, report_model
from rfreport.spec.field_types import Choice
from rfreport.spec.section import Section
from rfreport.workbench.yaml_edits import inline


def address(page: str, **query: object) -> str:
    """Relative, since every page stands directly under the secret."""
    return f"{page}?{urlencode(query, safe='/', errors='replace')}" if query else page


def _keys(section: type[Section], but: type[Section] = Section) -> Iterator[tuple[str, str]]:
    for key in section.known_keys():
        if key not in but.model_fields:
            field = section.model_fields[key]
            words = [
                word for each in field.metadata if isinstance(each, Choice) for word in each.words
            ]
            words = list(RULE_SETS) if key == "rules" else words
            choices = f" Write {printing.listed(words, 'or')}." if words else ""
            yield key, f"{field.description}{choices}"


@cache
def key_help() -> dict[str, dict[str, str]]:
    """What an editor's completion shows, by where each key may stand."""
    return {
        "At the top": dict(_keys(model.WrittenSpec, but=model.Settings)),
        "At the top, on a radio or on a mode; the nearest wins": dict(_keys(model.Settings)),
        "Under product": dict(_keys(model.WrittenProduct)),
        "On a radio": dict(_keys(model.WrittenRadio, but=model.Settings)),
        "On a mode": dict(_keys(model.WrittenMode, but=model.Settings)),
        "Under report": dict(_keys(report_model.Report)),
        "Under lab": dict(_keys(report_model.Lab)),
    }


def _in_words(role: str) -> str:
    """A key or a column's role, as an engineer would write it."""
    words = re.sub(r"^(eirp|erp|sar|mimo)(?![a-z])", lambda name: name[0].upper(), role)
    return words[:1].upper() + words[1:].replace("_", " ")


def last_key(field: str) -> str:
    """Of a field like radios[0].gain. Beside its line, the rest is noise."""
    is_path = re.fullmatch(r"[a-z_]+(\[\d+\]|\.[\w-]+)*", field)
    return field.rpartition(".")[2].partition("[")[0] if is_path else field


_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("pages")),
    autoescape=jinja2.select_autoescape(),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(yaml=inline, down=printing.down, in_words=_in_words, last_key=last_key)
_ENVIRONMENT.globals.update(
    address=address, key_help=key_help, rule_sets=RULE_SETS, version=VERSION
)


def fill(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(values)
