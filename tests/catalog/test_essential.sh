#!/usr/bin/env bash
# Which faults are essential, how they are worded, and that they imply the rest.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
implication=(python3 "$source_dir/tests/catalog/implication.py" "$program")

mkdir out
sqlite3 out/catalog.db <"$source_dir/tests/catalog/data/format1.sql"
expect 0 spotfp catalog show out --defects OC3
[ "$(wc -l <stdout)" -le 12 ] || fail 'OC3 does not fit on a screen'
lacks stdout CF
contains stdout 'OC3, an open: drain of the pull-down'
contains stdout 'two simultaneous reads flip the cell, and still return the right value'
equal "$(grep -c 'for a neighbour' stdout)" 1
contains stderr '--all adds 20'
for wish in --all '--model CFds' '--class 1PF2' '--format csv'; do
    # shellcheck disable=SC2086 # an option and its value
    expect 0 spotfp catalog show out $wish
    contains stdout '<w1;0/↑/->'
done
"${implication[@]}" out
if [ -n "${SPOTFP_SHARED:-}" ]; then
    "${implication[@]}" "$SPOTFP_SHARED/released/format1"
fi

expect 0 spotfp catalog rebuild out
equal "$(python3 "$source_dir/examples/read_catalog.py" out 10e3)" \
    'OC3 (drain of the pull-down at the true side) at nominal: wRDF&wRDF <r0:r0/↑/1>'

# The last field of each row is the expected mark.
cat >made_up.csv <<'END'
defect,r_min,r_max,fp,ports,victim,aggressor,history,essential
write-port,1,9,<w0;0/↑/->,a,C1,C3,no,yes
write-port,1,9,<w1;0/↑/->,a,C1,C3,no,no
write-port,1,9,<r0/↑/1>,b,C1,,no,yes
one-datum,1,9,<r0/↑/1>,a,C1,,no,yes
one-datum,1,9,<w1;0/↑/->,a,C1,C3,no,yes
column,1,9,<r0/↑/1>,a,C1,,no,yes
column,1,9,<w0;0/↑/->,a,C1,C2,no,yes
column,1,9,<w1;0/↑/->,a,C1,C2,no,yes
wider,1,8,<r0/↑/1>,a,C1,,no,yes
wider,1,9,<r0;0/↑/->,a,C1,C3,no,yes
wider,1,9,<r1;0/↑/->,a,C1,C3,no,no
easier,1,9,<w↑/0/->,a,C1,,no,yes
easier,2,9,<r0:r0/↑/1>,a:b,C1,,no,no
easier,2,9,<0r0r0/↑/1>,a,C1,,no,no
easier,2,10,<r1:r1/↓/0>,a:b,C1,,no,yes
gap,1,4,<w↑/0/->,a,C1,,no,yes
gap,5,9,<w↑/0/->,a,C1,,no,yes
gap,1,9,<r0:r0/↑/1>,a:b,C1,,no,yes
unsure,1,9,<r0/0/?>,a,C1,,no,yes
unsure,1,9,<r1/↓/0>,a,C1,,yes,yes
unsure,1,9,<1_T/↓/->,,C1,,no,yes
unsure,1,9,<r0:r0/↑/1>,a:b,C1,,no,yes
unsure,1,9,<r1:r1/1/?>,a:b,C1,,no,no
no-range,,,<w↑/0/->,a,C1,,no,yes
no-range,,,<r0:r0/↑/1>,a:b,C1,,no,yes
END
cut -d, -f1-8 made_up.csv >unmarked.csv
expect 0 spotfp catalog import unmarked.csv -o made_up
diff <(cut -d, -f1,4,9 made_up.csv | sort) <(cut -d, -f1,5,14 made_up/faults.csv | sort)
expect 0 spotfp catalog show made_up --defects write-port
lacks stdout CF
contains stdout 'half-select  <w0;0/↑/->  raising its word line for a neighbour flips the cell'

while IFS='|' read -r fp sentence; do
    echo "$fp" >one.txt
    expect 0 spotfp catalog import one.txt -o one --force
    expect 0 spotfp catalog show one
    equal "$(sed -n '3s/.*  //p' stdout)" "$sentence"
done <<'END'
<∀/0/->|the cell is stuck at 0
<1_T/↓/->|the cell loses 1 during a pause
<0;1/0/->|while another cell holds 0, the cell cannot hold 1
<r0:w↑/0/->|a write of 1 during a read fails, and leaves the cell at 0
<w1/↓/->|a write of 1 over 1 flips the cell
<w0/?/->|a write of 0 leaves the cell undefined
<w↑;0/↑/->|a write of 1 over 0 to another cell flips the cell
<0w1r1/1/0>|a write of 1 and then a read return the wrong value
<w0:r1/1/?>av|a read together with a write of 0 to another cell returns a random value
END
