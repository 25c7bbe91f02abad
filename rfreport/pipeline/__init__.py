"""Builds the files of many products: `snakemake` and `rfreport build`.

Both commands make a `plan.Plan` (which files are wanted, and which are out of date) and hand it to
a `builder.Builder`, which clears old files, runs each step and keeps the folder's manifest.
`workflow` is the front for Snakemake, and `build_command` the front for `rfreport build`.
`workspace_build` has what they share when they update a whole workspace and its index.

A step makes one file, and is named after the end of that file's name: "json", "pdf", "eu.pdf".
To give products another file, add it to `products.FILE_KINDS` and to `steps._MAKERS`.
"""
