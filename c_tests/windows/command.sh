# command.sh FOLDER COMMAND...: a short trial of the command in a scratch folder, where the Python tests cannot run it.
set -ex
root=$(cd "$(dirname "$0")/../.." && pwd)
rm -rf "$1" && mkdir -p "$1" && cd "$1" && shift
export LC_ALL=C.UTF-8

gzip < "$root/examples/plan.mps" > plän.mps.gz
"$@" plän.mps.gz --write plän.lp
"$@" --quiet --solution plän.sol plän.lp | grep 'Objective  *2170$'
grep 'optimal' plän.sol
"$@" --quiet --json - < plän.mps.gz | grep '"status": *"optimal"'
"$@" plän.lp --solution ./plän.lp 2>&1 | grep 'would overwrite the model'
"$@" missing.lp || [ $? = 1 ]
