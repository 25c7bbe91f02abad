"""The `rfreport` command. Each subcommand imports only what it needs, to start quickly."""

import contextlib
import gc
import io
import json
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import click

from rfreport import workspace
from rfreport.common.files import relative
from rfreport.common.garbage import without_garbage_collection
from rfreport.common.version import VERSION
from rfreport.errors import InputError
from rfreport.pdf.engines import ENGINES

BAD_INPUT = 2

_specs = click.argument("specs", metavar="SPEC...", nargs=-1, required=True, type=Path)
_STRICT = "Exit 1 for any warning or failing product."


def _with_exit_status(command: Callable[..., int]) -> Callable[..., None]:
    """Exit with the command's status, and without a traceback where the fault is not ours."""

    @wraps(command)
    def run(**arguments: object) -> None:
        try:
            sys.exit(command(**arguments))
        except InputError as error:
            click.echo(error, err=True)
        except BrokenPipeError:
            raise
        except OSError as error:
            click.echo(f"{error.filename or 'rfreport'}:1: file: {error.strerror}", err=True)
        sys.exit(BAD_INPUT)

    return run


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="rfreport")
def main() -> None:
    """Turn a product's YAML spec into an RF exposure exhibit."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


@main.command()
@click.argument("folder", metavar="DIR", type=Path)
@_with_exit_status
def init(folder: Path) -> int:
    """Make a workspace that is ready to build."""
    for path, new in workspace.init(folder):
        click.echo(f"{'made' if new else 'kept'} {path}")
    click.echo("Now go to that folder. To edit a spec and see its exhibit, type: rfreport serve")
    build_all = "snakemake all" if find_spec("snakemake") else "rfreport build"
    click.echo(f"To build every exhibit, type: {build_all}")
    return 0


@main.command()
@_specs
@click.option("--json", "as_json", is_flag=True, help="Print one Result per line.")
@click.option("--strict", is_flag=True, help=_STRICT)
@_with_exit_status
def evaluate(specs: tuple[Path, ...], as_json: bool, strict: bool) -> int:
    """Print each spec's rows, conclusion and findings. Exit 1 if a product fails."""
    with without_garbage_collection():
        import_module("rfreport.api")
        gc.freeze()  # modules stay to the end, so no collection need look at them
    return max(_evaluate_spec(path, as_json, strict) for path in specs)


@without_garbage_collection()
def _evaluate_spec(path: Path, as_json: bool, strict: bool) -> int:
    """Print one spec's result or errors, and return its exit status."""
    import rfreport

    try:
        result = rfreport.evaluate(rfreport.load(path))
    except InputError as error:
        click.echo(error, err=True)
        return BAD_INPUT
    if as_json:
        click.echo(result.to_json().encode())
    else:
        from rfreport.pipeline.terminal import print_result

        print_result(str(path), result)
    return int(result.verdict == "fail" or (strict and bool(result.warnings)))


@main.command()
@click.argument("specs", metavar="[SPEC]...", nargs=-1, type=Path)
@click.option("--out", type=Path, default="build", metavar="DIR", help="Default: build.")
@click.option("--split/--no-split", default=None, help="Also a PDF for each rule set.")
@click.option("--docx/--no-docx", default=None, help="Also a Word copy beside each PDF.")
@click.option("--engine", type=click.Choice(ENGINES), help="Default: the first that loads.")
@click.option("--strict/--no-strict", default=None, help=_STRICT)
@_with_exit_status
def build(specs: tuple[Path, ...], out: Path, **flags: object) -> int:
    """Write each spec's JSON, HTML and PDF, without Snakemake.

    With no SPEC, bring this workspace and its index up to date, as `snakemake all` does.
    The workspace's config.yaml gives the settings that no flag gives.
    """
    from rfreport.pipeline.build_command import BuildCommand
    from rfreport.pipeline.summary import engine_notices, error_lines, not_updated, verdict_lines

    given = {name: flag for name, flag in flags.items() if flag is not None}
    if not specs:
        if out != Path("build"):
            raise click.UsageError("Name the specs to build into another folder.")
        return _build_workspace(given)
    try:
        command = BuildCommand(specs, out, given)
    except InputError as error:
        click.echo(f"{error}\n{not_updated(out)}", err=True)
        return BAD_INPUT
    summaries = command.run()
    for note in (*engine_notices(summaries), *command.builder.manifest.notes):
        click.echo(note, err=True)
    click.echo("\n".join(verdict_lines(summaries)))
    if errors := error_lines(summaries):
        click.echo("\n".join(errors), err=True)
        return BAD_INPUT
    strict = [summary for summary in summaries if command.options[summary.product].strict]
    return int(not all(summary.clean for summary in strict))


