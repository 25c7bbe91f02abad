# Tells Snakemake how a job stands, so that it does not wait for ever on one that Slurm has killed.
state=$(squeue --noheader --states=all --format=%T --jobs="${1%%;*}" 2>&1)
case $state in
  # Slurm soon forgets an ended job. Snakemake then goes by whether its files are there.
  COMPLETED | "" | *"Invalid job id"*) echo success ;;
  BOOT_FAIL | CANCELLED | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT)
    echo failed ;;
  *) echo running ;;
esac
