#!/usr/bin/env bash
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp --version
contains stdout "spotfp 0."
expect 2 spotfp
contains stderr "Usage:"
expect 2 spotfp frobnicate
contains stderr "unknown command 'frobnicate'"

# Every command has help with an example, and refuses an option that it does not know.
expect 0 spotfp --help
sed -n '1,/^Example:/s/^  \([a-z]*\( [a-z][a-z]*\)\?\)  .*/\1/p' stdout >commands
contains stdout "Choose a test:"
contains commands "catalog rebuild"
while read -r -a words; do
    expect 0 spotfp "${words[@]}" --help
    contains stdout "Example:"
    expect 2 spotfp "${words[@]}" --no-such-option
    contains stderr "unknown option --no-such-option"
done <commands
expect 2 spotfp inspect --vdd 1M
contains stderr "SPICE reads M as milli"

# Every command that takes a list of defects takes it under both spellings.
for option in --defect --defects; do
    for command in characterize "catalog show" "march simulate" "march replay" bist random; do
        # shellcheck disable=SC2086 # a command of several words
        expect 0 spotfp $command $option OC3 --help
    done
done

expect 2 spotfp inspect cell.sp -m nmos.inc pmos.inc --vdd 1
contains stderr "unexpected argument 'pmos.inc'; --models takes one value, so repeat it for each"
