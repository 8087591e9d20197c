#!/bin/bash
# Makes small stand-ins for what a page's examples take for granted: a reader's own files, public data, and other programs.

instances() { nlns generate uniform20 --count "$2" -o "$1"; }

# One small instance under the given name.
instance() {
  mkdir -p "$(dirname "$1")"
  printf '%s\n' 'DIMENSION: 4' 'CAPACITY: 10' 'EDGE_WEIGHT_TYPE: EUC_2D' NODE_COORD_SECTION '1 0 0' '2 3 0' '3 3 4' '4 0 4' \
    DEMAND_SECTION '1 0' '2 6' '3 4' '4 5' >"$1"
}

# Runs the tasks of a job array one after another.
sbatch() {
  local last=${1##*-}
  while [[ $1 == --* ]]; do shift; done
  for task in $(seq "$last"); do SLURM_ARRAY_TASK_ID=$task bash "$@"; done
}

mkdir dist
ln -s "$(command -v nlns)" dist/nlns

case $1 in
docs/solving.md)
  instances instances 2
  instance other.vrp
  echo other.vrp >more.txt
  ;;
docs/tuning.md)
  instances days 4
  instances other-days 2
  instance today.vrp
  ;;
docs/deployment.md)
  instances instances 8
  ;;
docs/training.md)
  instances last-month 3
  instances this-week 3
  instances history 20
  instance today.vrp
  mkdir -p sets/one sets/other
  cp tests/Compatibility/version1/compact-mixed-5.onnx sets/one
  cp tests/Compatibility/version2/compact-mixed-5.onnx sets/other
  ;;
docs/benchmarks.md)
  for name in x/a shapes/a fleets/depots/a; do instance "DATA/$name.vrp"; done
  echo a.vrp >DATA/x/quick.txt
  printf 'name,best\na,18\n' >DATA/shapes/best.csv
  nlns-bench plain-rule -o plain
  cat >dist/hgs <<'END'
#!/bin/sh
exec nlns solve "$1" -o "$2"
END
  cat >dist/python <<'END'
#!/bin/sh
test -f "$1" && exec nlns solve "$2" -o "$3"
END
  chmod +x dist/hgs dist/python
  export PATH="$PWD/dist:$PATH"
  ;;
docs/paper.md)
  for name in xe/XE_1/XE_1_seed_0.vrp split/tsplib/S76D1.sd split/tsplib/S101D1.sd; do instance "DATA/$name"; done
  instance DATA/uniform/vrp20_test_seed1234.pkl
  printf 'name,nlns\nXE_1,18\n' >DATA/xe/table2.csv
  printf 'name,best\nS76D1,18\nS101D1,18\n' >DATA/split/best.csv
  mkdir -p imported/XE_1
  cp tests/Compatibility/version2/attention.onnx imported/XE_1
  ;;
esac
