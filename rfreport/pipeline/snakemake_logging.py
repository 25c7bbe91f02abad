"""Keeps Snakemake's routine messages off the terminal. Its log file still has all of them."""

import logging
import time
from collections.abc import Callable, Container

from rfreport.pipeline.summary import PROGRESS_INTERVAL_S

SEE_SUMMARY = "see the summary below"
# Snakemake gives these messages no event type, so only their words tell them apart. They decide
# what the terminal shows, and nothing else.
_ALWAYS_SHOWN = ("Nothing to be done", "Terminating processes")
_NEVER_SHOWN = ("Assuming unrestricted shared filesystem",)
_REPEATS_OF_AN_ERROR = (SEE_SUMMARY, "Exiting because a job", "At least one job did not complete")


class _TerminalFilter(logging.Filter):
    """Lets through warnings, occasional progress, and errors that our summary will not give."""

    def __init__(self, building: Callable[[], bool], rules: Container[str]) -> None:
        super().__init__()
        self.building, self.rules = building, rules
        self.reported_s = time.monotonic()

    def filter(self, record: logging.LogRecord) -> bool:
        event, text = getattr(record, "event", None), str(record.msg)
        if event == "workflow_started" or text.startswith(_NEVER_SHOWN):
            return False
        # A dry run or a listing is asked for what Snakemake has to say.
        if not self.building() or event == "shellcmd" or text.startswith(_ALWAYS_SHOWN):
            return True
        if event == "progress" and time.monotonic() > self.reported_s + PROGRESS_INTERVAL_S:
            self.reported_s = time.monotonic()
            return True
        if event == "job_error":  # the summary knows nothing of a workspace's own rules
            return getattr(record, "rule_name", None) not in self.rules
        if event == "group_error" or any(words in text for words in _REPEATS_OF_AN_ERROR):
            return False
        return record.levelno >= logging.WARNING


def quieten(logger: logging.Logger, building: Callable[[], bool], rules: Container[str]) -> None:
    """Filter the terminal's log, unless --verbose. The summary gives the errors of `rules`."""
    if not logger.isEnabledFor(logging.DEBUG):  # --verbose
        for handler in logger.handlers:
            if not isinstance(handler, logging.FileHandler):
                handler.addFilter(_TerminalFilter(building, rules))
