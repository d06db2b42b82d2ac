#!/usr/bin/env bash
# characterize --slurm and mismatch --slurm on a mock. scripts/check-slurm has a real Slurm.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

export PATH=$source_dir/tests/campaign/mock_slurm:$PATH MOCK_QUEUE=$scratch/queue
mkdir "$MOCK_QUEUE"
run_queue() { run-queue; }
# shellcheck source=tests/campaign/slurm_cases.sh
source "$source_dir/tests/campaign/slurm_cases.sh"

# No array is left without its merge.
study=(--samples 2 --seed 8)
MOCK_MAX_JOBS=1 expect 1 spotfp mismatch here "${study[@]}" "${held[@]}"
contains stderr "has been cancelled"
equal "$(squeue)" ""

# On another cluster, the guard looks there. A share that is lost is named, and submitted alone.
expect 0 spotfp mismatch here "${study[@]}" "${held[@]}" --sbatch '-M near,far'
SBATCH_CLUSTERS=far expect 1 spotfp mismatch here "${study[@]}" "${held[@]}"
contains stderr "still queued or running"
sed -i 's/array="1,2"/array="1"/' "$MOCK_QUEUE"/*/facts
run_queue
contains here/shares/merge-*.log "2-of-2"
contains here/shares/merge-*.log "nothing was joined: 1 of the 2 pairs"
expect 0 spotfp mismatch here "${study[@]}" "${held[@]}"
contains stdout "Submitted shard 2 of 2"
run_queue
expect 0 spotfp mismatch here "${study[@]}"
contains stderr "0 to sample"

# What needs no simulation is still work for the merge.
labelled() { spotfp characterize --ports 1 --solver draft --config labels.ini --list labels.csv -o labels "$@"; }
stored() { sqlite3 labels/catalog.db "$1"; }
cp short.ini labels.ini
printf 'name,likelihood\nSC2,3\n' >labels.csv
expect 0 labelled -j 1
expect 0 labelled --slurm
contains stdout "nothing to submit"
printf 'name,likelihood\nSC2,5\n' >labels.csv
expect 0 labelled "${held[@]}" --shards 1
run_queue
equal "$(stored 'SELECT likelihood FROM defects')" 5.0
printf '[corner nominal]\nprocess = lot7\n' >>labels.ini
expect 0 labelled "${held[@]}" --shards 1
lacks stdout "Submitted shard"
run_queue
equal "$(stored 'SELECT process FROM corners')" lot7

# A share never replaces another catalog, and joins only its own.
refusal "is not this share" spotfp mismatch here --shard 1/2 -o here
refusal "a share of another catalog" spotfp mismatch memory "${study[@]}" --join here/shares/*/1-of-2
refusal "a snapshot has its own cell" spotfp characterize --snapshot memory/shares/snapshot --vdd 2
mkdir 'back\slash'
cp here/catalog.db 'back\slash'
refusal "has a backslash" spotfp mismatch 'back\slash' "${held[@]}"
