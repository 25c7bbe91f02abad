"""All that we ask of Snakemake's `workflow` object, which is no documented interface.

Check each of these, and run the Slurm proof, before allowing a new version in pyproject.toml.
"""

from typing import Any


class Host:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow

    def is_building(self) -> bool:
        """False for a dry run, a listing, and one job of a run that is led from elsewhere."""
        workflow = self._workflow
        runs = workflow.executor_plugin and not (workflow.dryrun or workflow.touch)
        return bool(runs and self.is_main())

    def is_main(self) -> bool:
        return bool(self._workflow.is_main_process)

    def is_cluster(self) -> bool:
        return not self._workflow.local_exec

    def local_cores(self) -> int:
        return 0 if self.is_cluster() else int(self._workflow.cores)

    def default_to(self, rule: str) -> None:
        """`include:` forgets our default target as it returns, and a run would then do nothing.

        A workspace from an earlier release keeps its Snakefile, which does not name one.
        """
        workflow, check = self._workflow, self._workflow.check

        def once_all_is_read() -> None:
            workflow.default_target = workflow.default_target or rule
            check()

        workflow.check = once_all_is_read

    def settle(self) -> None:
        """Two settings that no profile can make. They exist only once jobs are being planned."""
        workflow = self._workflow
        if workflow.remote_exec:
            # A batch is not handed force-use-threads, and would start a Snakemake for each step.
            workflow.execution_settings.use_threads = True
        if workflow.local_exec and workflow.scheduling_settings:
            # The limit's timers multiply with the jobs, and the last holds the exit up a second.
            workflow.scheduling_settings.max_jobs_per_timespan = None
