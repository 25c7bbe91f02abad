"""The Snakefile's front to the builder. Until `start`, nothing in the workspace is changed.

Users have copies of the Snakefile, so `Build` and the methods that it calls keep their names.
"""

import atexit
import contextlib
import gc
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

from rfreport.common.files import relative
from rfreport.errors import InputError
from rfreport.pipeline import products
from rfreport.pipeline.manifest import INDEX
from rfreport.pipeline.options import options_of
from rfreport.pipeline.products import BUILD_FOLDER, SPECS_FOLDER, ProductFiles
from rfreport.pipeline.snakemake_adapter import SnakemakeAdapter
from rfreport.pipeline.snakemake_logging import SEE_SUMMARY, quieten
from rfreport.pipeline.steps import describe_file_error
from rfreport.pipeline.summary import STRICT_FAILED, not_updated, verdict_lines
from rfreport.pipeline.workspace_build import OUT, WorkspaceBuild
from rfreport.workspace import SNAKEFILE

_BUILDER_RULES = ("result", "html", "pdf", "docx", "index")
_OUR_RULES = (*_BUILDER_RULES, "strict")
# A waiting job takes one of Snakemake's threads, of which it has five more than cores.
_WAITING_JOBS = 4
# With fewer outdated products than this, Snakemake's work for each job adds up to next to nothing.
MANY_PRODUCTS = 20


class BuildError(Exception):
    """Fails a job whose errors the summary will give."""

    def __init__(self) -> None:
        super().__init__(SEE_SUMMARY)