def _build_workspace(flags: dict[str, object]) -> int:
    """Update the workspace that holds the current folder, and give the exit status."""
    from rfreport.pipeline.build_command import update_workspace
    from rfreport.pipeline.options import options_of
    from rfreport.pipeline.summary import STRICT_FAILED, not_updated
    from rfreport.pipeline.workspace_build import OUT, WorkspaceBuild

    root = workspace.workspace_holding(Path())
    if not (root / "specs").is_dir():
        raise click.UsageError("There is no specs/ folder here. Go to a workspace, or name a SPEC.")
    index_path = relative(root / OUT / "index.html")
    with contextlib.chdir(root):
        try:
            options = options_of(root, flags)
        except InputError as error:
            click.echo(f"{error}\n{not_updated(OUT)}", err=True)
            return BAD_INPUT
        build = WorkspaceBuild(options)
        is_built = update_workspace(build)
        click.echo("\n".join([*build.builder.manifest.notes, *build.closing_lines(index_path)]))
    if not is_built:
        return BAD_INPUT
    if options.strict and not all(summary.clean for summary in build.summaries()):
        click.echo(STRICT_FAILED)
        return 1
    return 0


@main.command()
@click.argument("spec", type=Path)
@_with_exit_status
def table(spec: Path) -> int:
    """Show each power table as it was read: its columns, its rows, and all unused text."""
    from rfreport.spec.table_explanation import describe_tables

    text, loaded = describe_tables(spec)
    click.echo(text)
    return 0 if loaded else BAD_INPUT


@main.command("import")
@click.argument("document", metavar="FILE", type=Path)
@click.option("--out", type=Path, metavar="SPEC", help="Default: in specs/, named after FILE.")
@click.option("--pages", metavar="12-14", help="Take the tables from these pages only.")
@_with_exit_status
def import_(document: Path, out: Path | None, pages: str | None) -> int:
    """Draft a spec from a test report, data sheet or old exhibit: PDF, Word or text."""
    from rfreport.importing import command
    from rfreport.importing.isolation import import_document

    try:
        page_numbers = None if pages is None else command.parse_pages(pages)
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--pages") from None
    if out and out.suffix not in (".yaml", ".yml"):
        raise click.BadParameter("name a spec, like specs/tag.yaml", param_hint="--out")
    draft = import_document(
        command.read_document(document),
        document.name,
        pages=page_numbers,
        spec_file=out.name if out else None,
        progress=command.show_progress(),
    )
    folder = out.parent if out else Path("specs")
    command.save_draft(draft, folder)
    click.echo("\n".join(command.summary_lines(draft, folder)))
    return 0


@main.command()
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="Default: a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@_with_exit_status
def serve(port: int | None, no_browser: bool) -> int:
    """Open the workbench on this workspace: edit a spec, and see its exhibit."""
    from rfreport.workbench import server

    server.serve(Path.cwd(), port, not no_browser)
    return 0


@main.command()
def schema() -> None:
    """Print the spec's JSON Schema."""
    from rfreport.spec.schema import json_schema

    click.echo(json.dumps(json_schema(), indent=2))


@main.command()
@click.argument("old")
@click.argument("new")
@_with_exit_status
def diff(old: str, new: str) -> int:
    """Compare two specs, each a file, REV:PATH in git or our PDF. Exit 1 if they differ."""
    from rfreport.audit.diff import compare_specs

    lines = compare_specs(old, new)
    click.echo("\n".join(lines) or "Nothing differs.")
    return int(bool(lines))


@main.command()
@click.argument("pdf", type=Path)
@click.option("--spec", metavar="SPEC", help="Also check that it came from this spec or REV:PATH.")
@_with_exit_status
def verify(pdf: Path, spec: str | None) -> int:
    """Recompute an exhibit from the data inside it. Exit 1 if it fails verification."""
    from rfreport.audit.verify import verify_exhibit

    holds, lines = verify_exhibit(pdf, spec)
    click.echo("\n".join(lines))
    return int(not holds)
