#!/bin/sh
# One simulation as a Slurm job array of SHARDS tasks, and a job that then merges them into merged.csv.
#   examples/slurm.sh 100 wer --ports 4 --nakagami 1 --snr 10:2:20 --trials 100000000
# Run it in a folder that the nodes share. Set your site's options in $SBATCH_PARTITION, $SBATCH_TIMELIMIT
# and the like. A task that meets its time limit still writes what it has counted.
set -eu

shards=$1
shift
folder=$(mktemp -d shards.XXXXXX)

array=$(sbatch --parsable --job-name=fas --array="1-$shards" --output="$folder/%a.log" /dev/stdin \
  "$shards" "$folder" "$@" <<'TASK'
#!/bin/sh
shards=$1 folder=$2
shift 2
exec fas "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  -o "$folder/$SLURM_ARRAY_TASK_ID.csv"
TASK
)

# After any ending, since merge reports the shards that are missing.
sbatch --job-name=fas-merge --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
  --wrap="fas merge $folder/*.csv -o merged.csv"
