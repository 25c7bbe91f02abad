"""Carries out a plan in an output folder, for both Snakemake and `rfreport build`.

It keeps two promises: a user's file is never deleted or overwritten, and an outdated exhibit never
stays under a product's name unless the build fails and says so.
"""

import contextlib
from collections import defaultdict
from functools import cache, cached_property
from itertools import count
from pathlib import Path

from rfreport.common.files import PARTIAL_SUFFIX
from rfreport.pipeline import products, steps
from rfreport.pipeline.locked_files import LockedFiles
from rfreport.pipeline.manifest import INDEX, Manifest, ManifestEntry
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.pool import WorkerPool
from rfreport.pipeline.products import SPECS_FOLDER, ProductFiles
from rfreport.pipeline.steps import StepResult
from rfreport.pipeline.summary import Summary, summarise

_OUTDATED = "_outdated"  # no product's folder starts with an underscore


def _owner_of(file_name: str, files_present: set[str], planned: set[str]) -> str | None:
    """Name the product that a file would belong to, or None if no step writes such a file.

    tag.eu.pdf is the exhibit of tag.eu.yaml if tag.eu.json is there, and else a file of tag.yaml.
    """
    owners = [owner for owner, _ in products.possible_sources(file_name)]
    with_result = [owner for owner in owners if f"{owner}.json" in files_present]
    in_plan = [owner for owner in owners if owner in planned]
    return next(iter(with_result or in_plan or owners), None)


