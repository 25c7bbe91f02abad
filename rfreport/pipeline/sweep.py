"""Clears a workspace's build/ of what a build would no longer write."""

from itertools import count
from pathlib import Path

from rfreport.common.files import PART
from rfreport.pipeline.dependency_records import FOLDER
from rfreport.pipeline.manifest import INDEX, Written
from rfreport.pipeline.plan import OUT, SPECS, Plan
from rfreport.pipeline.products import owners

_OUTDATED = "_outdated"  # no product's folder starts with an underscore


def _put_away(written: Written, names: list[str]) -> None:
    """They may be a removed spec's or the user's copies, so they are neither left nor lost."""
    folders = (Path(OUT, f"{_OUTDATED}-{number}") for number in count(1))
    folder = next(each for each in folders if not each.exists())
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        Path(OUT, name).rename(folder / name)
    written.notes.append(f"Exhibits of no spec in {SPECS}/ were moved to {folder}.")


def _clear_unwanted(plan: Plan, written: Written, wanted: set[str]) -> None:
    inside = (path.relative_to(OUT).as_posix() for path in Path(OUT).rglob("*.*"))
    others = {name for name in inside if not name.startswith(_OUTDATED)} - wanted - {INDEX}
    products = {product.name for product in plan.found}
    # `rfreport build` may have put a spec from elsewhere here. Its files stay together.
    results = (name for name in others - written.names if name.endswith(".json"))
    guests = {owners(name)[0] for name in results} - products
    for name in sorted({*written.names, *written.unlisted(others, products)} - wanted):
        if guests.isdisjoint(owners(name)):
            written.remove(name)
            plan.ledger.path(name).unlink(missing_ok=True)
    guests = {each for each in guests if written.is_ours(f"{each}.json")}
    if guests and not written.names:  # every record is gone
        _put_away(written, list(written.unlisted(others, guests)))
        return
    for guest in sorted(guests):
        written.notes.append(f"{Path(OUT, guest)}.* is of no spec in {SPECS}/, and may be old.")


def sweep(plan: Plan, written: Written, everything: bool) -> None:
    """When `everything` is to be built, old exhibits go first: the run may be stopped halfway."""
    for folder in (OUT, FOLDER):
        for part in Path(folder).rglob(f".*{PART}"):  # of a build that was killed
            part.unlink(missing_ok=True)
    wanted = {f"{product.name}.{step}": (product, step) for product, step in plan.outputs()}
    _clear_unwanted(plan, written, set(wanted))
    written.add(())
    for name, (product, step) in wanted.items():
        if plan.is_due(product, step):
            written.make_way(name)
            if everything:
                product.output(step).unlink(missing_ok=True)
        if "errors" in (plan.recorded(product, step) or {}):  # they may have been mended since
            plan.ledger.path(name).unlink()
