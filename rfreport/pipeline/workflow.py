"""What the Snakefile's rules do. Until `start`, nothing in the workspace is changed."""

import atexit
import contextlib
import logging
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from rfreport.common.files import fingerprint_of, relative
from rfreport.errors import InputError
from rfreport.pipeline import products, steps, verdicts
from rfreport.pipeline.closing import closing_lines, not_updated
from rfreport.pipeline.console import REPORTED, be_brief
from rfreport.pipeline.dependency_records import recorded
from rfreport.pipeline.host import Host
from rfreport.pipeline.manifest import INDEX, Written
from rfreport.pipeline.options import options_of
from rfreport.pipeline.plan import OUT, SPECS, Plan
from rfreport.pipeline.pool import Pool
from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.sweep import sweep

_RULES = ("result", "html", "pdf", "docx", "index", "strict")


class BuildError(Exception):
    """Fails a job whose errors the summary will give."""

    def __init__(self) -> None:
        super().__init__(REPORTED)


class Build:
    def __init__(self, workflow: Any, config: Mapping[str, object], logger: logging.Logger) -> None:
        self.host, self.root = Host(workflow), Path.cwd()
        self.host.default_to("all")
        be_brief(logger, self.host.is_building, _RULES)
        try:
            self.options = options_of(self.root, config)
        except InputError as error:
            sys.exit(f"{error}\n{not_updated(OUT)}")
        self.plan, self.pool = Plan(self.options), Pool(self.options.engine)
        self.written: Written | None = None  # once the build has started
        self.summaries: list[verdicts.Summary] | None = None
        self._starting = threading.Lock()
        self.all_asked = self.reporting = self.strict_failed = False
        atexit.register(self.pool.close)

    # Planning

    @cached_property
    def _due(self) -> set[ProductFiles]:
        return {product for product, step in self.plan.outputs() if self.plan.is_due(product, step)}

    @cached_property
    def _stamp(self) -> str:
        """An input that is newer than every output: Snakemake reruns each job that is given it."""
        shared = ".snakemake" if self.host.is_cluster() else None
        path = Path(tempfile.mkdtemp(prefix="rfreport-", dir=shared), "out-of-date").absolute()
        atexit.register(shutil.rmtree, path.parent, ignore_errors=True)
        path.touch()
        # An output may come from a machine whose clock is ahead.
        times_s = [time.time(), *(file.lstat().st_mtime for file in Path(OUT).rglob("*"))]
        os.utime(path, (max(times_s) + 2,) * 2)
        return path.as_posix()

    def _files(self) -> list[str]:
        return [product.output(step).as_posix() for product, step in self.plan.outputs()]

    def _listing(self) -> str:
        return fingerprint_of(repr([*self.plan.found, *self.plan.outputs()]).encode())

    def _index_is_due(self) -> bool:
        ledger = self.plan.ledger
        return bool(self._due) or not ledger.holds(ledger.read(INDEX, self._listing()))

    def inputs(self, name: str, kind: str) -> list[str]:
        self.host.settle()
        if not (found := self.plan.step_for(name, kind)):
            return [f"{SPECS}/{name}.yaml"]  # for Snakemake to miss
        product, step = found
        files = [product.output(each).as_posix() for each in products.needs(step)]
        due = self.host.is_main() and self.plan.is_due(product, step)
        return [*files, self._stamp] if due else files

    def index_inputs(self) -> list[str]:
        self.host.settle()
        due = self.host.is_main() and self._index_is_due()
        return [*self._files(), self._stamp] if due else self._files()

    def everything(self) -> list[str]:
        self.all_asked = True
        if self.host.is_building():
            self._report_at_exit()
            # They import the engine while Snakemake plans.
            self.pool.warm(min(len(self._due), self.host.local_cores()))
        strict = [f"{OUT}/.strict"] if self.options.strict else []
        return [*self._files(), f"{OUT}/{INDEX}", *strict]

    def batch(self, name: str, kind: str) -> str | None:
        """The group of cluster jobs. A job fails as a whole, so a faulty spec stays out of it."""
        if not self.host.is_cluster() or not (found := self.plan.step_for(name, kind)):
            return None
        product = found[0]
        # Snakemake writes both into a shell script with loose quoting, and splits names at commas.
        for place, signs in ((product.spec, '$`"\\,'), (str(self.root), '$`"\\')):
            if unsafe := " ".join(sorted(set(place) & set(signs))):
                sys.exit(f"{place}:1: file name: a cluster job cannot carry {unsafe}; rename it")
        return "exhibits" if self.plan.would_build(product) else None

    # Building

    def start(self) -> None:
        """Each job calls this too, since a workspace's own `onstart` takes the place of ours."""
        with self._starting:
            if self.written is None and self.host.is_main():
                self._tidy()

    def _tidy(self) -> None:
        """Snakemake now holds the workspace's lock."""
        self._report_at_exit()
        if "_stamp" in vars(self):
            os.utime(self._stamp)  # Snakemake refuses an output that is older than an input
        index_is_due = self._index_is_due()
        self.written = written = Written(Path(OUT), recorded(OUT))
        try:
            if index_is_due:
                written.make_way(INDEX)
                Path(OUT, INDEX).unlink(missing_ok=True)  # if we are killed, no old verdict shows
            sweep(self.plan, written, self.all_asked)
        except OSError as error:
            sys.exit(f"{steps.file_error(error, Path(OUT))}\n{not_updated(OUT)}")

    def run(self, name: str, kind: str) -> None:
        self.start()
        found = self.plan.step_for(name, kind)
        assert found, "Snakemake runs no job whose input is missing"
        product, step = found
        try:
            for later in self.plan.steps(product):
                if step in products.needs(later):
                    product.output(later).unlink(missing_ok=True)
            done = self.pool.run(step, product)
        except OSError as error:
            done = {"errors": [steps.file_error(error, product.output(step))]}
        self.plan.ledger.write(f"{product.name}.{step}", product.spec, done)
        if "errors" in done:
            raise BuildError

    def write_index(self) -> bool:
        """Whether it, and every product, could be built."""
        from rfreport.pipeline.index import write_index

        self.plan.look_again()
        self.summaries = summaries = self.plan.summaries()
        files = dict(entry for each in summaries for entry in each.fingerprints())
        unbuilt = {f"{product.name}.{step}" for product, step in self.plan.outputs()} - files.keys()
        older = self.written.entries(unbuilt) if self.written else []
        done = write_index(Path(OUT, INDEX), summaries, [*files.items(), *older])
        whole = all(each.state not in ("error", "unbuilt") for each in summaries)
        self.plan.ledger.write(INDEX, self._listing(), done if whole else {"errors": [], **done})
        return whole and "errors" not in done

    def index(self) -> None:
        self.start()
        if not self.write_index():
            raise BuildError

    def finish(self) -> None:
        if not Path(OUT, INDEX).exists():
            self.write_index()

    def check_strictly(self, log: str) -> None:
        faulty = [each for each in self.summaries or self.plan.summaries() if not each.clean]
        Path(log).write_bytes("\n".join(verdicts.verdict_lines(faulty)).encode(errors="replace"))
        if faulty:
            self.strict_failed = True
            raise BuildError

    # Reporting

    def _report_at_exit(self) -> None:
        """Snakemake has no hook for a run with nothing to do, and that deserves a summary too."""
        if not self.reporting:
            self.reporting = True
            atexit.register(self._report)

    def _report(self) -> None:
        index = relative(path) if (path := self.root / OUT / INDEX).is_file() else None
        with contextlib.chdir(self.root):  # after --directory, Snakemake has gone back by now
            if self.written and self.summaries is None:
                self.plan.look_again()
            summaries = self.summaries or self.plan.summaries()
            errors = (self.plan.ledger.read(INDEX, self._listing()) or {}).get("errors", [])
        if not self.written and any(each.state in ("error", "unbuilt") for each in summaries):
            return  # it never started, and Snakemake has said why
        lines = closing_lines(summaries, self._due, index, errors)
        if self.strict_failed:
            lines.append("strict=true: a warning or a product that does not pass fails the run.")
        print("", *(self.written.notes if self.written else ()), *lines, sep="\n", file=sys.stderr)