class Build:
    """One run of Snakemake. A rule passes the `name` and `kind` of its file, build/NAME.KIND."""

    def __init__(self, workflow: Any, config: Mapping[str, object], logger: logging.Logger) -> None:
        gc.freeze()  # Snakemake's modules stay to the end, so no collection need look at them
        self.snakemake, self.root = SnakemakeAdapter(workflow), Path.cwd()
        self.snakemake.set_default_target("all")
        self.snakemake.allow_any_name(logger)
        self.snakemake.leave_outputs_to(_BUILDER_RULES)
        quieten(logger, self.snakemake.is_building, _OUR_RULES)
        try:
            self.options = options_of(self.root, config)
        except InputError as error:
            sys.exit(f"{error}\n{not_updated(OUT)}")
        self.workspace = WorkspaceBuild(self.options)
        self.plan, self.builder = self.workspace.plan, self.workspace.builder
        self._starting = threading.Lock()
        self._started = False
        self._all_requested = False
        self._report_scheduled = False
        self._strict_failed = False
        atexit.register(self.builder.stop_workers)

    # Planning

    @cached_property
    def _rerun_trigger(self) -> str:
        """A file newer than every output: Snakemake reruns each job that has it as an input."""
        shared = ".snakemake" if self.snakemake.is_cluster() else None
        path = Path(tempfile.mkdtemp(prefix="rfreport-", dir=shared), "out-of-date").absolute()
        atexit.register(shutil.rmtree, path.parent, ignore_errors=True)
        path.touch()
        # An output may come from a machine whose clock is ahead.
        times_s = [time.time(), *(file.lstat().st_mtime for file in OUT.rglob("*"))]
        future_s = max(times_s) + 2
        os.utime(path, (future_s, future_s))
        return path.as_posix()

    @cached_property
    def _built_in_one_job(self) -> set[ProductFiles]:
        """The products whose PDF's job makes their other files too, which then get no job.

        Snakemake spends as long on a job as some steps take. This is done only where nothing else
        could need those jobs: a rule of the workspace's own, or an option such as --until.
        """
        if not (self.snakemake.is_building() and self.snakemake.is_plain_run("all", SNAKEFILE)):
            return set()
        plan = self.plan
        due = {product for product in plan.buildable.values() if plan.is_due(product, "pdf")}
        if len(due) < max(MANY_PRODUCTS, self.snakemake.local_cores()):
            return set()
        self.snakemake.also_lock(
            [product.output(step).as_posix() for product in due for step in plan.steps(product)]
        )
        return due

    def _wanted_files(self) -> list[str]:
        """List the files that Snakemake is to ask for."""
        return [
            product.output(step).as_posix()
            for product, step in self.plan.outputs()
            if step == "pdf" or product not in self._built_in_one_job
        ]

    def inputs(self, name: str, kind: str) -> list[str]:
        """List the inputs of one file's job."""
        self.snakemake.tune_execution()
        if not (source := self.plan.request(f"{name}.{kind}")):
            return [f"{SPECS_FOLDER}/{name}.yaml"]  # Snakemake will say that this is missing
        product, step = source
        if product in self._built_in_one_job:
            return [self._rerun_trigger]
        files = [product.output(needed).as_posix() for needed in products.needs(step)]
        is_due = self.snakemake.is_main() and self.plan.is_due(product, step)
        return [*files, self._rerun_trigger] if is_due else files

    def index_inputs(self) -> list[str]:
        """List the inputs of the index's job."""
        self.snakemake.tune_execution()
        is_due = self.snakemake.is_main() and self.workspace.index_is_due()
        return [*self._wanted_files(), self._rerun_trigger] if is_due else self._wanted_files()

    def everything(self) -> list[str]:
        """List the files of the target `all`."""
        self._all_requested = True
        if self.snakemake.is_building():
            self._report_at_exit()
            due_products = self.workspace.due_products
            self.builder.start_workers(min(len(due_products), self.snakemake.local_cores()))
        strict = [f"{BUILD_FOLDER}/.strict"] if self.options.strict else []
        return [*self._wanted_files(), f"{BUILD_FOLDER}/{INDEX}", *strict]

    def batch(self, name: str, kind: str) -> str | None:
        """Name the group of a cluster job. A group fails as a whole, so a bad spec gets none."""
        if not self.snakemake.is_cluster() or not (source := self.plan.request(f"{name}.{kind}")):
            return None
        product, _ = source
        # Snakemake writes both into a shell script with loose quoting, and splits names at commas.
        for path, forbidden in ((product.spec, '$`"\\,'), (str(self.root), '$`"\\')):
            if unsafe := " ".join(sorted(set(path) & set(forbidden))):
                sys.exit(f"{path}:1: file name: a cluster job cannot carry {unsafe}; rename it")
        return "exhibits" if self.plan.would_build(product) else None

    # Building

    def start(self) -> None:
        """Clear build/ of old files, once, now that Snakemake holds the workspace's lock.

        Each job calls this too, since a workspace's own `onstart` takes the place of ours.
        """
        with self._starting:
            if self._started or not self.snakemake.is_main():
                return
            self._started = True
            self._report_at_exit()
            if "_rerun_trigger" in vars(self):
                os.utime(self._rerun_trigger)  # Snakemake refuses an output older than its input
            self._keep_workers_busy()
            try:
                self.workspace.clear_old_files(remove_due=self._all_requested)
            except OSError as error:
                sys.exit(f"{describe_file_error(error, OUT)}\n{not_updated(OUT)}")

    def _keep_workers_busy(self) -> None:
        """Have a few jobs waiting, so that no worker stands idle while Snakemake picks the next.

        A workspace's own rules would run and not wait, so then --cores is left as it is.
        """
        cores = self.snakemake.local_cores()
        if cores and self.snakemake.runs_only((*_OUR_RULES, "all")):
            self.builder.limit_workers(cores)
            self.snakemake.start_jobs_early(_WAITING_JOBS)

    def run(self, name: str, kind: str) -> None:
        """Run one file's job."""
        self.start()
        source = self.plan.request(f"{name}.{kind}")
        assert source, "Snakemake runs no job whose input is missing"
        product, step = source
        if product in self._built_in_one_job:
            is_built = self.builder.build_product(product).is_built
        else:
            is_built = "errors" not in self.builder.run_step(product, step)
        if not is_built:
            raise BuildError

    def write_index(self) -> bool:
        """Write the index, and say whether it and every product could be built."""
        return self.workspace.write_index()

    def index(self) -> None:
        """Run the index's job."""
        self.start()
        if not self.write_index():
            raise BuildError

    def finish(self) -> None:
        """Write the index after a run that was asked for other files only."""
        if not self.workspace.has_index():
            self.write_index()

    def check_strictly(self, log: str) -> None:
        """Fail the run if any product has a warning or does not pass."""
        faulty = [summary for summary in self.workspace.summaries() if not summary.clean]
        Path(log).write_bytes("\n".join(verdict_lines(faulty)).encode(errors="replace"))
        if faulty:
            self._strict_failed = True
            raise BuildError

    # Reporting

    def _report_at_exit(self) -> None:
        """Schedule the summary. Snakemake has no hook for a run with nothing to do."""
        if not self._report_scheduled:
            self._report_scheduled = True
            atexit.register(self._report)

    def _report(self) -> None:
        """Print what happened to the user's files, and each product's verdict."""
        index_path = relative(self.root / OUT / INDEX)
        with contextlib.chdir(self.root):  # after --directory, Snakemake has gone back by now
            if self._started:
                self.plan.refresh()
            elif not all(summary.is_built for summary in self.workspace.summaries()):
                return  # Snakemake has said why it never started
            notes = self.builder.manifest.notes if self._started else []
            lines = self.workspace.closing_lines(index_path)
        states = {summary.state for summary in self.workspace.summaries()}
        if "unbuilt" in states and self.snakemake.is_cluster():
            lines.append("If the cluster lost a job, see .snakemake/log/.")
        if self._strict_failed:
            lines.append(STRICT_FAILED)
        print("", *notes, *lines, sep="\n", file=sys.stderr)
