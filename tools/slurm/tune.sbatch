#!/bin/bash
# Fits a set's settings as a job array. The task that finishes last joins the fits, judges the result and writes the set.
#   sbatch --array=1-4 --cpus-per-task=8 tools/slurm/tune.sbatch 4 --instances days --budget 0.005 --time-limit 600 -o my-set
# The number of shards comes first, so that --array=3 can repeat one task of the four.
#SBATCH --job-name=nlns-tune
#SBATCH --signal=B:TERM@30
set -euo pipefail
exec "${NLNS_TRAIN:-nlns-train}" tune "${@:2}" --resume --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "${SLURM_CPUS_PER_TASK:-1}"
