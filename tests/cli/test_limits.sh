#!/usr/bin/env bash
# Each limit that the manual states: input at it is taken, and input just past it is refused.
# scripts/check-limits also runs those that take seconds or much memory at the limit.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# between AT PAST MESSAGE COMMAND...: the command runs with each value in place of @.
between() {
    local command=("${@:4}")
    expect 0 "${command[@]//@/$1}"
    refusal "$3" "${command[@]//@/$2}"
}
edge() { between "$1" $(($1 + 1)) "${@:2}"; }
# passes AT PAST MESSAGE LATER COMMAND...: the first value gets as far as a later refusal, which the
# command provokes to spare the work.
passes() {
    local command=("${@:5}")
    refusal "$4" "${command[@]//@/$1}"
    refusal "$3" "${command[@]//@/$2}"
}
# slow_edge: only the refusal is quick.
slow_edge() {
    local command=("${@:3}")
    slowly expect 0 "${command[@]//@/$1}"
    refusal "$2" "${command[@]//@/$(($1 + 1))}"
}
# slowly CHECK...: for inputs that take long to make or to run.
slowly() { [ -z "${SPOTFP_SLOW_LIMITS:-}" ] || "$@"; }
# lines N TEXT: the text N times, with %d for 1 to N and %p for the number before.
lines() {
    awk -v n="$1" -v text="$2" 'BEGIN { count = split(text, part, /%[dp]/); rest = text
        for (k = 1; k < count; k++) { match(rest, /%[dp]/); less[k] = substr(rest, RSTART + 1, 1) == "p"
            rest = substr(rest, RSTART + 2) }
        for (i = 1; i <= n; i++) { line = part[1]
            for (k = 1; k < count; k++) line = line (i - less[k]) part[k + 1]
            print line } }'
}
repeated() { lines "$1" "$2" | tr -d '\n'; }
# padded FILE BYTES: fills it up with a comment.
padded() {
    local missing=$(($2 - $(stat -c %s "$1")))
    head -c "$missing" /dev/zero | tr '\0' "${3:-*}" >>"$1"
}

