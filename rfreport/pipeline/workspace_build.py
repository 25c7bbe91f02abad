"""Brings a whole workspace up to date: what `snakemake` and a plain `rfreport build` share.

The workspace is the current folder. Both commands keep the same records, so either can follow the
other without building anything twice.
"""

from functools import cached_property
from pathlib import Path

from rfreport.common.files import fingerprint_of
from rfreport.pipeline.builder import Builder
from rfreport.pipeline.index import write_index
from rfreport.pipeline.locked_files import NO_PRODUCT
from rfreport.pipeline.manifest import INDEX
from rfreport.pipeline.options import Options
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.products import BUILD_FOLDER, ProductFiles
from rfreport.pipeline.steps import StepResult
from rfreport.pipeline.summary import Summary, closing_lines

OUT = Path(BUILD_FOLDER)


class WorkspaceBuild:
    """All of a build but the running of its steps. Making one changes nothing."""

    def __init__(self, options: Options) -> None:
        self.plan = Plan.for_workspace(options)
        assert self.plan.records
        self.records = self.plan.records
        self.builder = Builder(self.plan, OUT)
        self._summaries: list[Summary] | None = None

    @cached_property
    def due_products(self) -> set[ProductFiles]:
        """The products that had an outdated file when the build began."""
        return {product for product, step in self.plan.outputs() if self.plan.is_due(product, step)}

    def _index_source(self) -> str:
        """Fingerprint the list of products and files, since the index changes with it."""
        return fingerprint_of(repr([*self.plan.found, *self.plan.outputs()]).encode())

    def index_is_due(self) -> bool:
        if self.due_products:
            return True
        return not self.records.is_current(self.records.read(INDEX, self._index_source()))

    def has_index(self) -> bool:
        """Whether build/ has an index, other than an old one that could not be removed."""
        return (OUT / INDEX).is_file() and not self.builder.locked_files.errors_of(NO_PRODUCT)

    def clear_old_files(self, remove_due: bool) -> None:
        """Clear build/ as `Builder.clear_workspace` does, and remove an outdated index."""
        manifest = self.builder.manifest
        # The manifest may have been deleted, or have lost a line that a cluster job appended.
        manifest.recover(self.records.output_fingerprints(OUT))
        if self.index_is_due():
            manifest.save()  # a 0.2.0 index takes its list of files with it
            with self.builder.locked_files.removing(NO_PRODUCT, INDEX):
                manifest.clear(INDEX)  # if the build is killed, no old verdict shows
        self.builder.clear_workspace(remove_due)

    def summaries(self) -> list[Summary]:
        """Summarise every product. Ask only once the steps have run: the answer is kept."""
        if self._summaries is None:
            self._summaries = self.builder.locked_files.add_to(self.plan.recorded_summaries())
        return self._summaries

    def write_index(self) -> bool:
        """Write the index, and say whether it and every product could be built."""
        self.plan.refresh()
        self._summaries = None
        summaries = self.summaries()
        manifest, locked_files = self.builder.manifest, self.builder.locked_files
        with locked_files.removing(NO_PRODUCT, INDEX):
            manifest.clear(INDEX)
        errors = locked_files.errors_of(NO_PRODUCT)
        result = StepResult(errors=errors) if errors else write_index(manifest, summaries)
        self.builder.finish()
        if not all(summary.is_built for summary in summaries):
            result.setdefault("errors", [])  # so that the next run tries again
        self.records.write(INDEX, self._index_source(), result)
        return "errors" not in result

    def closing_lines(self, index_path: str) -> list[str]:
        """Compose the summary that ends the build. `index_path` is the index's, as it is shown."""
        index_result = self.records.read(INDEX, self._index_source()) or {}
        return closing_lines(
            self.summaries(),
            self.due_products,
            index_path if self.has_index() else None,
            index_result.get("errors", []),
        )
