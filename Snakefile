# specs/NAME.yaml -> build/NAME.json -> build/NAME.html -> build/NAME.pdf, and build/index.html.
# The rule `result` also writes build/NAME.design.html, the design summary.
# A rule's log records the spec, tables, images, templates and code that it read. Once any of them
# has changed, the rule gets one more input, which is newer than its output.
from rfreport.pipeline.workflow import Build

exhibits = Build(workflow, config, logger)


localrules:
    all,
    index,
    strict,


wildcard_constraints:
    name=r"(?!index\.html$).+",


rule all:
    input:
        lambda wildcards: exhibits.everything(),
    default_target: True


rule result:
    input:
        lambda wildcards: exhibits.inputs(wildcards.name, "json"),
    output:
        "build/{name}.json",
    log:
        ".snakemake/rfreport/{name}.json.record",
    group:
        lambda wildcards: exhibits.batch(wildcards.name, "json")
    run:
        exhibits.run(wildcards.name, "json")


rule html:
    input:
        lambda wildcards: exhibits.inputs(wildcards.name, "html"),
    output:
        "build/{name}.html",
    log:
        ".snakemake/rfreport/{name}.html.record",
    group:
        lambda wildcards: exhibits.batch(wildcards.name, "html")
    run:
        exhibits.run(wildcards.name, "html")


# Here and in `docx`, the name may be that of one rule set's file, like tag.ised-6.
rule pdf:
    input:
        lambda wildcards: exhibits.inputs(wildcards.name, "pdf"),
    output:
        "build/{name}.pdf",
    log:
        ".snakemake/rfreport/{name}.pdf.record",
    group:
        lambda wildcards: exhibits.batch(wildcards.name, "pdf")
    run:
        exhibits.run(wildcards.name, "pdf")


rule docx:
    input:
        lambda wildcards: exhibits.inputs(wildcards.name, "docx"),
    output:
        "build/{name}.docx",
    log:
        ".snakemake/rfreport/{name}.docx.record",
    group:
        lambda wildcards: exhibits.batch(wildcards.name, "docx")
    run:
        exhibits.run(wildcards.name, "docx")


rule index:
    input:
        lambda wildcards: exhibits.index_inputs(),
    output:
        "build/index.html",
    log:
        ".snakemake/rfreport/index.html.record",
    run:
        exhibits.index()


rule strict:
    input:
        "build/index.html",
    output:
        temp(touch("build/.strict")),
    log:
        ".snakemake/rfreport/strict.log",
    run:
        exhibits.check_strictly(log[0])


onstart:
    exhibits.start()


onsuccess:
    exhibits.finish()


onerror:
    exhibits.write_index()
