# Lets a plain `snakemake all` run.
cores: all
keep-going: true          # one bad spec does not stop the others
force-use-threads: true   # jobs hand their work to warm processes
scheduler: greedy
scheduler-subsample: 4    # or choosing a job takes longer the more there are
rerun-incomplete: true
rerun-triggers: [mtime]   # rfreport compares contents itself
drop-metadata: true
