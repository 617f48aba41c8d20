#!/usr/bin/env bash
# Compares the time and memory of MUMPS and the built-in factorisation on the given MPS files. Run `make mpi` first.
# FLAGS holds more flags for each solve.
set -euo pipefail
[ $# -gt 0 ] || { echo "usage: $0 MODEL..." >&2; exit 2; }
root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
export scratch OPENBLAS_NUM_THREADS=1
read -ra flags <<< "${FLAGS:-}"

# Runs a command, and leaves its peak resident kilobytes in a file that is named after its rank.
# shellcheck disable=SC2016
measured=(sh -c 'exec /usr/bin/time --quiet -f %M -o "$scratch/peak.${OMPI_COMM_WORLD_RANK:-0}" "$@"' sh)

row() {
    local model=$1 label=$2
    shift 2
    rm -f "$scratch"/peak.*
    # The table shows the status, whatever it is.
    "$@" "$model" --json --quiet --no-explain --no-crossover --relax-integers "${flags[@]}" > "$scratch/result" < /dev/null || true
    python3 - "$(basename "${model%%.mps*}")" "$label" "$scratch/result" "$scratch"/peak.* <<'END'
import json, sys
name, label, result, *peaks = sys.argv[1:]
result = json.load(open(result))
if result["status"] == "error":
    sys.exit(1)
megabytes = " + ".join(f"{int(open(peak).read()) / 1024:.0f}" for peak in peaks)
print(f"| {name} | {label} | {result['status']} | {result['iterations']} | {result['seconds']['solve']:.2f} | {megabytes} |")
END
}

echo "| LP | Factorisation | Status | Iterations | Seconds | Peak MB of each rank |"
echo "|---|---|---|--:|--:|--:|"
mumps=("${measured[@]}" "$target/mpi/release/centralpath" --linear-solver mumps)
for model; do
    row "$model" "built-in, 1 thread" "${measured[@]}" "$target/release/centralpath" --threads 1
    row "$model" "built-in, 2 threads" "${measured[@]}" "$target/release/centralpath" --threads 2
    row "$model" "MUMPS, 1 rank" "$root/c_tests/mpi/local_mpirun" -n 1 "${mumps[@]}"
    row "$model" "MUMPS, 2 ranks" "$root/c_tests/mpi/local_mpirun" -n 2 "${mumps[@]}"
done
