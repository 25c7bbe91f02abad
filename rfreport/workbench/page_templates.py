"""Renders the workbench's own templates, in pages/."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import jinja2

from rfreport.common import printing
from rfreport.common.version import VERSION
from rfreport.render.template_engine import render_and_release
from rfreport.rules import RULE_SETS
from rfreport.spec import model, report_model
from rfreport.spec.section import Section
from rfreport.workbench.file_names import is_yaml
from rfreport.workbench.form_fields import describe_path, field_at, fields_of, in_words, parse_path
from rfreport.workbench.form_view import ITEMS_AT_ONCE, display_text, form_message, form_name


def address(page: str, /, **query: object) -> str:
    """Make a page's address. It is relative, since every page is directly under the secret."""
    return f"{page}?{urlencode(query, safe='/', errors='replace')}" if query else page


def _describe_keys(
    section: type[Section], excluding: type[Section] = Section
) -> Iterator[tuple[str, str]]:
    """Give each key of a section of the spec, with its description and its allowed words."""
    for key, field in fields_of(section).items():
        if key not in excluding.model_fields:
            words = printing.listed(list(field.choices), "or") if field.choices else ""
            yield key, field.hint + (f" Write {words}." if words else "")


@cache
def key_help() -> dict[str, dict[str, str]]:
    """Describe every key of a spec for the editor's help, grouped by where it may be written."""
    return {
        "At the top": dict(_describe_keys(model.WrittenSpec, excluding=model.Settings)),
        "At the top, on a radio or on a mode; the nearest wins": dict(
            _describe_keys(model.Settings)
        ),
        "Under product": dict(_describe_keys(model.WrittenProduct)),
        "On a radio": dict(_describe_keys(model.WrittenRadio, excluding=model.Settings)),
        "On a mode": dict(_describe_keys(model.WrittenMode, excluding=model.Settings)),
        "Under report": dict(_describe_keys(report_model.WrittenReport)),
        "Under lab": dict(_describe_keys(report_model.WrittenLab)),
    }


def last_key(field: str) -> str:
    """Shorten a field for display beside its line: radios[0].gain becomes gain."""
    is_path = re.fullmatch(r"[a-z_]+(\[\d+\]|\.[\w-]+)*", field)
    return field.rpartition(".")[2].partition("[")[0] if is_path else field


_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("pages")),
    autoescape=jinja2.select_autoescape(),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(
    down=printing.down,
    in_words=in_words,
    last_key=last_key,
    describe_path=describe_path,
    display_text=display_text,
    form_message=form_message,
    form_name=form_name,
    form_field=lambda name: field_at(parse_path(name)),
)
_ENVIRONMENT.globals.update(
    address=address,
    is_yaml=is_yaml,
    key_help=key_help,
    rule_sets=RULE_SETS,
    version=VERSION,
    items_at_once=ITEMS_AT_ONCE,
)


def render_template(template: str, **values: Any) -> str:
    return render_and_release(_ENVIRONMENT.get_template(template), values)
