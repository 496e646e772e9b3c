#!/usr/bin/env bash
# Pipes a source's words into a selection of dieharder's tests, and fails if any of them does.
# Usage: scripts/dieharder.sh [SOURCE [SEED]]. ERGODIC names the command, if it is not on the path.
set -eu

source=${1:-philox}
seed=${2:-1}
read -ra ergodic <<<"${ERGODIC:-ergodic}"

# Diehard's birthdays, 6x8 rank, bitstream, count of ones, parking lot, 3-d spheres, runs and craps;
# NIST's monobit and runs; and the permutation, KS and DCT tests. dieharder rates them all as good.
tests=(0 3 4 8 10 12 15 16 100 101 202 204 206)

command -v dieharder >/dev/null || { echo "dieharder is missing: apt-get install dieharder" >&2; exit 2; }

status=0
for test in "${tests[@]}"; do
  # Generator 200 reads raw words from standard input.
  result=$("${ergodic[@]}" bits --rng "$source" --seed "$seed" | dieharder -g 200 -d "$test" | grep -E 'PASSED|WEAK|FAILED') ||
    { echo "dieharder gave no result for test $test." >&2; exit 2; }
  echo "$result"
  [[ $result != *FAILED* ]] || status=1
done
exit $status
