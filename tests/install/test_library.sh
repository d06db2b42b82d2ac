#!/usr/bin/env bash
# The shared library gives the program's answers, also inside an awkward host.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# A locale with a decimal comma. localedef complains of the categories that it lacks.
printf 'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n' >comma.def
localedef -c -i comma.def ./comma 2>/dev/null || true
host() { env -u LC_ALL LANG=C LOCPATH=. LC_NUMERIC=comma "${program%/*}/tests/library_host" "$@"; }

# agrees FILE JOB ARGUMENT...: the library gives the CSV's rows.
agrees() {
    local file=$1
    shift
    [ "$(wc -l <"$file")" -gt 1 ] || fail "$file has no rows"
    expect 0 host "$(head -n 1 "$file")" "$@"
    cmp "$file" stdout
}

printf '[cell]\nports = 1\nvdd = 1.05\n' >setup.ini
expect 0 spotfp characterize --config setup.ini --defects SB1 -j 1 -o program
agrees program/faults.csv campaign library setup.ini
equal "$(tail -n +2 stderr | xargs)" "host ended"
cmp program/faults.csv library/faults.csv
cmp program/faults.csv twin/faults.csv
agrees program/faults.csv read program

spotfp march simulate MATS+ --faults static48 --format csv | cut -d, -f1-6 >faults.csv
agrees faults.csv faults MATS+ static48
spotfp march simulate MATS+ --catalog program --format csv | cut -d, -f1-5 >ranges.csv
agrees ranges.csv catalog MATS+ program
spotfp march stress MATS+ --catalog program --format csv >stress.csv 2>/dev/null
agrees stress.csv stress MATS+ program
spotfp catalog show program --essential --format csv >essential.csv
agrees essential.csv essential program
expect 0 host description,sentence essential program
contains stdout 'a short: BLa to Vcc,a write of 0 fails, and leaves the cell at 1'
expect 2 host defect mismatch program
contains stderr 'no samples'
spotfp mismatch program --samples 1 --format csv 2>/dev/null | cut -d, -f1-6 >onsets.csv
agrees onsets.csv mismatch program
chip=(--catalog program --rows 8 --columns 2 --word-bits 4)
spotfp march export 'March C-' --as fail-log "${chip[@]}" --defect SB1 --ohms 10 --at 2,5 >fails.csv
spotfp diagnose fails.csv --test 'March C-' "${chip[@]}" --format csv 2>/dev/null | cut -d, -f1-8 >ranks.csv
agrees ranks.csv diagnose fails.csv program
expect 2 host rank diagnose absent.csv program
spotfp catalog import program/faults.csv -o imported 2>/dev/null
three_ports='{any(w0:n:n); up(r0:r0:r0,w1:n:n); down(r1:r1:r1,w0:n:n)}'
spotfp march simulate "$three_ports" --catalog imported --format csv | cut -d, -f1-5 >ranges.csv
agrees ranges.csv catalog "$three_ports" imported
printf 'fp,model,class,in_paper\n<r0:r0/↑/0>,wDRDF&wDRDF,2PF1,yes\n' >primitive.csv
agrees primitive.csv parse '<r0 : r0 / ↑ / 0>'

expect 2 host fp parse '<0w1/1/->'
expect 2 host fp read nowhere
contains stderr "there is no catalog at nowhere"
expect 2 host fp campaign library absent.ini
contains stderr "absent.ini"
expect 2 host fp faults MATS+
contains stderr "is NULL"

# A shard has only some of the faults, and says so.
expect 0 spotfp characterize --config setup.ini --defects SB1 --shard 2/2 -o shard
expect 3 host fp read shard
contains stderr "only shard 2 of 2"

if [ ! -e comma/LC_NUMERIC ]; then
    echo "skipped the decimal comma: localedef needs the package locales"
    exit 77
fi
contains stderr "half is 0,5"