# Netlists. `cell` takes further lines of the subcircuit on its standard input.
printf '.model n nmos level=1\n.model p pmos level=1\n' >kit.sp
latch='.subckt six bl br wl vdd vss
m1 q qb vdd vdd p w=1u l=1u
m2 qb q vdd vdd p w=1u l=1u
m3 q qb vss vss n w=2u l=1u
m4 qb q vss vss n w=2u l=1u
m5 bl wl q vss n w=1u l=1u
m6 br wl qb vss n w=1u l=1u'
: >more.sp
cell() {
    { echo "* a cell" && echo "$latch" && cat && echo .ends; } >cell.sp
    spotfp defects cell.sp -m kit.sp -m more.sp --subckt six --format csv "$@"
}
# with_more COMMAND...: its output is a further model file.
with_more() {
    "$@" >more.sp
    local status=0
    cell </dev/null || status=$?
    : >more.sp
    return $status
}
fingers() { lines $(($1 - 6)) 'mf%d q qb vss vss n w=2u l=1u' | cell; }
dummies() { lines $(($1 - 6)) 'md%d a%d vss vss vss n w=1u l=1u' | cell; }
capacitors() { lines $(($1 - 6)) 'c%d q vss 1e-21' | cell; }
brackets() { echo "c1 q vss {$(repeated $(($1 - 1)) '(')1f$(repeated $(($1 - 1)) ')')}" | cell; }
parameters() { { echo '.param a1=1f' && lines "$1" '.param a%d=a%p' | tail -n +2 && echo "c1 q vss {a$(($1 - 1))}"; } | cell; }
conditions() { { lines "$1" '.if (1)' && lines "$1" .endif; } | cell; }
definitions() { lines "$1" '.subckt s%d a' && lines "$1" .ends; }
instances() {
    { printf '.subckt s1 a b\nc1 a b 1f\n.ends\n' && lines "$1" '.subckt s%d a b\nx1 a b s%p\n.ends' | tail -n +4 &&
        echo "x1 q vss s$1"; } | cell
}
nested_includes() {
    for ((i = 1; i < $1; i++)); do echo ".include $((i + 1)).inc" >"$i.inc"; done
    echo '* the last' >"$1.inc"
    echo '.include 1.inc'
}
ports() {
    latch="${latch/six/six $(repeated $(($1 - 1)) ' b%d c%d w%d')}" cell < <(
        lines $(($1 - 1)) 'mb%d b%d w%d q vss n w=1u l=1u\nmc%d c%d w%d qb vss n w=1u l=1u')
}
crossed_ports() {
    latch="${latch/six/six x y z$(repeated $(($1 - 2)) ' b%d c%d w%d') column}" cell < <(
        printf 'mx x z i vss n w=1u l=1u\nmi i column q vss n w=1u l=1u\n'
        printf 'my y z j vss n w=1u l=1u\nmj j column qb vss n w=1u l=1u\n'
        lines $(($1 - 2)) 'mb%d b%d w%d q vss n w=1u l=1u\nmc%d c%d w%d qb vss n w=1u l=1u')
}
file_of() { echo >big.inc && padded big.inc "$1" && echo '.include big.inc'; }
# The cell and its models have 10 statements, and less than 1 KiB.
statements() { lines $(($1 - 10)) '.temp 27'; }
mebibytes() {
    printf '.title ' >big.inc && padded big.inc $(((1 << 20) - 32)) x && lines "$1" '.include big.inc'
}
# A function of 10,000 characters, called that many times.
evaluated() {
    { echo ".func f(x) {x+0.$(repeated 9980 0)}" && lines "$1" 'c%d q vss {f(1e-21)}'; } | cell
}
echo '* nothing' >empty.inc
edge 512 "512 transistors" fingers @
edge 128 "more than 128 transistors" dummies @
slow_edge 20000 "20000 devices" capacitors @
edge 200 "nested deeper" brackets @
edge 200 "nested deeper" parameters @
edge 64 ".if is nested deeper" conditions @
edge 64 "subcircuits are nested deeper" with_more definitions @
edge 64 "instances are nested deeper" instances @
edge 32 "includes are nested deeper" with_more nested_includes @
edge 20000 "20000 includes" with_more lines @ '.include empty.inc'
edge 8 "the limit is 8" ports @
edge 4 "4 with column lines" crossed_ports @
slowly edge $((64 << 20)) "limit of 64 MiB" with_more file_of @
slowly edge 2000000 "2000000 statements" with_more statements @
slowly edge 256 "256 MiB" with_more mebibytes @
slowly between 4900 5010 "50000000 characters" evaluated @

# A memory at its limit gets as far as the search for its cells, of which this one has a single.
memory() {
    {
        printf '%s\n' "* a memory" "$latch" .ends '.subckt load a b' && lines 999 'c%d a b 1e-21'
        printf '%s\n' .ends '.subckt memory bl br wl vdd vss' 'xcell bl br wl vdd vss six'
        lines 1999 'x%d vdd vss load' && lines $(($1 - 1999007)) 'c%d vdd vss 1e-21' && echo .ends
    } >memory.sp
    printf '[memory]\ntop = memory\n' >memory.ini
    spotfp defects memory.sp -m kit.sp --subckt six --config memory.ini
}
slow_edge 2000000 "2000000 devices" memory @

