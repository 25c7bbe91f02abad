"""Keeps Snakemake's talk about its machinery off the terminal. Its log file still has all of it."""

import logging
import time
from collections.abc import Callable, Container

_PROGRESS_S = 3
REPORTED = "see the summary below"
_ALWAYS = ("Nothing to be done", "Terminating processes")
_NEVER = ("Assuming unrestricted shared filesystem",)
_AFTER_A_FAULT = (REPORTED, "Exiting because a job", "At least one job did not complete")


class _Brief(logging.Filter):
    def __init__(self, building: Callable[[], bool], rules: Container[str]) -> None:
        super().__init__()
        self.building, self.rules = building, rules
        self.told_s = time.monotonic()

    def filter(self, record: logging.LogRecord) -> bool:
        event, text = getattr(record, "event", None), str(record.msg)
        if event == "workflow_started" or text.startswith(_NEVER):
            return False
        # A dry run or a listing is asked for what Snakemake has to say.
        if not self.building() or event == "shellcmd" or text.startswith(_ALWAYS):
            return True
        if event == "progress" and time.monotonic() > self.told_s + _PROGRESS_S:
            self.told_s = time.monotonic()
            return True
        if event == "job_error":  # the summary knows nothing of a workspace's own rules
            return getattr(record, "rule_name", None) not in self.rules
        if event == "group_error" or any(words in text for words in _AFTER_A_FAULT):
            return False
        return record.levelno >= logging.WARNING


def be_brief(logger: logging.Logger, building: Callable[[], bool], rules: Container[str]) -> None:
    """`rules` are those whose errors the summary gives."""
    if not logger.isEnabledFor(logging.DEBUG):  # --verbose
        for handler in logger.handlers:
            if not isinstance(handler, logging.FileHandler):
                handler.addFilter(_Brief(building, rules))
