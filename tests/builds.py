"""Ways to run Snakemake in a workspace, and to see what it wrote."""

from exhibits import run

ALWAYS_BUILT = ("json", "design.html", "html", "pdf")


def times(lab):
    files = (path for path in (lab / "build").rglob("*.*") if not path.name.startswith("."))
    return {path.relative_to(lab / "build").as_posix(): path.stat().st_mtime_ns for path in files}


def rebuilt(lab, *settings):
    before = times(lab)
    done = run(lab, "snakemake", "all", *(("--config", *settings) if settings else ()))
    assert done.returncode == 0, done.stdout
    assert "See build/index.html" in done.stdout.splitlines()[-1]
    return {name for name, time in times(lab).items() if before.get(name) != time}


def files(name, *steps):
    return {"index.html", *(f"{name}.{step}" for step in steps or ALWAYS_BUILT)}