# Set-up files, lists of defects and compiled models.
setup_of() { printf '[cell]\n' >setup.ini && padded setup.ini "$1" '\n' && spotfp defects --ports 1 --config setup.ini; }
setting() { printf '%b\n' "$1" >setup.ini && spotfp defects --ports 1 --config setup.ini; }
listed() { { echo defect,between && lines "$1" 'd%d,q bl'; } >list.csv && cell --list list.csv </dev/null; }
module_of() {
    cp "${program%/*}/tests/toy_models.osdi" . && truncate -s "$1" toy_models.osdi
    cell --osdi toy_models.osdi </dev/null
}
edge $((256 << 10)) "larger than the limit" setup_of @
between 10 10.01 clock_speed setting '[corner a]\n[corner b]\nclock_speed = @'
between 0.001 0.00099 clock_speed setting '[corner a]\n[corner b]\nclock_speed = @'
edge 5000 "limit of 5000 defects" listed @
slow_edge $((256 << 20)) "limit of 256 MiB" module_of @
edge 8 "--ports" spotfp defects --ports @
between 1 0 "--ports" spotfp defects --ports @
between 0.05 0.0499 "--vdd" spotfp defects --ports 1 --vdd @
between 50 50.01 "--vdd" spotfp defects --ports 1 --vdd @
between -270 -270.1 "--temp" spotfp defects --ports 1 --temp @
between 400 400.1 "--temp" spotfp defects --ports 1 --temp @
between 1m 0.99m timeout_seconds setting '[solver]\ntimeout_seconds = @'
edge 1000000 timeout_seconds setting '[solver]\ntimeout_seconds = @'
between -0.3 -0.301 bit_line_offset setting '[assist]\nbit_line_offset = @'
between 0 0.001 bit_line_offset setting '[assist]\nbit_line_offset = @'
name=$(repeated 32 x)
between "$name" "${name}x" "up to 32 letters" setting '[corner @]'
between "$name" "${name}x" "up to 32 letters" setting '[defect @]\nbetween = T F'
named() { printf 'defect,between\n%s,q bl\n' "$1" >list.csv && cell --list list.csv </dev/null; }
between "$name" "${name}x" "up to 32 letters" named @
list_of() { printf 'defect,between\nd,q bl\n' >list.csv && padded list.csv "$1" ' ' && cell --list list.csv </dev/null; }
slow_edge $((16 << 20)) "limit of 16 MiB" list_of @

# The benches. An unknown defect, or a pin without a meaning, ends the run before the sweep.
unknown=(spotfp characterize --ports 1 --defects none -o never)
passes 1024 1025 "--jobs" none "${unknown[@]}" -j @
passes 100000 100001 "--shard" none "${unknown[@]}" --shard 1/@
passes 240 241 "--grid-step" none "${unknown[@]}" --sweep grid --grid-step @
assisted() {
    printf '%s\n' '[assist]' "word_line_offset = $1" '[bench]' 'edge_seconds = 1u' 'pulse_seconds = 1n' >setup.ini
    "${unknown[@]}" --config setup.ini
}
passes 0.5 0.501 "half the supply" "half of pulse" assisted @
passes 1000000 1000001 "--timeout" none "${unknown[@]}" --timeout @
addressed() {
    local pins
    pins=$(seq -f 'addr0[%g]' -s ' ' 4 $(($1 - 1)))
    sed "s/^+ addr0\[0\]/+ test $pins addr0[0]/; s/^xc1 /xt test idle vdd vss inverter\nxc1 /" \
        "$source_dir/netlists/small_memory.sp" >memory.sp
    spotfp inspect memory.sp -m "$source_dir/netlists/reference_models.sp" --vdd 1 --macro "${@:2}"
}
array() {
    {
        printf '%s\n' "* an array" "$latch" .ends '.subckt memory vdd vss'
        for ((column = 0; column < $2; column++)); do
            lines "$1" "x${column}_%d bl$column br$column wl%d vdd vss six"
        done
        echo .ends
    } >memory.sp
    spotfp inspect memory.sp -m kit.sp --vdd 1 --subckt six --macro --period 1n
}
passes 2 1 "at least 2×2" "no clock pin" array @ 2
passes 2 1 "at least 2×2" "no clock pin" array 2 @
passes 24 25 "24 address bits" "no meaning" addressed @ --period 1n
passes 10p 9.9p "--period" "no meaning" addressed 5 --period @
passes 100u 101u "--period" "no meaning" addressed 5 --period @

