#!/usr/bin/env bash
# STIL and VCD, read back as a tester would, against the exported cycles.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

pattern() {
    spotfp march export '[checkerboard] ⇑(w0:n); ⇑(r0:rS0,w1:r); Del 50ns; ⇓(r1:rW1)' --ports rw,r \
        --rows 4 --columns 3 --word-bits 5 --write-size 4 --scramble-rows 0,1,3,2 --as "$1"
}

# Takes a line of pins for each rising edge, "CLOCK name=bits...", and prints the accesses.
accesses() {
    awk 'function number(bits, i, n) {
            for (i = 1; i <= length(bits); i++) n = 2 * n + (substr(bits, i, 1) ~ /[1H]/)
            return n
        }
        {
            for (i = 2; i <= NF; i++) { split($i, pair, "="); pin[pair[1]] = pair[2] }
            for (p = 0; p < 2; p++) {
                data = pin["dout" p] ~ /[xX]/ ? "" : sprintf("0x%02x", number(pin["dout" p]))
                if (read[p] != "") print read[p] data
                else if (data != "") print "a comparison without a read"
                read[p] = ""
            }
            for (p = 0; p < 2; p++) {
                if (pin["csb" p] == 1) continue
                if (pin["web" p] != "0") read[p] = $1 "," p + 1 ",read," number(pin["addr" p]) ","
                else if (pin["wmask" p] == 11)
                    printf "%d,%d,write,%d,0x%02x\n", $1, p + 1, number(pin["addr" p]), number(pin["din" p])
            }
        }' | sort
}

# The delay, cycle 36, takes five clocks.
pattern cycles | awk -F, -v OFS=, '$3 ~ /read|write/ { print $1 + 4 * ($1 > 36), $2, $3, $4, $5 }' |
    sort >expected
equal "$(wc -l <expected)" 77

pattern stil >pattern.stil
equal "$(head -n 1 pattern.stil)" 'STIL 1.0;'
contains pattern.stil "Period '10000ps';"
contains pattern.stil '"dout1[4]" Out;'
lacks pattern.stil din1
awk '$1 == "Loop" { times = $2 }
    $1 == "V" {
        gsub(/[";{}V]/, "")
        do print clock++, $0; while (--times > 0)
    }' pattern.stil | accesses | diff expected -

pattern vcd >pattern.vcd
awk '$1 == "$var" { name[$4] = $5; next }
    /^#/ { now = substr($1, 2) }
    /^b/ { value[name[$2]] = substr($1, 2) }
    /^[01]/ { value[name[substr($1, 2)]] = substr($1, 1, 1) }
    /^1/ && name[substr($1, 2)] == "clk0" {
        printf "%s", (now - 2500) / 10000
        for (pin in value) printf " %s=%s", pin, value[pin]
        print ""
    }' pattern.vcd | accesses | diff expected -

refusal 'from 1 to 1' spotfp march export MATS --as stil --write-size 2
refusal '--cycle-time' spotfp march export MATS --as vcd --cycle-time 1ps
