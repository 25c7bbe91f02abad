# snakemake all --workflow-profile profiles/slurm
executor: cluster-generic
# Add your site's --partition or --account here.
cluster-generic-submit-cmd: >-
  sbatch --parsable --job-name=rfreport --cpus-per-task=1 --mem=2G --time=60
  --output=.snakemake/log/slurm-%j.log
cluster-generic-status-cmd: sh profiles/slurm/status.sh
cluster-generic-cancel-cmd: scancel
jobs: 20                          # cluster jobs at a time
group-components: [exhibits=50]   # products in each
cores: 1                          # in each, as --cpus-per-task
latency-wait: 30                  # seconds for a shared disk to show a new file

# As in profiles/default.
keep-going: true
force-use-threads: true
scheduler: greedy
rerun-incomplete: true
rerun-triggers: [mtime]
drop-metadata: true