# Notation, and the memory under test.
tiny=(--rows 2 --columns 2)
with_fault() { spotfp march simulate MATS+ --rows 4 --columns 4 --faults "$1" "${@:2}"; }
fault_cells() { with_fault "<0w1;$(repeated $(($1 - 2)) '0;')0/1/->"; }
fault_ports() { with_fault "<r0$(repeated $(($1 - 1)) ':r0')/↑/1>" --ports 8; }
linked() { with_fault "$(printf '%s\n' '<0w1/0/->' '<1w0/1/->' '<0r0/1/1>' '<1r1/0/0>' '<0w0/1/->' | head -n "$1" | paste -sd '*')"; }
test_ports() { spotfp march export "{any(w0); up(r0$(repeated $(($1 - 1)) ':r0'))}" --as notation; }
operations() { spotfp march export "{any(w0); up(r0^$(($1 - 1)))}" --as notation; }
scrambled() { spotfp march export MATS+ --rows $((16 * 17)) --columns 1 --scramble-rows "$(seq -s, 0 $(($1 - 1)))"; }
edge 4 "4 cells" fault_cells @
edge 17 "17" with_fault '<0r0^@/1/1>'
edge 8 "8" fault_ports @
edge 4 "4" linked @
edge 9 "at most 16 operations between them" with_fault '<0r0^9/1/1>*<1r1^@/0/0>'
edge 16 "16" test_ports @
edge 10000 "10000" operations @
edge 16 "16" scrambled @
edge $((1 << 24)) "--rows" spotfp march simulate MATS+ --faults '<0/1/->' --rows @
edge $((1 << 24)) "--columns" spotfp march simulate MATS+ --faults '<0/1/->' --columns @
edge 1024 "--word-bits" spotfp march export MATS+ "${tiny[@]}" --word-bits @
edge 64 "64" spotfp march export MATS+ "${tiny[@]}" --as fail-log --fault '<0/1/->' --at 1,1 --word-bits @
edge 16 "16" spotfp march export MATS+ "${tiny[@]}" --ports @
# Only the start of 4 billion rows is read.
exported() { (set +o pipefail && spotfp march export '{any(w0)}' --ports 1 --rows "$1" --columns 1000 | head -n 2 | grep -q '^0,') || return 2; }
edge 4000000 "4 billion rows" exported @
between 4 3 "at least 4 words" spotfp march simulate MATS+ --faults '<0/1/->' --columns 1 --rows @
between '0w1;0' '0w1;0;0' "more than 4 cells" with_fault '<@/1/->*<@/1/->*<1w0;0/1/->' --aggressors each
test_of() { echo '{any(w0)}' >test.txt && padded test.txt "$1" ' ' && spotfp march export test.txt --as notation; }
edge $((1 << 20)) "limit of 1 MiB" test_of @
faults_of() { echo '<0/1/->' >faults.txt && padded faults.txt "$1" '#' && spotfp "${@:2}" --faults faults.txt; }
fault_lines() { lines "$1" "$2" >faults.txt && spotfp "${@:3}" --faults faults.txt; }
slow_edge $((16 << 20)) "limit of 16 MiB" faults_of @ march simulate MATS+
passes 100000 100001 "100000 fault primitives" "'none'" fault_lines @ '<0/1/->' march simulate MATS+ --explain none
edge 64 "up to 64 bits" with_fault '<0/1/->' --explain '<0/1/->' --word-bits @
edge 2 "--through" with_fault '<0/1/->' --through @

