"""build/NAME.design.html is kept up to date like any other file, and gives way to an exhibit."""

from exhibits import TAG, run

MARK = "do not file this page"


def test_the_design_summary_is_never_stale(lab, write):
    design = lab / "build/tag.design.html"
    write(TAG, "specs/tag.yaml")
    assert run(lab, "snakemake", "all").returncode == 0
    assert 'href="./tag.design.html"' in (lab / "build/index.html").read_text()
    passing = design.read_text(encoding="utf-8")
    assert "<b>Pass</b>" in passing

    design.write_text("My notes")
    assert run(lab, "snakemake", "all").returncode == 0
    assert design.read_text(encoding="utf-8") == passing
    assert (lab / "build/tag.design.edited-1.html").read_text() == "My notes"

    write(TAG.replace("3 ±", "23 ±"), "specs/tag.yaml")
    assert run(lab, "snakemake", "build/tag.design.html").returncode == 0
    assert "<b>Fail</b>" in design.read_text(encoding="utf-8")

    write(TAG.replace("0 dBi", "oops"), "specs/tag.yaml")
    assert run(lab, "rfreport", "build", "specs/tag.yaml").returncode == 2
    assert not design.exists()


def test_a_product_that_has_the_name_keeps_it(lab, write):
    def page(name):
        return (lab / "build" / name).read_text(encoding="utf-8")

    write(TAG, "specs/tag.yaml")
    assert run(lab, "snakemake", "all").returncode == 0
    rival = write(TAG.replace("Example tag", "Rival"), "specs/tag.design.yaml")
    for command in (["snakemake", "all"], ["rfreport", "build", "specs/tag.yaml"]):
        done = run(lab, *command)
        assert done.returncode == 0
        assert "no design summary" in done.stdout
        assert "Rival" in page("tag.design.html")
        assert MARK not in page("tag.design.html")
        assert MARK in page("tag.design.design.html")

    rival.unlink()
    assert run(lab, "snakemake", "all").returncode == 0
    assert MARK in page("tag.design.html")
    assert not (lab / "build/tag.design.design.html").exists()
