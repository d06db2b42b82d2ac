#!/usr/bin/env bash
# No command replaces a user's file or its own input, and each replaces its own earlier output.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

small=(--ports 1 --defects SC2)
expect 0 spotfp characterize "${small[@]}" -o out
printf 'fp\n<0/1/->\n' >list.csv

# spares FILE COMMAND...: the command is refused while FILE is the user's.
spares() {
    mkdir -p "$(dirname "$1")"
    echo precious >"$1"
    expect 2 "${@:2}"
    contains stderr "$1 exists"
    equal "$(cat "$1")" precious
    rm "$1"
}
# guards FILE COMMAND...: and it can be run twice once the file is gone.
guards() {
    spares "$@"
    expect 0 "${@:2}"
    expect 0 "${@:2}"
}
for name in report.html faults.csv catalog.db; do
    spares "mine/$name" spotfp characterize "${small[@]}" -o mine --force
    spares "mine/$name" spotfp characterize "${small[@]}" -o mine --slurm
    spares "mine/$name" spotfp catalog merge out -o mine --force
    spares "mine/$name" spotfp catalog import list.csv -o mine --force
    equal "$(ls mine)" ''
done
guards out/report.html spotfp catalog rebuild out
guards page.html spotfp report out -o page.html
guards w.svg spotfp explain out --defect SC2 --ohms 1k --svg w.svg
guards w.csv spotfp explain out --defect SC2 --ohms 1k --csv w.csv
guards q.svg spotfp random --faults '<0/1/->' --plot q.svg
spares cell.ini spotfp inspect "${small[@]}" --write-config cell.ini
expect 2 spotfp random --faults '<0/1/->' --plot w.svg

# A list under spotfp's own headings, without a catalog, may be anyone's.
cp out/faults.csv mine
refusal 'belongs to no catalog' spotfp catalog merge out -o mine

echo 'any(w0); any(r0)' >my.march
ln -s my.march soft
ln my.march hard
for spelling in my.march out/../my.march "$PWD/my.march" soft hard; do
    refusal 'is an input' spotfp report out --test my.march -o "$spelling"
done
expect 0 spotfp inspect "${small[@]}" --write-config cell.ini
expect 2 spotfp inspect --config cell.ini --write-config ./cell.ini --force
contains stderr 'is an input'
refusal 'is an input' spotfp catalog import out/faults.csv -o out/. --force

: >empty.html
expect 0 spotfp report out -o empty.html
expect 0 spotfp explain out --defect SC2 --ohms 1k --csv /dev/stdout
contains stdout 'seconds,'

refusal 'shorter than the 1 ms' spotfp march simulate 'any(w0); Del 5us; any(r0)' --catalog out
expect 0 spotfp march simulate 'any(w0); Del 1ms; any(r0)' --catalog out
