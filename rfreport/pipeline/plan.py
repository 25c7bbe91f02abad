"""What a workspace's build/ should hold, and which of it is out of date. Nothing here writes."""

from collections.abc import Iterator
from functools import cache

from rfreport.errors import InputError
from rfreport.pdf.engines import ENGINES
from rfreport.pipeline import products
from rfreport.pipeline.dependency_records import Ledger
from rfreport.pipeline.options import Options
from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.steps import StepResult, check
from rfreport.pipeline.verdicts import Summary, summary_of

SPECS, OUT = "specs", "build"


class Plan:
    """Each answer is worked out when first asked for, so a cluster job looks at its batch alone."""

    def __init__(self, options: Options) -> None:
        self.options, self.ledger = options, Ledger()
        self.is_due, self.rule_sets = cache(self._is_due), cache(self._rule_sets)
        self.steps, self.would_build = cache(self._steps), cache(self._would_build)
        self.found = products.in_folder(SPECS, OUT)
        if options.split:
            self.found |= products.split_clashes(self.found, self.found, self.rule_sets)
        self.sound = {product.name: product for product, fault in self.found.items() if not fault}

    def recorded(self, product: ProductFiles, step: str) -> StepResult | None:
        return self.ledger.read(f"{product.name}.{step}", product.spec)

    def _is_due(self, product: ProductFiles, step: str) -> bool:
        if any(self.is_due(product, each) for each in products.needs(step)):
            return True
        if not self.ledger.holds(done := self.recorded(product, step)):
            return True
        assert done
        usual = done.get("engine") if "notice" in done else ENGINES[0]
        return "engine" in done and done["engine"] != (self.options.engine or usual)

    def _rule_sets(self, product: ProductFiles) -> tuple[str, ...]:
        if self.is_due(product, "json") or not (done := self.recorded(product, "json")):
            return products.rule_sets_of(product)
        return tuple(each["rules"] for each in done["brief"]["assessments"])

    def _steps(self, product: ProductFiles) -> list[str]:
        rule_sets = self.rule_sets(product) if self.options.split else ()
        return products.steps_of(self.options, rule_sets)

    def _would_build(self, product: ProductFiles) -> bool:
        try:
            if self.is_due(product, "html"):
                check(product)
        except InputError:
            return False
        return True

    def outputs(self) -> Iterator[tuple[ProductFiles, str]]:
        return ((product, step) for product in self.sound.values() for step in self.steps(product))

    def step_for(self, name: str, kind: str) -> tuple[ProductFiles, str] | None:
        """That writes build/NAME.KIND. A file that is asked for is built without its option too."""
        stem, _, rules = name.rpartition(".")
        if name in self.sound:
            product, step = self.sound[name], kind
        elif kind in ("pdf", "docx") and stem in self.sound:
            product, step = self.sound[stem], f"{rules}.{kind}"
            # A bad spec has no rule sets, and its first step is to say what is wrong.
            rule_sets = self.rule_sets(product)
            if not (rules in rule_sets if rule_sets else products.is_rule_set(rules)):
                return None
        else:
            return None
        if step not in self.steps(product):
            self.steps(product).append(step)
        return product, step

    def look_again(self) -> None:
        """The build has changed files, and the user may have."""
        self.ledger.fingerprint.cache_clear()
        self.is_due.cache_clear()

    def _done(self, product: ProductFiles) -> dict[str, StepResult]:
        if fault := self.found[product]:
            return {"json": {"errors": [str(fault)]}}
        done: dict[str, StepResult] = {}
        for step in self.steps(product):
            told = self.recorded(product, step)
            if told and ("errors" in told or not self.is_due(product, step)):
                done[step] = told
        return done

    def summaries(self) -> list[Summary]:
        return [summary_of(each, self.steps(each), self._done(each)) for each in self.found]
