#!/bin/sh
# One simulation as SHARDS jobs of GNU parallel, merged into merged.csv in the current folder.
#   examples/parallel.sh 8 wer --ports 4 --nakagami 1 --snr 10:2:20 --trials 1000000
# To spread the jobs over machines that share this folder, put --sshlogin and --workdir in $PARALLEL.
set -eu

shards=$1
shift
folder=$(mktemp -d shards.XXXXXX)

seq "$shards" | parallel --quote --halt now,fail=1 fas "$@" --threads 1 --shard "{}/$shards" -o "$folder/{}.csv"
fas merge "$folder"/*.csv -o merged.csv
