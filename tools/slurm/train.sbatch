#!/bin/bash
# Trains a set as a job array, an operator for each task. Submit it again and each goes on from its checkpoint.
#   sbatch --array=1-4 --gpus=1 tools/slurm/train.sbatch 4 --policy attention --family uniform50 -o my-set
# The number of shards comes first, so that --array=3 can repeat one task of the four.
#SBATCH --job-name=nlns-train
#SBATCH --signal=B:TERM@120
set -euo pipefail
exec "${NLNS_TRAIN:-nlns-train}" train "${@:2}" --resume --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "${SLURM_CPUS_PER_TASK:-1}"
