"""Sets up Jinja2 so that every value is escaped, and a template's error has a file and line."""

import re
import traceback
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from types import CodeType
from typing import Any, ClassVar

import jinja2
from jinja2.bccache import Bucket
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from rfreport.errors import InputError, refusal
from rfreport.render import markup
from rfreport.render.template_files import TemplateFiles, place_of

_IMAGE = re.compile(r"""(<img\b[^>]*?\ssrc=)(["'])(?!data:)(.*?)\2""")
_CSS_URL = re.compile(r"""/\*.*?\*/|url\(\s*(["']?)(.*?)\1\s*\)""", re.DOTALL)


class _CompiledTemplates(jinja2.BytecodeCache):
    """Keeps compiled templates in memory. One is compiled again only if its text has changed."""

    def __init__(self) -> None:
        self.code: dict[str, tuple[str, CodeType | None]] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self.code.get(bucket.key, (None, None))
        if checksum == bucket.checksum:
            bucket.code = code

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.code[bucket.key] = bucket.checksum, bucket.code


_COMPILED = _CompiledTemplates()


class _Sandbox(SandboxedEnvironment):
    """Jinja's sandbox, with a cache: whether an attribute is safe depends only on its class."""

    _safe: ClassVar[dict[tuple[type, str], bool]] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        key = type(obj), attr
        if key not in self._safe:
            self._safe[key] = super().is_safe_attribute(obj, attr, value)
        return self._safe[key]


@jinja2.pass_context
def _finalize(context: Context, value: object) -> Markup:
    """Escape a value for the template that prints it, which is either Markdown or HTML."""
    in_markdown = (context.name or "").endswith(".md")
    if isinstance(value, Markup):
        # A blank line would end the HTML and start a paragraph.
        return Markup(re.sub(r"\n\s*", " ", value).strip()) if in_markdown else value
    text = "" if value is None else str(value)
    return markup.as_markdown(text) if in_markdown else markup.as_html(text)


class TemplateEngine:
    """Renders a page from the workspace's templates and the package's."""

    def __init__(
        self,
        library: TemplateFiles,
        filters: Mapping[str, Any] | None = None,
        required_subsections: Mapping[str, Sequence[str]] | None = None,
        omitted: Collection[str] = (),
    ) -> None:
        """Set up the engine.

        `required_subsections` lists what each section must include. Any that a user's older copy
        leaves out are printed after it. Sections in `omitted` print nothing.
        """
        self.library, self.required_subsections, self.omitted = (
            library,
            required_subsections or {},
            omitted,
        )
        self._requested: list[tuple[str, int]] = []  # each section, and which chapter's
        self.environment = _Sandbox(
            loader=jinja2.FunctionLoader(self._load),
            bytecode_cache=_COMPILED,
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            finalize=_finalize,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.environment.filters.update(filters or {})
        self.environment.globals.update(section=self._section, stylesheet=self._stylesheet)

    def _load(self, name: str) -> tuple[str, str, None] | None:
        path = self.library.find(name)
        return (self.library.text(path), str(path), None) if path else None

    def _fill(self, path: Path, values: Mapping[str, Any]) -> Markup:
        """Render one template to HTML, with its images embedded."""
        text = self.environment.get_template(str(path)).render(values)
        html = markup.template_markdown(text) if path.suffix == ".md" else text

        def embed(image: re.Match[str]) -> str:
            return f'{image[1]}"{self.library.embedded(image[3], place_of(path))}"'

        return Markup(_IMAGE.sub(embed, html) if "<img" in html else html)

    @jinja2.pass_context
    def _section(self, context: Context, name: str, optional: bool = False, **more: Any) -> Markup:
        """Render NAME.html or NAME.md, from the rule set's own folders or else from the top one."""
        if name in self.omitted:
            return Markup()
        values = {**context.get_all(), **more}
        chapter, start = id(values.get("chapter")), len(self._requested)
        self._requested.append((name, chapter))
        folders = values["chapter"].rules.templates if "chapter" in values else ()
        stems = [*(f"{folder}/{name}" for folder in folders), name]
        path = self.library.find(*(stem + suffix for stem in stems for suffix in (".html", ".md")))
        if path is None and not optional:
            raise jinja2.TemplateNotFound(f"{name}.html or {name}.md")
        html = self._fill(path, values) if path else Markup()
        for subsection in self.required_subsections.get(name, ()) if "chapter" in values else ():
            if (subsection, chapter) not in self._requested[start:]:
                html += self._section(context, subsection, optional=True, **more)
        return html

    def _stylesheet(self, name: str) -> Markup:
        """Return a stylesheet without its comments, and with the files that it names embedded."""
        if not (path := self.library.find(name)):
            return Markup()
        css = self.library.text(path)

        def embed(url: re.Match[str]) -> str:
            if url[2] is None:
                return ""  # comments are the lab's own, and the page is public
            place = place_of(path, css.count("\n", 0, url.start()) + 1)
            return f'url("{self.library.embedded(url[2], place)}")'

        return Markup(_CSS_URL.sub(embed, css).replace("</", "<\\/").strip())

    def page(self, name: str, values: Mapping[str, Any]) -> str:
        """Render a whole page. An error in a template is raised as an InputError with its place."""
        path = self.library.find(name)
        assert path, f"the package has no {name}"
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
