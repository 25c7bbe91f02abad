"""`rfreport build`: the pipeline's steps for the specs named, without Snakemake."""

import os
import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from rfreport.pipeline import products, steps
from rfreport.pipeline.leftovers import Written
from rfreport.pipeline.options import Options, options_of
from rfreport.pipeline.pool import Pool
from rfreport.pipeline.products import STEPS, Product
from rfreport.pipeline.verdicts import Summary, summary_of
from rfreport.workspace import workspace_of

_PROGRESS_S = 3


class Batch:
    """`given` are the command's flags, which outrank the config.yaml of each spec's workspace."""

    def __init__(self, specs: Iterable[Path], out: Path, given: Mapping[str, object]) -> None:
        self.found = found = products.named(specs, out)
        of_workspace = cache(lambda folder: options_of(folder, given))
        self.options: dict[Product, Options] = {
            product: of_workspace(workspace_of(Path(product.spec))) for product in found
        }
        if split := [product for product in found if self.options[product].split]:
            clashes = products.split_clashes(split, [*products.neighbours(split), *found])
            found |= {product: fault for product, fault in clashes.items() if product in found}
        self.pools = {each.engine: Pool(each.engine) for each in self.options.values()}
        self.written = Written(out)
        self.earlier = defaultdict(list)  # the files of each product's earlier builds
        for name in self.written.names:
            whole, split_from = products.owners(name)
            self.earlier[whole].append(name)
            if not (out / f"{whole}.json").exists():  # else it is the exhibit of tag.eu.yaml
                self.earlier[split_from].append(name)

    def _clear(self, product: Product) -> None:
        """Whatever it wrote before is out of date, with any option."""
        for step in reversed(STEPS):
            product.output(step).unlink(missing_ok=True)
        for name in filter(self.written.is_ours, self.earlier[product.name]):
            (self.written.folder / name).unlink()

    def _run(self, product: Product, step: str) -> steps.Done:
        self.written.make_way(f"{product.name}.{step}")
        product.output(step).unlink(missing_ok=True)
        # A lone product is evaluated here, while its worker is still importing the engine.
        if len(self.found) == 1 and not step.endswith("pdf"):
            return steps.run(step, product)
        return self.pools[self.options[product].engine].run(step, product)

    def _run_all(self, product: Product) -> Summary:
        self._clear(product)
        told = {"json": self._run(product, "json")}
        assessments = told["json"].get("brief", {}).get("assessments", [])
        wanted = products.steps_of(self.options[product], [each["rules"] for each in assessments])
        for step in wanted[1:]:
            if all(each in told and "errors" not in told[each] for each in products.needs(step)):
                told[step] = self._run(product, step)
        for name in set(self.earlier[product.name]) - {f"{product.name}.{step}" for step in told}:
            self.written.tell_if_left(name)
        return summary_of(product, wanted, told)

    def _build(self, product: Product) -> Summary:
        if fault := self.found[product]:
            return summary_of(product, STEPS, {"json": {"errors": [str(fault)]}})
        try:
            return self._run_all(product)
        except OSError as error:
            errors = [steps.file_error(error, product.output("pdf"))]
            return summary_of(product, STEPS, {"json": {"errors": errors}})

    def build(self) -> list[Summary]:
        workers = min(len(self.found), os.cpu_count() or 1)
        next(iter(self.pools.values())).warm(workers)
        summaries, told_s = [], time.monotonic()
        threads = ThreadPoolExecutor(workers)
        try:
            for summary in threads.map(self._build, self.found):
                summaries.append(summary)
                if time.monotonic() > told_s + _PROGRESS_S and len(summaries) < len(self.found):
                    print(f"{len(summaries)} of {len(self.found)} products done", file=sys.stderr)
                    told_s = time.monotonic()
        finally:
            threads.shutdown(cancel_futures=True)
            for pool in self.pools.values():
                pool.close()
            self.written.add(
                (name, was)
                for each in summaries
                for name, was in each.fingerprints()
                if name.removeprefix(f"{each.product.name}.") not in STEPS
            )
        return summaries
