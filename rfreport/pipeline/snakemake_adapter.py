"""All that we ask of Snakemake's internals, which are no documented interface.

Check each of these, and run the Slurm and Wine proofs, before allowing a new version.
"""

import io
import logging
import sys
from collections.abc import Callable, Container
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

_OPTIONS_THAT_PICK_JOBS = (
    *("target_jobs", "batch", "until", "omit_from", "allowed_rules"),
    *("forceall", "forcerun", "forcetargets"),
)


class SnakemakeAdapter:
    """Answers questions about the current run, and adjusts how it is carried out."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow

    def is_building(self) -> bool:
        """Whether this process leads a real build: not a dry run, a listing or a cluster job."""
        workflow = self._workflow
        runs = workflow.executor_plugin and not (workflow.dryrun or workflow.touch)
        return bool(runs and self.is_main())

    def is_main(self) -> bool:
        return bool(self._workflow.is_main_process)

    def is_cluster(self) -> bool:
        return not self._workflow.local_exec

    def local_cores(self) -> int:
        return 0 if self.is_cluster() else int(self._workflow.cores)

    def is_plain_run(self, target: str, snakefile: Path) -> bool:
        """Whether this run is local, is asked for just this target, and has only that file's rules.

        An option that picks or forces jobs, such as --until or --forcerun, makes it false.
        """
        workflow, asked = self._workflow, self._workflow.dag_settings
        return (
            not self.is_cluster()
            and set(asked.targets or [workflow.default_target]) == {target}
            and not any(getattr(asked, option) for option in _OPTIONS_THAT_PICK_JOBS)
            and all(Path(rule.snakefile) == snakefile for rule in workflow.rules)
        )

    def also_lock(self, files: list[str]) -> None:
        """Keep other runs away from these files too, which jobs write but do not declare."""
        persistence = self._workflow.persistence
        declared = persistence.all_outputfiles
        persistence.all_outputfiles = lambda: [*declared(), *files]

    def set_default_target(self, rule: str) -> None:
        """Make `rule` the target of a plain `snakemake`, unless the workspace names another.

        `include:` forgets our default as it returns, and an old workspace's Snakefile names none.
        """
        workflow, check = self._workflow, self._workflow.check

        def once_all_is_read() -> None:
            workflow.default_target = workflow.default_target or rule
            check()

        workflow.check = once_all_is_read

    def allow_any_name(self, logger: logging.Logger) -> None:
        """Let a name like czujnik-ciśnienia through Snakemake's lock files, its log and its output.

        Snakemake writes them in the default encoding, which on Windows is a legacy code page.
        """
        lock_module: Any = import_module("snakemake.persistence.file")
        lock_module.open = partial(open, encoding="utf-8", errors="surrogateescape")
        for handler in logger.handlers:
            if isinstance(handler, logging.FileHandler) and handler.stream:
                handler.stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")

    def leave_outputs_to(self, rules: Container[str]) -> None:
        """Keep Snakemake from removing the outputs of these rules, which do that themselves.

        It would do so before each job and after a failed one, and end the run at a locked file.
        A cluster's job may never start, so there Snakemake still removes them.
        """

        def skipping_rules(remove: Callable[..., Any]) -> Callable[..., Any]:
            async def remove_unless_skipped(job: Any, *arguments: Any) -> None:
                if job.rule.name not in rules or self.is_cluster():
                    await remove(job, *arguments)

            return remove_unless_skipped

        job_class = import_module("snakemake.jobs").Job
        job_class.remove_existing_output = skipping_rules(job_class.remove_existing_output)
        job_class.cleanup = skipping_rules(job_class.cleanup)

    def runs_only(self, rules: Container[str]) -> bool:
        """Whether every job that this run has planned is of one of these rules."""
        return all(job.rule.name in rules for job in self._workflow.dag.needrun_jobs())

    def start_jobs_early(self, number: int) -> None:
        """Have this many more jobs under way than there are cores."""
        self._workflow.scheduler.resources["_cores"] += number

    def tune_execution(self) -> None:
        """Make two settings that no profile can. They exist only once jobs are being planned."""
        workflow = self._workflow
        if workflow.remote_exec:
            # A batch is not handed force-use-threads, and would start a Snakemake for each step.
            workflow.execution_settings.use_threads = True
        if workflow.local_exec and workflow.scheduling_settings:
            # The limit's timers multiply with the jobs, and the last holds the exit up a second.
            workflow.scheduling_settings.max_jobs_per_timespan = None
