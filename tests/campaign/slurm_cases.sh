# shellcheck shell=bash disable=SC2154 # the harness has set the variables
# The cases that the mock and a real Slurm must both pass. The partition is called quick, and
# run_queue releases the held jobs and returns when none is left.

passed() { echo "ok: $*"; }
held=(--slurm --sbatch '-p quick --hold')
same_results() {
    local file
    for file in faults.csv report.html; do
        cmp "$1/$file" "$2/$file" || fail "$2/$file differs:"$'\n'"$(tail "$2"/shares/*.log)"
    done
}

# Every path has what Slurm takes for a pattern, and what a shell would expand.
mkdir -p "$scratch/50%j of \$it's"/{pdk,logs}
cd "$scratch/50%j of \$it's" || exit
export PDK_ROOT=$PWD/pdk
cp "$source_dir/netlists/reference_models.sp" pdk/models.sp
# shellcheck disable=SC2016 # spotfp expands it
echo '.include $PDK_ROOT/models.sp' >kit.sp
grep -v '^mselect\|^mdrive' "$source_dir/netlists/read_stack_8t.sp" | sed 's/ rbl rwl//' >first.sp
sed 's/w=240n/w=280n/' first.sp >cell.sp
printf 'name,likelihood\nSC2,3\nSB2,1\n' >list.csv
printf '[sweep]\nmin_ohms = 10k\nmax_ohms = 100k\n' | tee short.ini >setup.ini
expect 0 spotfp characterize first.sp -m kit.sp --vdd 1 --config setup.ini --defects SB2 -j 1 -o bench
inputs=(cell.sp -m kit.sp --vdd 1 --config setup.ini --list list.csv --bench-from bench)
expect 0 spotfp characterize "${inputs[@]}" -j 1 -o here

out=$PWD/out%a
submit() { spotfp characterize "${inputs[@]}" -o "$out" --shards 2 "${held[@]}" "$@"; }
for option in --array=1-2%1 '--arr 1-2' -Ha1-2; do
    refusal "--throttle N" submit --sbatch "$option"
done
refusal "Slurm makes no folders" submit --sbatch '-o absent/%j.log'
equal "$(squeue --noheader)" ""
passed "options that would spoil the jobs are refused"

SBATCH_EXPORT=NONE SBATCH_ARRAY_INX=1,2 expect 0 submit --sbatch -Q --throttle 1
contains stdout "Submitted the merge"
equal "$(squeue --noheader --format=%K | tr , - | sort | xargs)" "1-2%1 N/A"
passed "a quiet submission has a throttled array and one merge"

SQUEUE_STATES=RUNNING SQUEUE_PARTITION=other expect 1 submit
contains stderr "still queued or running"
passed "a second submission is refused, whatever squeue is set to show"

sed -i 's/w=130n/w=100n/' cell.sp
rm -r pdk/models.sp list.csv setup.ini bench
run_queue
same_results here "$out"
contains "$out"/shares/share-*_2.log "Share 2 of 2 is done"
passed "the tasks run on what was submitted, and log into a folder with % in its name"

study=(--samples 4 --seed 7)
expect 0 spotfp mismatch here "${study[@]}" --by sample --format csv -j 1
mv stdout samples.csv
SLURM_CPUS_PER_TASK=5000 expect 0 spotfp mismatch "$out" "${study[@]}" "${held[@]}" \
    --sbatch '-o logs/all.log'
contains stdout "Submitted shards 1,2 of 2"
run_queue
same_results here "$out"
contains logs/all.log "Share 1 of 2 is done"
contains logs/all.log "Share 2 of 2 is done"
expect 0 spotfp mismatch "$out" "${study[@]}" --by sample --format csv
contains stderr "0 to sample"
cmp stdout samples.csv
expect 0 spotfp mismatch "$out" "${study[@]}" "${held[@]}"
contains stdout "nothing to submit"
passed "a mismatch study is the single machine's, with a relative log and an inherited CPU count"

# shared_out NAME FILE_TO_REMOVE OPTION...
shared_out() {
    out=$PWD/$1
    expect 0 spotfp characterize "${@:3}" -j 1 -o "$1-here"
    SBATCH_EXPORT=NONE expect 0 spotfp characterize "${@:3}" "${held[@]}" --shards 2 -o "$out"
    rm "$2"
    run_queue
    same_results "$1-here" "$out"
}

"$source_dir/scripts/generate-memory" 8 1 2 >memory.sp
shared_out memory memory.sp memory.sp -m "$source_dir/netlists/reference_models.sp" --vdd 1 \
    --macro --period 1n --config short.ini --defects SC2,SB2 --solver draft
passed "a whole memory is the single machine's"

cp "${program%/*}/tests/toy_models.osdi" . || true
compiled=("$source_dir/tests/osdi/planar_6t.sp" -m "$source_dir/tests/osdi/toy_kit.sp" --vdd 1.2
    --osdi toy_models.osdi --config short.ini --defects SC2)
if spotfp inspect "${compiled[@]}" >stdout 2>stderr; then
    shared_out compiled toy_models.osdi "${compiled[@]}"
    passed "a cell on compiled models is the single machine's"
else
    grep -E "built without OSDI|toy_models.osdi: cannot open" stderr || fail "$(cat stderr)"
    echo "skipped: compiled models"
fi
