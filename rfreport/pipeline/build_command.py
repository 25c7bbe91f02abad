"""`rfreport build`: builds the specs that it is given, in full and without Snakemake."""

import os
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from rfreport.pipeline import products
from rfreport.pipeline.builder import Builder
from rfreport.pipeline.index import OUT_OF_DATE_PAGE, save_index
from rfreport.pipeline.manifest import INDEX, Manifest
from rfreport.pipeline.options import options_of
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.steps import StepResult, describe_file_error
from rfreport.pipeline.summary import PROGRESS_INTERVAL_S, Summary, summarise
from rfreport.workspace import workspace_of


def _indexed_files(manifest: Manifest) -> dict[str, str]:
    """The fingerprints of the files that the workspace's index describes."""
    return {
        name: entry.fingerprint
        for name, entry in manifest.entries.items()
        if name != INDEX and not entry.external
    }


@contextmanager
def _index_withdrawn(manifest: Manifest) -> Iterator[None]:
    """Empty Snakemake's index during the build, and put it back only if no exhibit has changed."""
    path = manifest.folder / INDEX
    manifest.adopt(INDEX)
    if INDEX not in manifest.entries or not path.is_file():
        yield
        return
    manifest.save()
    files_before = _indexed_files(manifest)
    page = path.read_bytes() if manifest.is_ours(INDEX) else None
    save_index(manifest, OUT_OF_DATE_PAGE)
    yield
    if page and _indexed_files(manifest) == files_before:
        save_index(manifest, page)
    else:
        manifest.notes.append(f"{path} is out of date and was emptied; `snakemake all` renews it.")


class BuildCommand:
    """One run of the command. Its `flags` outrank the config.yaml of each spec's workspace."""

    def __init__(self, specs: Iterable[Path], out: Path, flags: Mapping[str, object]) -> None:
        found = products.from_paths(specs, out)
        workspace_options = cache(lambda folder: options_of(folder, flags))
        self.options = {
            product: workspace_options(workspace_of(Path(product.spec))) for product in found
        }
        self.plan = Plan(found, self.options.__getitem__)
        self.builder = Builder(self.plan, out)
        # Why a product cannot be built at all.
        self._errors = {
            product: str(problem) for product, problem in self.plan.found.items() if problem
        }

    def run(self) -> list[Summary]:
        """Remove the products' old files, then build them all."""
        builder = self.builder
        workers = min(len(self.plan.found), os.cpu_count() or 1)
        builder.start_workers(workers)
        try:
            files = builder.find_files()
            with _index_withdrawn(builder.manifest):
                self._clear(files)
                summaries = self._build_all(workers)
                builder.finish()
        finally:
            builder.stop_workers()
        return summaries

    def _clear(self, files: dict[str, list[str]]) -> None:
        for product in self.plan.found:
            try:
                self.builder.clear_product(product, files.get(product.name, []), remove_due=True)
            except OSError as error:
                self._errors[product] = describe_file_error(error, product.output("pdf"))
        self.builder.manifest.save()

    def _build_all(self, workers: int) -> list[Summary]:
        """Build the products side by side, and report progress every few seconds."""
        summaries: list[Summary] = []
        total, reported_s = len(self.plan.found), time.monotonic()
        threads = ThreadPoolExecutor(workers)
        try:
            for summary in threads.map(self._build_product, self.plan.found):
                summaries.append(summary)
                if time.monotonic() > reported_s + PROGRESS_INTERVAL_S and len(summaries) < total:
                    print(f"{len(summaries)} of {total} products done", file=sys.stderr)
                    reported_s = time.monotonic()
        finally:
            threads.shutdown(cancel_futures=True)
        return summaries

    def _build_product(self, product: ProductFiles) -> Summary:
        """Run each step of a product whose inputs could be built."""
        if product in self._errors:
            return summarise(product, ["json"], {"json": {"errors": [self._errors[product]]}})
        results: dict[str, StepResult] = {}
        for step in self.plan.steps(product):
            built = {earlier for earlier, result in results.items() if "errors" not in result}
            if built.issuperset(products.needs(step)):
                # A lone product is evaluated here, while its worker is still importing the engine.
                in_worker = len(self.plan.found) > 1 or products.parse_step(step)[1] == "pdf"
                results[step] = self.builder.run_step(product, step, in_worker)
        return summarise(product, self.plan.steps(product), results)
