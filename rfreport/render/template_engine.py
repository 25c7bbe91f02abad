"""Sets up Jinja2 so that every value is escaped, and a template's error has a file and line."""

import re
import traceback
from collections.abc import Collection, Mapping, Sequence
from contextvars import ContextVar
from functools import cache, lru_cache
from html import unescape
from pathlib import Path
from typing import Any, ClassVar

import jinja2
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from rfreport.errors import InputError, refusal
from rfreport.render import markup
from rfreport.render.compiled_templates import compile_template
from rfreport.render.template_files import TemplateFiles, place_of

_IMAGE = re.compile(r"""(<img\b[^>]*?\ssrc=)(["'])(?!data:)(.*?)\2""")
_CHARACTER_REFERENCE = re.compile(r"&#?\w+;")
_CSS_URL = re.compile(r"""/\*.*?\*/|url\(\s*(["']?)(.*?)\1\s*\)""", re.DOTALL)

# The engine that is rendering a page in this thread. The shared environment asks it for templates.
_ENGINE: ContextVar["TemplateEngine"] = ContextVar("engine")


class _Sandbox(SandboxedEnvironment):
    """Jinja's sandbox, with a cache: whether an attribute is safe depends only on its class."""

    _safe: ClassVar[set[tuple[type, str]]] = set()

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if is_safe := super().is_safe_attribute(obj, attr, value):
            self._safe.add((type(obj), attr))
        return is_safe

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Give a value that is known to be safe at once. A method may still need wrapping."""
        if (type(obj), attribute) in self._safe:
            value = getattr(obj, attribute, getattr)  # a function, to take the long way if absent
            if not callable(value):
                return value
        return super().getattr(obj, attribute)


@jinja2.pass_context
def _finalize(context: Context, value: object) -> Markup:
    """Escape a value for the template that prints it, which is either Markdown or HTML."""
    in_markdown = (context.name or "").endswith(".md")
    if isinstance(value, Markup):
        # A blank line would end the HTML and start a paragraph.
        return Markup(re.sub(r"\n\s*", " ", value).strip()) if in_markdown else value
    text = "" if value is None else str(value)
    return markup.as_markdown(text) if in_markdown else markup.as_html(text)


class _Loader(jinja2.BaseLoader):
    """Serves a template's imports and includes from the workspace of the page being rendered."""

    def load(
        self, environment: jinja2.Environment, name: str, globals: object = None
    ) -> jinja2.Template:
        return _ENGINE.get().imported_template(name)


@jinja2.pass_context
def _section(context: Context, name: str, optional: bool = False, **more: Any) -> Markup:
    return _ENGINE.get().section(context, name, optional, **more)


