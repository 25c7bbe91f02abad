"""All that we ask of Snakemake's `workflow` object, which is no documented interface.

Check each of these, and run the Slurm proof, before allowing a new version in pyproject.toml.
"""

from typing import Any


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

    def set_default_target(self, rule: str) -> None:
        """Make `rule` the target of a plain `snakemake`, unless the workspace names another.

        `include:` forgets our default as it returns, and an old workspace's Snakefile names none.
        """
        workflow, check = self._workflow, self._workflow.check

        def once_all_is_read() -> None:
            workflow.default_target = workflow.default_target or rule
            check()

        workflow.check = once_all_is_read

    def tune_execution(self) -> None:
        """Make two settings that no profile can. They exist only once jobs are being planned."""
        workflow = self._workflow
        if workflow.remote_exec:
            # A batch is not handed force-use-threads, and would start a Snakemake for each step.
            workflow.execution_settings.use_threads = True
        if workflow.local_exec and workflow.scheduling_settings:
            # The limit's timers multiply with the jobs, and the last holds the exit up a second.
            workflow.scheduling_settings.max_jobs_per_timespan = None