generated() { spotfp march generate --faults '<0/1/->' --effort 0.01 "$@"; }
between 0.01 0.0099 "--effort" generated --effort @
passes 1000 1001 "--effort" "--at-once" generated --effort @ --at-once 3
slowly expect 0 generated --effort 1000
edge 2 "--at-once" generated --at-once @
edge $(((1 << 32) - 1)) "--seed" generated --seed @
edge 64 "up to 64 bits" generated --trade-off --word-bits @

# Chips.
chip() { spotfp rtl "$1" "${tiny[@]}" -o chip "${@:2}"; }
between 100p 99p "--cycle-time" chip MATS+ --cycle-time @
between 1 1.01 "--cycle-time" chip MATS+ --cycle-time @
edge 4 "--write-size" chip MATS+ --word-bits 4 --write-size @
edge 1024 "--word-bits" chip MATS+ --fault '<0/1/->' --at 1,1 --word-bits @
edge 999999 "a million seconds" chip 'up(w0); Del @s; up(r0)'
edge 16384 "256 Mbit" spotfp rtl MATS+ -o chip --columns 16384 --rows @

# Random tests. tests/limits/test_random.c has the limits of chains and trials.
random() { spotfp random --faults '<0/1/->' "$@"; }
pattern() { spotfp random --faults "<$(repeated $(($1 - 1)) '0;')0/1/->"; }
qualities() { random --quality "0.9$(repeated $(($1 - 1)) ,0.9)"; }
edge 9 "at most 9" pattern @
edge 1000 "at most 1000" qualities @
between 1e100 1.01e100 "--length" random --length @
between 1e-9 0 "--length" random --length @
between 0.999999999 1 "--quality" random --quality @
between 1e-9 0 "--quality" random --quality @
for option in data-bias same-address unknown-fails; do
    between 0 -0.001 "--$option" random "--$option" @
    between 1 1.001 "--$option" random "--$option" @
done
between 0.5 0.501 "add up to more" random --read 0.5 --write @
between 1p 0.99p "--cycle-time" random --cycle-time @
between 1 1.01 "--cycle-time" random --cycle-time @
passes 10000000 10000001 "--trials" "too much to simulate" random --trials @
between 4 2 "columns from 4" random --design parallel --columns @
between 2 1 "at least 2 rows" random --design parallel --rows @
between 3 2 "at least 3 rows" spotfp random --faults '<0;0;0;0;0/1/->' --rows @
between 0 0w1 "at most two neighbours" spotfp random --faults '<0w1;0w1;@;0;0/1/->'
between '' '*<0r0/1/1>' "4 in all" spotfp random --destructive-read --faults '<0w1;0/1/->*<1w0;1/0/->@'
slow_edge $((16 << 20)) "limit of 16 MiB" faults_of @ random
slowly passes 100000 100001 "at most 100000 faults" "needs primitives" \
    fault_lines @ '<0w1;0;0;0;0/1/->' random --destructive-read
# The first fault's trials would take many minutes, and are within the limit.
refusal "too much to simulate" spotfp random --faults pnpsf5 --faults '<r0:r0/↑/0>' --trials 10000

# The self-test.
between 16384 16388 "--rows" spotfp bist --rows @ --columns 4
between 16384 16388 "--columns" spotfp bist --rows 4 --columns @
between 1024 1028 "1024" spotfp bist --rows @ --columns 4 --inject '<0/1/->' --at 1,1
between 128 132 "128" spotfp bist --rows 4 --columns @ --inject '<0/1/->' --at 1,1
between 4 3 "--rows" spotfp bist --rows @ --columns 4
between 4 3 "--columns" spotfp bist --rows 4 --columns @
for mode in --coverage --escapes --catalog=none; do
    refusal "at most 16" spotfp bist --rows 20 --columns 4 $mode
    refusal "at most 16" spotfp bist --rows 4 --columns 20 $mode
done
refusal "no catalog at none" spotfp bist --rows 16 --columns 16 --catalog none
for mode in --coverage --escapes; do
    slowly expect 0 spotfp bist --rows 16 --columns 4 $mode
    slowly expect 0 spotfp bist --rows 4 --columns 16 $mode
