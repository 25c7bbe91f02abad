"""`rfreport build`: the pipeline's steps for the specs named, without Snakemake."""

import os
import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from rfreport.common.files import fingerprint
from rfreport.pipeline import products, steps
from rfreport.pipeline.manifest import INDEX, Written
from rfreport.pipeline.options import Options, options_of
from rfreport.pipeline.pool import Pool
from rfreport.pipeline.products import STEPS, ProductFiles
from rfreport.pipeline.verdicts import Summary, summary_of
from rfreport.workspace import workspace_of

_PROGRESS_S = 3


class Batch:
    """`given` are the command's flags, which outrank the config.yaml of each spec's workspace."""

    def __init__(self, specs: Iterable[Path], out: Path, given: Mapping[str, object]) -> None:
        self.found = found = products.named(specs, out)
        of_workspace = cache(lambda folder: options_of(folder, given))
        self.options: dict[ProductFiles, Options] = {
            product: of_workspace(workspace_of(Path(product.spec))) for product in found
        }
        if split := [product for product in found if self.options[product].split]:
            clashes = products.split_clashes(split, [*products.neighbours(split), *found])
            found |= {product: fault for product, fault in clashes.items() if product in found}
        self.pools = {each.engine: Pool(each.engine) for each in self.options.values()}
        self.written = Written(out)
        self.earlier = defaultdict(list)  # the files of each product's earlier builds
        self.wrote: dict[ProductFiles, dict[str, str]] = defaultdict(
            dict
        )  # with their fingerprints
        folders = {product.output("pdf").parent for product in found}
        there = (path.relative_to(out).as_posix() for each in folders for path in each.glob("*.*"))
        unlisted = self.written.unlisted(there, {product.name for product in found})
        for name in sorted({*self.written.names, *unlisted}):
            whole, split_from = products.owners(name)
            self.earlier[whole].append(name)
            if not (out / f"{whole}.json").exists():  # else it is the exhibit of tag.eu.yaml
                self.earlier[split_from].append(name)

    def _clear(self, product: ProductFiles) -> None:
        """Whatever it wrote before is out of date, with any option."""
        for step in reversed(STEPS):
            self._make_way(product, step)
        for name in filter(self.written.is_ours, self.earlier[product.name]):
            (self.written.folder / name).unlink()

    def _make_way(self, product: ProductFiles, step: str) -> None:
        self.written.make_way(f"{product.name}.{step}")
        product.output(step).unlink(missing_ok=True)

    def _run(self, product: ProductFiles, step: str) -> steps.StepResult:
        self._make_way(product, step)
        # A lone product is evaluated here, while its worker is still importing the engine.
        if len(self.found) == 1 and not step.endswith("pdf"):
            done = steps.run(step, product)
        else:
            done = self.pools[self.options[product].engine].run(step, product)
        if was := done.get("read", {}).get(str(product.output(step))):
            self.wrote[product][f"{product.name}.{step}"] = was
        return done

    def _run_all(self, product: ProductFiles) -> Summary:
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

    def _build(self, product: ProductFiles) -> Summary:
        if fault := self.found[product]:
            return summary_of(product, STEPS, {"json": {"errors": [str(fault)]}})
        try:
            return self._run_all(product)
        except OSError as error:
            errors = [steps.file_error(error, product.output("pdf"))]
            return summary_of(product, STEPS, {"json": {"errors": errors}})

    def _record(self) -> None:
        """Keep the folder's lists and its index true. A plain build adds no file to a new one."""
        written, out = self.written, self.written.folder
        has_index, root = written.is_ours(INDEX), out.resolve().parent
        extra, plain = dict[str, str](), dict[str, str]()
        for product, files in self.wrote.items():
            usual = {f"{product.name}.{step}" for step in STEPS}
            extra |= {name: was for name, was in files.items() if name not in usual}
            # Snakemake is to clear these once their spec is gone.
            at_home = out.name == "build" and Path(product.spec).resolve().is_relative_to(
                root / "specs"
            )
            listed = has_index or len(files) > len(usual) or (root / ".snakemake").is_dir()
            if (at_home and listed) or usual & written.names:
                plain |= {name: was for name, was in files.items() if name in usual}
        touched = {name for product in self.found for name in self.earlier[product.name]}
        shown = dict(written.indexed)
        now = {name: fingerprint(str(out / name)) for name in touched & shown.keys()} | plain
        if has_index and any(shown.get(name) != each for name, each in now.items()):
            written.withdraw_index(plain.items())
        written.add((extra if has_index else extra | plain).items())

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
            self._record()
        return summaries
