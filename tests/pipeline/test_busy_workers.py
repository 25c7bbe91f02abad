"""Workers keep templates and have jobs waiting, but neither goes stale nor exceeds --cores."""

import threading
from concurrent.futures import ThreadPoolExecutor

from exhibits import TAG, run

from rfreport.common.files import fingerprint
from rfreport.pipeline import pool, steps
from rfreport.pipeline.products import ProductFiles

OWN_RULE = """
rule own:
    output: "own-{number}.txt"
    run:
        import pathlib, time
        busy = pathlib.Path("busy")
        busy.mkdir()  # fails if another job of this rule is running
        time.sleep(0.3)
        busy.rmdir()
        pathlib.Path(output[0]).touch()
"""


def test_a_template_edited_during_a_build_is_recorded_as_it_was_read(lab, write):
    spec, css = write(TAG, "specs/tag.yaml"), write("h1 { color: teal }", "templates/house.css")
    product, context = ProductFiles("tag", str(spec), str(lab / "build")), steps.StepContext(None)
    steps.run("json", product, context)
    first = steps.run("html", product, context)["read"]
    assert first[str(css)] == fingerprint(str(css))

    css.write_text("h1 { color: maroon }")
    second = steps.run("html", product, context)["read"]
    assert "teal" in product.output("html").read_text(encoding="utf-8")
    assert second == first, "every page lists all that it depends on"
    assert second[str(css)] != fingerprint(str(css)), "so the next build makes it again"

    steps.run("html", product, steps.StepContext(None))
    assert "maroon" in product.output("html").read_text(encoding="utf-8")


def test_a_limited_pool_starts_no_more_workers_than_that(monkeypatch):
    started, pair = [], threading.Barrier(2, timeout=30)

    class PairedWorker:
        def __init__(self, engine):
            started.append(self)

        def request(self, request):
            pair.wait()
            return {}

    monkeypatch.setattr(pool, "Worker", PairedWorker)
    workers, product = pool.WorkerPool(None), ProductFiles("tag", "tag.yaml", "build")
    workers.limit(2)
    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(workers.run, ["json"] * 6, [product] * 6)) == [{}] * 6
    assert len(started) == 2


def test_a_workspaces_own_rules_keep_to_the_cores_that_were_given(lab):
    with (lab / "Snakefile").open("a") as snakefile:
        snakefile.write(OWN_RULE)
    done = run(lab, "snakemake", "all", "own-1.txt", "own-2.txt", "own-3.txt", "--cores", 1)
    assert done.returncode == 0, done.stdout
    assert len(list(lab.glob("own-*.txt"))) == 3
