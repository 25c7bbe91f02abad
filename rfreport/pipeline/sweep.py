"""Clears a workspace's build/ of what a build would no longer write."""

from pathlib import Path

from rfreport.files import PART
from rfreport.pipeline.ledger import FOLDER
from rfreport.pipeline.leftovers import Written
from rfreport.pipeline.plan import OUT, Plan
from rfreport.pipeline.products import owners


def sweep(plan: Plan, written: Written, everything: bool) -> None:
    """When `everything` is to be built, old exhibits go first: the run may be stopped halfway."""
    for folder in (OUT, FOLDER):
        for part in Path(folder).rglob(f".*{PART}"):  # of a build that was killed
            part.unlink(missing_ok=True)
    wanted = {f"{product.name}.{step}": (product, step) for product, step in plan.outputs()}
    known = {*wanted, *written.names}
    # `rfreport build` may have put a spec from elsewhere here. Its files stay together.
    guests = {path.relative_to(OUT).as_posix() for path in Path(OUT).rglob("*.json")} - known
    for name in written.names:
        if name not in wanted and guests.isdisjoint(f"{each}.json" for each in owners(name)):
            written.remove(name)
            plan.ledger.path(name).unlink(missing_ok=True)
    written.add(())
    for name, (product, step) in wanted.items():
        written.make_way(name)
        if everything and plan.is_due(product, step):
            product.output(step).unlink(missing_ok=True)
        if "errors" in (plan.recorded(product, step) or {}):  # they may have been mended since
            plan.ledger.path(name).unlink()
