"""`rfreport build`: builds some specs in full, or updates a workspace, without Snakemake."""

import os
import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from rfreport.pipeline import products
from rfreport.pipeline.builder import Builder
from rfreport.pipeline.index import OUT_OF_DATE_PAGE, save_index
from rfreport.pipeline.locked_files import NO_PRODUCT
from rfreport.pipeline.manifest import INDEX, Manifest
from rfreport.pipeline.options import options_of
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.summary import PROGRESS_INTERVAL_S, Summary
from rfreport.pipeline.workspace_build import WorkspaceBuild
from rfreport.workspace import workspace_holding


def _indexed_files(manifest: Manifest) -> dict[str, str]:
    """The fingerprints of the files that the workspace's index describes."""
    return {
        name: entry.fingerprint
        for name, entry in manifest.entries.items()
        if name != INDEX and not entry.external
    }


@contextmanager
def _index_withdrawn(builder: Builder) -> Iterator[None]:
    """Empty the index during the build, and put it back only if no exhibit has changed."""
    manifest, path = builder.manifest, builder.folder / INDEX
    manifest.adopt(INDEX)
    if INDEX not in manifest.entries or not path.is_file():
        yield
        return
    manifest.save()
    files_before = _indexed_files(manifest)
    page = path.read_bytes() if manifest.is_ours(INDEX) else None
    with builder.locked_files.removing(NO_PRODUCT, INDEX):
        save_index(manifest, OUT_OF_DATE_PAGE)
    yield
    if errors := builder.locked_files.errors_of(NO_PRODUCT):
        manifest.notes += errors
    elif page and not builder.locked_files and _indexed_files(manifest) == files_before:
        save_index(manifest, page)
    else:
        manifest.notes.append(
            f"{path} is out of date and was emptied; `rfreport build` with no SPEC renews it."
        )


def _worker_count(product_count: int) -> int:
    return min(product_count, os.cpu_count() or 1)


def _build_side_by_side(
    build_product: Callable[[ProductFiles], Summary], to_build: Collection[ProductFiles]
) -> list[Summary]:
    """Build the products on all cores, and report progress every few seconds."""
    summaries: list[Summary] = []
    total, reported_s = len(to_build), time.monotonic()
    threads = ThreadPoolExecutor(_worker_count(total) or 1)
    try:
        for summary in threads.map(build_product, to_build):
            summaries.append(summary)
            if time.monotonic() > reported_s + PROGRESS_INTERVAL_S and len(summaries) < total:
                print(f"{len(summaries)} of {total} products done", file=sys.stderr)
                reported_s = time.monotonic()
    finally:
        threads.shutdown(cancel_futures=True)
    return summaries


class BuildCommand:
    """Builds the specs that are named. `flags` outrank the config.yaml of each one's workspace."""

    def __init__(self, specs: Iterable[Path], out: Path, flags: Mapping[str, object]) -> None:
        found = products.from_paths(specs, out)
        folder_options = cache(lambda folder: options_of(workspace_holding(folder), flags))
        self.options = {product: folder_options(Path(product.spec).parent) for product in found}
        self.plan = Plan(found, self.options.__getitem__)
        self.builder = Builder(self.plan, out)

    def run(self) -> list[Summary]:
        """Remove the products' old files, then build them all."""
        builder, found = self.builder, self.plan.found
        builder.start_workers(_worker_count(len(found)))
        try:
            files = builder.find_files()
            with _index_withdrawn(builder):
                for product in found:
                    builder.clear_product(product, files.get(product.name, []), remove_due=True)
                builder.manifest.save()
                summaries = _build_side_by_side(builder.build_product, found)
                builder.finish()
        finally:
            builder.stop_workers()
        return builder.locked_files.add_to(summaries)


def update_workspace(build: WorkspaceBuild) -> bool:
    """Do what `snakemake all` does, and say whether the index and every product could be built."""
    if not build.index_is_due():
        return True
    builder = build.builder
    due = [product for product in build.plan.found if product in build.due_products]
    builder.start_workers(_worker_count(len(due)))
    try:
        build.clear_old_files(remove_due=True)
        _build_side_by_side(builder.build_product, due)
    finally:
        builder.stop_workers()
    return build.write_index()
