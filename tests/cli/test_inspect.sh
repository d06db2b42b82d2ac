#!/usr/bin/env bash
# inspect, defects and set-up files, on cells that need simulation to be understood.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
cp "$source_dir"/netlists/* "$source_dir/tests/cell/cells.sp" .
kit=(-m reference_models.sp --vdd 1)
value() { sed -n "s/^$1,\([^,]*\).*/\1/p" stdout | tr -d '\r'; }

expect 0 spotfp defects --ports 3 --format csv
equal "$(awk -F , 'NR > 1 { groups++; members += $NF } END { print groups, members }' stdout)" "49 223"

# Each kind of port works on the bench. Simulation finds what topology cannot.
while IFS='|' read -r cell ports; do
    expect 0 spotfp inspect cells.sp --subckt "$cell" "${kit[@]}" --format csv
    equal "$cell: $(value ports)" "$cell: $ports"
    lacks stdout "fails"
done <<'END'
pmos_stack|1RW + 1R
word_line_as_foot|1RW + 1R
inverter_and_gate|1RW + 1R
pmos_access|1RW
gate_write|1W + 1R
single_ended_write|1W + 1R
clocked_feedback|1W + 1R
schmitt_trigger|1RW
sleep|1RW
fingers_and_dummies|1RW
extracted|1RW
END

# A port that cannot write has no open at its write side, and a set-up file repeats it all.
weak=(cells.sp --subckt weak_second_port "${kit[@]}")
expect 0 spotfp inspect "${weak[@]}" --format csv --write-config weak.ini
contains stdout "port b cannot write"
mv stdout first
groups=$(sed -n 's/^defect groups,//p' first | tr -d '\r')
expect 0 spotfp inspect --config weak.ini --format csv
cmp first stdout || fail "the set-up file gives another result"
expect 0 spotfp defects "${weak[@]}"
contains stderr "(1RW + 1R): $groups groups"
lacks stdout "BLb at the write side"
expect 2 spotfp inspect "${weak[@]}" --write-config weak.ini
contains stderr "--force"

# Sized figures follow a change in the file.
expect 0 spotfp inspect --config weak.ini --format csv
before=$(value bit_line_farads)
sed -i 's/^column_height = [0-9]*/column_height = 16/' weak.ini
expect 0 spotfp inspect --config weak.ini --format csv
[ "$(value bit_line_farads)" != "$before" ] || fail "the bit line ignores the column's height"

# What the good cell does not survive is left out; a cell that cannot be written is refused.
expect 0 spotfp inspect cells.sp --subckt weak_latch "${kit[@]}"
contains stdout "left out, since the good cell does not survive it"
expect 0 spotfp characterize --config read_stack_8t.ini --defects contact -j 1 -o out
contains out/faults.csv "contact,nominal"
cp -a out kept
sed 's/ref_p w=90n/ref_p w=2u/' read_stack_8t.sp >stubborn.sp
expect 2 spotfp characterize stubborn.sp "${kit[@]}" -o out --force
contains stderr "stubborn.sp:2: the defect-free cell cannot be written"
contains stderr "T - F ="
expect 2 spotfp characterize read_stack_8t.sp --vdd 1 -o out --force
contains stderr "read_stack_8t.sp:3: mput uses 'ref_p'"
expect 2 spotfp characterize read_stack_8t.sp -m reference_models.sp -o out --force
contains stderr "--vdd"
expect 2 spotfp characterize --defects OC33 -o out --force
contains stderr "no defect 'OC33'"
diff -r kept out || fail "a refusal changed the output folder"

# A textbook model has no capacitance, and an open gate must still be a fault.
printf '%s\n' "* level 1" ".model ref_n nmos vto=0.3 kp=300u" ".model ref_p pmos vto=-0.3 kp=100u" >textbook.sp
expect 0 spotfp characterize -m textbook.sp --ports 1 --defects OC11 -j 1 -o textbook
contains stderr "ref_n has no overlap capacitance"
contains textbook/faults.csv "OC11,nominal"

# A body bias is not dropped in silence.
biased() {
    printf '%s\n' "* deck" "v1 vdd 0 1" "v2 $1" "v3 wl 0 0" \
        "m1 q qb 0 0 ref_n w=240n l=60n" "m2 qb q 0 0 ref_n w=240n l=60n" \
        "m3 q qb vdd well ref_p w=90n l=60n" "m4 qb q vdd well ref_p w=90n l=60n" \
        "m5 bl wl q 0 ref_n w=130n l=60n" "m6 blb wl qb 0 ref_n w=130n l=60n" >biased.sp
    expect 0 spotfp inspect biased.sp "${kit[@]}" --defects SC2
}
biased "well 0 dc 1.4"
contains stdout "v1 (1 V), v2 (1.4 V), v3 (0 V); their levels differ"
biased "0 well -1"
lacks stdout "their levels differ"

