"""What a build says when it ends."""

from collections.abc import Container, Sequence

from rfreport.pipeline import verdicts
from rfreport.pipeline.plan import SPECS
from rfreport.pipeline.products import ProductFiles


def not_updated(folder: object) -> str:
    return f"{folder}/ was not brought up to date, so any verdict in it may be old."


def closing_lines(
    summaries: Sequence[verdicts.Summary],
    built: Container[ProductFiles],
    index: str | None,
    index_errors: Sequence[str],
) -> list[str]:
    """`built` are the products that this run worked on; `index` is its path, if there is one."""
    lines = verdicts.notices(each for each in summaries if each.product in built)
    lines += verdicts.verdict_lines(summaries)
    lines += dict.fromkeys([*verdicts.error_lines(summaries), *index_errors])
    count = verdicts.count(summaries) + "." if summaries else f"{SPECS}/ has no specs."
    lines.append(f"{count} See {index}" if index else count)
    if any(each.state == "unbuilt" for each in summaries):
        lines.append("`snakemake all` builds the rest. If a job was lost, see .snakemake/log/.")
    return lines