done
rivals() {
    local against
    mapfile -t against < <(lines "$1" '--against={any(w0); up(r0^%d)}')
    spotfp bist --rows 4 --columns 4 --coverage "${against[@]}"
}
slow_edge 8 "at most 8 tests" rivals @
slow_edge 14 "--euler" spotfp bist --euler @

# Catalogs.
imported() { { echo defect,corner,fp && lines "$1" "$2,<0/1/->"; } >rows.csv && spotfp catalog import rows.csv -o imported; }
slow_edge 2000 "2000 defects" imported @ 'd%d,c'
slow_edge 2000 "2000 corners" imported @ 'd,c%d'
slow_edge 100000 "100000" imported @ 'd,c'

printf '[sweep]\nmin_ohms = 10k\nmax_ohms = 20k\n' >short.ini
quick=(--ports 1 --defects SC2 --solver draft -j 1)
expect 0 spotfp characterize "${quick[@]}" --config short.ini -o out
weighted() {
    { echo defect,likelihood,r_min_ohm,r_max_ohm && lines "$1" "$2,1,%d,%d.5"; } >weights.csv
    spotfp march simulate MATS+ --catalog out "${tiny[@]}" --likelihoods weights.csv
}
corners() {
    { cat short.ini && lines "$1" '[corner c%d]\nvdd = 1'; } >corners.ini
    spotfp characterize "${quick[@]}" --config corners.ini -o "corners$1" &>/dev/null
    spotfp march stress MATS+ --catalog "corners$1"
}
replayed() { spotfp march replay "{any(w0); up(r0^$(($1 - 1)))}" --catalog out --defect SC2 --ohms 1meg; }
# With nothing to do, --slurm checks its options and needs no Slurm.
submitted() { spotfp characterize "${quick[@]}" --config short.ini -o out --slurm "$@"; }
log_of() {
    spotfp march export MATS+ "${tiny[@]}" --as fail-log --catalog out --defect SC2 --ohms 10k --at 1,1 >fails.csv 2>/dev/null
    padded fails.csv "$1" ' '
    spotfp diagnose fails.csv --test MATS+ "${tiny[@]}" --catalog out
}
slowly edge $((256 << 20)) "limit of 256 MiB" log_of @
edge 10000 "10000" weighted @ SC2
edge 600 "600" weighted @ short
edge 1000 "--shards" submitted --shards @
edge 1000 "--throttle" submitted --throttle @
between 2 1 "two rows and two columns" spotfp march simulate MATS+ --catalog out --columns 4 --rows @
between 2 1 "two rows and two columns" spotfp march simulate MATS+ --catalog out --rows 4 --columns @
between 1p 0.99p "--cycle-time" spotfp march simulate MATS+ --catalog out --cycle-time @
between 1 1.01 "--cycle-time" spotfp march simulate MATS+ --catalog out --cycle-time @
between 1 1.01 "--density" spotfp march stress MATS+ --catalog out --bits 1 --density @
between 1e15 1.01e15 "--bits" spotfp march stress MATS+ --catalog out --density 1e-18 --bits @
between 1 0.99 "--bits" spotfp march stress MATS+ --catalog out --density 1e-18 --bits @
echo cycle,address,got >fails.csv
edge 64 "--word-bits" spotfp diagnose fails.csv --test MATS+ "${tiny[@]}" --catalog out --word-bits @
between 1 0 "--samples" spotfp mismatch out -j 1 --samples @
passes 100000 100001 "--samples" none spotfp mismatch out --defects none --samples @
slowly expect 0 spotfp mismatch out --samples 100000
passes 0.1 0.101 "--avt" none spotfp mismatch out --defects none --avt @
passes 0 -1m "--avt" none spotfp mismatch out --defects none --avt @
slow_edge 1000 "1000N" replayed @
slowly edge 64 "at most 64" corners @
