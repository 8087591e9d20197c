#!/bin/bash
# Solves a set as a job array, a shard for each task. Submit it again and only what is missing is solved.
#   sbatch --array=1-8 --cpus-per-task=4 tools/slurm/batch.sbatch 8 instances -o results --time-limit 600
#   nlns merge results
# The number of shards comes first, so that --array=3 can repeat one task of the eight.
#SBATCH --job-name=nlns-batch
#SBATCH --signal=B:TERM@30
set -euo pipefail
exec "${NLNS:-nlns}" batch "${@:2}" --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "${SLURM_CPUS_PER_TASK:-1}"