@cache
def _environment(filters: tuple[tuple[str, Any], ...]) -> jinja2.Environment:
    """Return the environment for all pages with these filters. It keeps nothing of a workspace."""
    environment = _Sandbox(
        loader=_Loader(),
        cache_size=0,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(filters)
    environment.globals.update(
        section=_section, stylesheet=lambda name: _ENGINE.get().stylesheet(name)
    )
    return environment


def _load_template(
    environment: jinja2.Environment, name: str, path: Path, text: str
) -> jinja2.Template:
    code = compile_template(environment, name, path, text)
    return jinja2.Template.from_code(environment, code, environment.globals)


# A section's template is only rendered, never imported, so it keeps nothing of a page.
_section_template = lru_cache(maxsize=1024)(_load_template)


@lru_cache(maxsize=256)
def _section_files(name: str, folders: tuple[str, ...]) -> list[str]:
    """List the files that could hold a section, the most specific first."""
    stems = [*(f"{folder}/{name}" for folder in folders), name]
    return [stem + suffix for stem in stems for suffix in (".html", ".md")]


@lru_cache(maxsize=16)
def _comments_and_urls(css: str) -> list[re.Match[str]]:
    return list(_CSS_URL.finditer(css))


def render_and_release(template: jinja2.Template, values: Mapping[str, Any]) -> str:
    """Do what `Template.render` does, but let the values be freed as soon as the page is done."""
    context = template.new_context(dict(values))
    try:
        return "".join(template.root_render_func(context))
    except Exception:
        template.environment.handle_exception()
    finally:
        # Macros refer to each other and to their context, so the context outlives this call.
        context.parent, context.vars = {}, {}


class TemplateEngine:
    """Renders a page from the workspace's templates and the package's."""

    def __init__(
        self,
        library: TemplateFiles,
        filters: Mapping[str, Any] | None = None,
        required_subsections: Mapping[str, Sequence[str]] | None = None,
        omitted: Collection[str] = (),
        preceding_sections: Mapping[str, str] | None = None,
    ) -> None:
        """Set up the engine.

        `required_subsections` lists what each section must include. Any that a user's older copy
        leaves out are printed after it. Sections in `omitted` print nothing. `preceding_sections`
        names a section to print before another, if no template has asked for it by then.
        """
        self.library, self.omitted = library, omitted
        self.required_subsections = required_subsections or {}
        self.preceding_sections = preceding_sections or {}
        self._requested: list[tuple[str, int]] = []  # each section, and which chapter's
        self._imported: dict[str, jinja2.Template] = {}
        self.environment = _environment(tuple((filters or {}).items()))

    def imported_template(self, name: str) -> jinja2.Template:
        """Load a template that another imports or includes.

        Jinja keeps an import's variables on its Template, so each page gets a new one.
        """
        if name not in self._imported:
            if not (path := self.library.find(name)):
                raise jinja2.TemplateNotFound(name)
            text = self.library.text(path)
            self._imported[name] = _load_template(self.environment, name, path, text)
        return self._imported[name]

    def _fill(self, path: Path, values: Mapping[str, Any]) -> Markup:
        """Render one template to HTML, with its images embedded."""
        name = str(path)
        # The file is read for every page, so that the page's library records it.
        template = _section_template(self.environment, name, path, self.library.text(path))
        text = render_and_release(template, values)
        html = markup.template_markdown(text) if name.endswith(".md") else text

        def embed(image: re.Match[str]) -> str:
            # A name that comes from a value has been escaped, as "EB&#45;7.png".
            file_name = _CHARACTER_REFERENCE.sub(lambda found: unescape(found[0]), image[3])
            return f'{image[1]}"{self.library.embedded(file_name, place_of(path))}"'

        return Markup(_IMAGE.sub(embed, html) if "<img" in html else html)

    def section(self, context: Context, name: str, optional: bool = False, **more: Any) -> Markup:
        """Render NAME.html or NAME.md, from the rule set's own folders or else from the top one."""
        if name in self.omitted:
            return Markup()
        values = {**context.get_all(), **more}
        chapter, start = id(values.get("chapter")), len(self._requested)
        self._requested.append((name, chapter))
        folders = values["chapter"].rules.templates if "chapter" in values else ()
        path = self.library.find(*_section_files(name, folders))
        if path is None and not optional:
            raise jinja2.TemplateNotFound(f"{name}.html or {name}.md")
        html, preceding = Markup(), self.preceding_sections.get(name)
        if preceding and "chapter" in values and (preceding, chapter) not in self._requested:
            html = self.section(context, preceding, **more)
        html += self._fill(path, values) if path else Markup()
        for subsection in self.required_subsections.get(name, ()) if "chapter" in values else ():
            if (subsection, chapter) not in self._requested[start:]:
                html += self.section(context, subsection, optional=True, **more)
        return html

    def stylesheet(self, name: str) -> Markup:
        """Return a stylesheet without its comments, and with the files that it names embedded.

        The comments are the lab's own, and the page is public.
        """
        if not (path := self.library.find(name)):
            return Markup()
        css = self.library.text(path)
        parts, copied_to = [], 0
        for found in _comments_and_urls(css):
            parts.append(css[copied_to : found.start()])
            copied_to = found.end()
            if found[2] is not None:
                place = place_of(path, css.count("\n", 0, found.start()) + 1)
                parts.append(f'url("{self.library.embedded(found[2], place)}")')
        return Markup("".join([*parts, css[copied_to:]]).replace("</", "<\\/").strip())

    def page(self, name: str, values: Mapping[str, Any]) -> str:
        """Render a whole page. An error in a template is raised as an InputError with its place."""
        path = self.library.find(name)
        assert path, f"the package has no {name}"
        previous = _ENGINE.set(self)
        try:
            return str(self._fill(path, values))
        except InputError:
            raise
        except Exception as error:
            # Jinja gives each template that was running a frame with its own file and line.
            frames = traceback.extract_tb(error.__traceback__)
            frame = next(
                (
                    candidate
                    for candidate in reversed(frames)
                    if candidate.filename in self.library.seen
                ),
                None,
            )
            if frame is None:
                raise
            missing = "there is no template " if isinstance(error, jinja2.TemplateNotFound) else ""
            message = missing + str(getattr(error, "message", None) or error)
            raise refusal(place_of(frame.filename, frame.lineno or 1), message) from error
        finally:
            _ENGINE.reset(previous)
