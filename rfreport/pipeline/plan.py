"""Works out which files a build should leave, and which are out of date. Nothing here writes."""

from collections.abc import Callable, Iterator
from functools import cache

from rfreport.errors import InputError
from rfreport.pdf.engines import ENGINES
from rfreport.pipeline import products
from rfreport.pipeline.dependency_records import DependencyRecords
from rfreport.pipeline.options import Options
from rfreport.pipeline.products import DESIGN, FoundProducts, ProductFiles
from rfreport.pipeline.steps import StepResult, check_renders
from rfreport.pipeline.summary import Summary, summarise


class Plan:
    """The steps of some products. Without `records` of earlier builds, every step is due.

    Each answer is worked out when first asked for, so a cluster job looks at its batch alone.
    """

    def __init__(
        self,
        found: FoundProducts,
        options_for: Callable[[ProductFiles], Options],
        records: DependencyRecords | None = None,
    ) -> None:
        self.options_for, self.records = options_for, records
        self.last_result = cache(self._last_result)
        self.is_due = cache(self._is_due)
        self.rule_sets = cache(self._rule_sets)
        self.steps = cache(self._steps)
        self.would_build = cache(self._would_build)
        others = [*products.neighbours(found), *found]
        clashes = products.file_name_clashes(found, others, self.steps)
        self.found = {product: clashes.get(product, found[product]) for product in found}
        self.buildable = {
            product.name: product for product, problem in self.found.items() if not problem
        }

    @classmethod
    def for_workspace(cls, options: Options) -> "Plan":
        """Plan every product of the workspace in the current folder."""
        found = products.in_folder(products.SPECS_FOLDER, products.BUILD_FOLDER)
        return cls(found, lambda _: options, DependencyRecords())

    def _last_result(self, product: ProductFiles, step: str) -> StepResult | None:
        """What the step reported when it last ran, if that was recorded."""
        return self.records.read(product.file_name(step), product.spec) if self.records else None

    def _is_due(self, product: ProductFiles, step: str) -> bool:
        """Whether the step must run: something that it read has changed, or the PDF engine has."""
        if any(self.is_due(product, needed) for needed in products.needs(step)):
            return True
        last = self.last_result(product, step)
        if not (last and self.records and self.records.is_current(last)):
            return True
        if step == "json":
            return (str(product.output(DESIGN)) in last["read"]) != product.has_design
        if "engine" not in last:
            return False
        # A notice means that the first engine did not load, so its stand-in is the default here.
        default_engine = last["engine"] if "notice" in last else ENGINES[0]
        return last["engine"] != (self.options_for(product).engine or default_engine)

    def _rule_sets(self, product: ProductFiles) -> tuple[str, ...]:
        """List the product's rule sets. A bad spec has none; its first step says what is wrong."""
        if not self.is_due(product, "json") and (last := self.last_result(product, "json")):
            return tuple(assessment["rules"] for assessment in last["brief"]["assessments"])
        from rfreport.api import load

        try:
            return load(product.spec).rules
        except InputError:
            return ()

    def _steps(self, product: ProductFiles) -> list[str]:
        options = self.options_for(product)
        return products.steps_of(options, self.rule_sets(product) if options.split else ())

    def _would_build(self, product: ProductFiles) -> bool:
        """Whether the spec loads and its HTML renders."""
        try:
            if self.is_due(product, "html"):
                check_renders(product)
        except InputError:
            return False
        return True

    def outputs(self) -> Iterator[tuple[ProductFiles, str]]:
        """Give the product and the step of every file that is wanted."""
        for product in self.buildable.values():
            for step in self.steps(product):
                yield product, step

    def request(self, file_name: str) -> tuple[ProductFiles, str] | None:
        """Find the step that writes a file, and add it to the plan even if its setting is off."""
        for name, step in products.possible_sources(file_name):
            product = self.buildable.get(name)
            if not product or (step == DESIGN and not product.has_design):
                continue
            rules, _ = products.parse_step(step)
            # A bad spec has no rule sets. It is let through, so that its errors are shown.
            if rules and self.rule_sets(product) and rules not in self.rule_sets(product):
                continue
            if step not in self.steps(product):
                self.steps(product).append(step)
            return product, step
        return None

    def refresh(self) -> None:
        """Forget what was recorded and due: the build has changed files, and the user may have."""
        if self.records:
            self.records.fingerprint.cache_clear()
        self.last_result.cache_clear()
        self.is_due.cache_clear()

    def recorded_summary(self, product: ProductFiles) -> Summary:
        """Summarise a product from the records of its steps that failed or are up to date."""
        if problem := self.found[product]:
            return summarise(product, ["json"], {"json": {"errors": [str(problem)]}})
        results = {}
        for step in self.steps(product):
            last = self.last_result(product, step)
            if last and ("errors" in last or not self.is_due(product, step)):
                results[step] = last
        return summarise(product, self.steps(product), results)

    def recorded_summaries(self) -> list[Summary]:
        return [self.recorded_summary(product) for product in self.found]