# A refusal for what was measured shows what was guessed.
sed '/^.subckt/s/ blb / /' read_stack_8t.sp >lame.sp
expect 2 spotfp inspect lame.sp "${kit[@]}"
contains stderr "cannot be written"
contains stderr "mpgf, which wl gates, leads to no pin"

# A load on a line counts as a wire, which changes the cell: never silently.
sed 's/^.ends/rload rwl vss 100k\n&/' read_stack_8t.sp >loaded.sp
expect 0 spotfp inspect loaded.sp "${kit[@]}"
contains stdout "rload (100 kΩ) counts as a wire, so rwl and vss are one net"
sed -i 's/rload rwl/rload q/' loaded.sp
expect 2 spotfp inspect loaded.sp "${kit[@]}"
contains stderr "rload (100 kΩ) counts as a wire, so q and vss are one net"

# Five unequal ports have too many experiments to count quickly.
unequal_ports() {
    local k pins=()
    for k in $(seq "$1"); do pins+=("bl$k" "blb$k" "wl$k"); done
    printf '%s\n' "* $1 ports" ".subckt unequal ${pins[*]} vdd vss"
    sed -n "/^mp[ud]/s/240n/$2/; /^mp[ud]/p" read_stack_8t.sp
    for k in $(seq "$1"); do
        echo "mt$k bl$k wl$k q vss ref_n w=12${k}n l=60n"
        echo "mf$k blb$k wl$k qb vss ref_n w=12${k}n l=60n"
    done
    echo ".ends"
}
unequal_ports 5 900n >five.sp
expect 0 spotfp inspect five.sp "${kit[@]}" --format csv
estimate=$(sed -n 's/^experiments,about \([0-9]*\) (estimated from .*/\1/p' stdout)
exact=632084 # from counting every defect
((estimate > exact * 8 / 10 && estimate < exact * 12 / 10)) || fail "$exact estimated as $estimate"

# Of six such ports only the extreme combinations are tried, unless one of those fails.
unequal_ports 6 1100n >six.sp
expect 0 spotfp defects six.sp "${kit[@]}"
contains stderr "passes with each port alone and with all at once"
expect 0 spotfp inspect six.sp "${kit[@]}" --defects SC2
contains stdout "passes with each port alone and with all at once"
unequal_ports 6 220n >six.sp
expect 0 spotfp defects six.sp "${kit[@]}"
contains stderr "does not survive it: an access to its row through a, b, c, d and e ("
lacks stderr "with all at once"

# Members of one group behave alike: a short on the twin port, and one on the other side.
printf '%s\n' "[defect twin]" "between = WLb Vss" "[defect side]" "between = F Vss" >members.ini
expect 0 spotfp characterize --config members.ini --defects SC2,SW2,twin,side -j 1 -o members
ends_alike() {
    awk -F , -v one="$1" -v other="$2" -v model="$3" '$6 == model { end[$1] = $4 }
        END { exit !(end[one] > 0.97 * end[other] && end[other] > 0.97 * end[one]) }' \
        members/faults.csv || fail "$3 of $1 and $2 differ"
}
ends_alike SC2 side SAF
ends_alike SC2 side 'wRDF&wRDF'
ends_alike SW2 twin NAF

expect 0 spotfp inspect --config corners.ini
contains stdout "corner fast"
lacks stdout "left out"

# A source in series with a gate reaches the bench, and at 0 V changes nothing.
port_current() {
    printf '%s\n' "* shifted" ".subckt fet d g s b" "v0 g in $1" "m0 d in s b ref_n w=130n l=60n" .ends \
        ".subckt bit bl blb wl vdd vss" "x5 bl wl q vss fet" "x6 blb wl qb vss fet" \
        "m1 q qb vss vss ref_n w=240n l=60n" "m2 qb q vss vss ref_n w=240n l=60n" \
        "m3 q qb vdd vdd ref_p w=90n l=60n" "m4 qb q vdd vdd ref_p w=90n l=60n" .ends >shifted.sp
    expect 0 spotfp inspect shifted.sp "${kit[@]}" --defects SC2
}
port_current 0
contains stdout "weakest port current  81.2 µA"
port_current 0.05
contains stdout "weakest port current  7"

# A parameter that ngspice ignores is dropped with a note, and nothing in the input runs.
sed 's/level=54/& made_up=1/' reference_models.sp >odd_models.sp
printf '%s\n' "*# shell touch ran" ".control" "shell touch ran" ".endc" >>odd_models.sp
echo "shell touch ran" >.spiceinit
HOME=$PWD expect 0 spotfp inspect read_stack_8t.sp -m odd_models.sp --vdd 1
contains stdout "ignores these model parameters at corner nominal: made_up"
[ ! -e ran ] || fail "the input was executed"