class Builder:
    """Clears old files, runs steps and keeps the manifest. Making one changes nothing."""

    def __init__(self, plan: Plan, folder: Path) -> None:
        self.plan, self.folder = plan, folder
        self.locked_files = LockedFiles(folder)
        self._is_external = cache(ProductFiles.is_external)
        engines = {plan.options_for(product).engine for product in plan.found}
        self._pools = {engine: WorkerPool(engine) for engine in engines}

    @cached_property
    def manifest(self) -> Manifest:
        """Read on first use, since another build may change it until Snakemake has its lock."""
        return Manifest(self.folder)

    def start_workers(self, number: int) -> None:
        """Start workers ahead of the first step, so that they import the PDF engine meanwhile."""
        if self._pools:
            next(iter(self._pools.values())).start(number)

    def limit_workers(self, number: int) -> None:
        """Run at most this many steps at once, however many threads ask for one."""
        for pool in self._pools.values():
            pool.limit(number)

    def stop_workers(self) -> None:
        for pool in self._pools.values():
            pool.close()

    # Clearing old files

    def find_files(self, whole_folder: bool = False) -> dict[str, list[str]]:
        """Group the folder's files by the name of the product that each would belong to.

        The unlisted files of the plan's products join the manifest, if rfreport wrote them.
        """
        if whole_folder:
            paths = list(self.folder.rglob("*.*"))
        else:
            folders = {product.output("json").parent for product in self.plan.found}
            paths = [path for folder in folders for path in folder.glob("*.*")]
        names = {path.relative_to(self.folder).as_posix() for path in paths}
        planned = {product.name for product in self.plan.found}
        files = defaultdict(list)
        for name in sorted(names - {INDEX}):
            if owner := _owner_of(name, names, planned):
                files[owner].append(name)
                if owner in planned:
                    self.manifest.adopt(name)
        return files

    def clear_product(self, product: ProductFiles, files: list[str], remove_due: bool) -> None:
        """Remove those of a product's `files` that are no longer built, and protect the user's.

        With `remove_due`, outdated files go now too, in case the build is stopped halfway.
        """
        wanted = [] if self.plan.found[product] else self.plan.steps(product)
        for step in reversed(wanted):
            if self.plan.is_due(product, step):
                for name in map(product.file_name, product.written_by(step)):
                    with self.locked_files.removing(product.name, name):
                        if remove_due:
                            self.manifest.clear(name)
                        else:
                            self.manifest.protect(name)
            if "errors" in (self.plan.last_result(product, step) or {}):
                self._forget_result(product.file_name(step))  # the errors may have been fixed since
        wanted_names = {
            product.file_name(ending) for step in wanted for ending in product.written_by(step)
        }
        self._remove_obsolete(product.name, [name for name in files if name not in wanted_names])

    def clear_workspace(self, remove_due: bool) -> None:
        """Clear every product of a workspace, and deal with the files of specs that are gone."""
        records = self.plan.records
        assert records, "only Snakemake plans a whole workspace"
        for folder in (self.folder, records.folder):
            for partial in folder.rglob(f".*{PARTIAL_SUFFIX}"):  # left by a killed build
                with contextlib.suppress(OSError):
                    partial.unlink()
        files = self.find_files(whole_folder=True)
        planned = {product.name for product in self.plan.found}
        self._clear_unplanned({name: files[name] for name in files if name not in planned})
        for product in self.plan.found:
            self.clear_product(product, files.get(product.name, []), remove_due)
        if not self.locked_files:  # or one that is still to be moved would pass for a user's copy
            self.manifest.is_complete = True
        self.manifest.save()

    def _clear_unplanned(self, files_by_product: dict[str, list[str]]) -> None:
        """Deal with the files whose spec is not in specs/."""
        manifest = self.manifest
        doubtful: dict[str, list[str]] = {}
        for product_name, names in files_by_product.items():
            if product_name.startswith(_OUTDATED):
                continue
            result = f"{product_name}.json"
            is_unlisted = result not in manifest.entries and manifest.is_ours(result)
            is_external = any(
                manifest.entries[name].external for name in names if name in manifest.entries
            )
            if is_external or (is_unlisted and manifest.is_complete):
                files = self.folder / product_name
                manifest.notes.append(
                    f"{files}.* is of no spec in {SPECS_FOLDER}/, and may be old."
                )
            elif is_unlisted:
                doubtful[product_name] = list(filter(manifest.is_ours, names))
            else:
                self._remove_obsolete(product_name, names)
        if doubtful:
            self._move_to_outdated(doubtful)

    def _remove_obsolete(self, product_name: str, names: list[str]) -> None:
        for name in names:
            if name in self.manifest.entries:
                with self.locked_files.removing(product_name, name):
                    self.manifest.remove_obsolete(name)
                    self._forget_result(name)
                    self.manifest.remove_empty_folders(name)

    def _forget_result(self, name: str) -> None:
        if self.plan.records:
            self.plan.records.path(name).unlink(missing_ok=True)

    def _move_to_outdated(self, files_by_product: dict[str, list[str]]) -> None:
        """Move away files that may be a removed spec's or may be the user's copies."""
        candidates = (self.folder / f"{_OUTDATED}-{number}" for number in count(1))
        target = next(folder for folder in candidates if not folder.exists())
        for product_name, names in files_by_product.items():
            # The JSON goes last. It stays if a file is locked, so that the next build looks again.
            for name in sorted(names, key=lambda name: name.endswith(".json")):
                if name.endswith(".json") and self.locked_files.errors_of(product_name):
                    break
                with self.locked_files.removing(product_name, name):
                    (target / name).parent.mkdir(parents=True, exist_ok=True)
                    (self.folder / name).rename(target / name)
        self.manifest.notes.append(
            f"Exhibits of no spec in {SPECS_FOLDER}/ were moved to {target}."
        )

    # Building

    def build_product(self, product: ProductFiles) -> Summary:
        """Run each outdated step of a product whose inputs could be built."""
        plan = self.plan
        if plan.found[product]:
            return plan.recorded_summary(product)  # says what is wrong with its name
        results: dict[str, StepResult] = {}
        for step in plan.steps(product):
            built = {earlier for earlier, result in results.items() if "errors" not in result}
            if not plan.is_due(product, step) and (last := plan.last_result(product, step)):
                results[step] = last
            elif built.issuperset(products.needs(step)):
                # A lone product is evaluated here, while its worker is still importing the engine.
                in_worker = len(plan.found) > 1 or products.parse_step(step)[1] == "pdf"
                results[step] = self.run_step(product, step, in_worker)
        return summarise(product, plan.steps(product), results)

    def run_step(self, product: ProductFiles, step: str, in_worker: bool = True) -> StepResult:
        """Write a step's files, after removing them and those that were made from them."""
        dependents = [later for later in self.plan.steps(product) if step in products.needs(later)]
        own_files = [product.file_name(ending) for ending in product.written_by(step)]
        for outdated in (*map(product.file_name, dependents), *own_files):
            with self.locked_files.removing(product.name, outdated):
                self.manifest.clear(outdated)
        if errors := self.locked_files.errors_of(product.name, own_files):
            result = StepResult(errors=errors)
        else:
            result = self._write_files(product, step, in_worker)
        if self.plan.records:
            self.plan.records.write(product.file_name(step), product.spec, result)
        return result

    def _write_files(self, product: ProductFiles, step: str, in_worker: bool) -> StepResult:
        """Run a step, and list the files that it wrote in the manifest."""
        engine = self.plan.options_for(product).engine
        try:
            if in_worker:
                result = self._pools[engine].run(step, product)
            else:
                result = steps.run(step, product, steps.StepContext(engine))
            for ending in product.written_by(step):
                if written := result.get("read", {}).get(str(product.output(ending))):
                    entry = ManifestEntry(written, self._is_external(product))
                    self.manifest.record(product.file_name(ending), entry)
        except OSError as error:
            result = {"errors": [steps.describe_file_error(error, product.output(step))]}
        return result

    def finish(self) -> None:
        """Tidy the manifest, which has grown by a line for each step."""
        self.manifest.reload()
        self.manifest.save()
