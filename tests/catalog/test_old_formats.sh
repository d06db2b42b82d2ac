#!/usr/bin/env bash
# A stored catalog of every format version keeps opening whole, and what cannot be read is refused
# by every command and left as it is.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# rows DATABASE TABLE: the values of the columns that the stored catalog has.
rows() {
    local columns
    columns=$(sqlite3 stored.db "SELECT group_concat('quote(' || name || ')')
        FROM pragma_table_info('$2') WHERE name NOT IN ('checksum', 'description', 'end_2')
        AND NOT ('$2' IN ('corners', 'studies') AND name GLOB 'cell*' OR name = 'models')")
    sqlite3 "$1" "SELECT $columns FROM $2 ORDER BY id" |
        awk -F '|' '{ for (i = 1; i <= NF; i++) printf($i ~ /^[-0-9.e+]+$/ ? "%.12g|" : "%s|", $i)
                      print "" }'
}

for dump in "$source_dir"/tests/catalog/data/format*.sql; do
    rm -rf old stored.db
    mkdir old
    sqlite3 -bail stored.db <"$dump"
    cp stored.db old/catalog.db

    expect 0 spotfp catalog show old --format csv
    equal "$(tail -n +2 stdout | cut -d, -f1,5-7)" \
        "$(sqlite3 -separator , stored.db 'SELECT defect, fp, model, class FROM faults')"
    expect 0 spotfp report old
    contains old/report.html 'With OC3 at'
    expect 0 spotfp march simulate 'March C-' --catalog old --format csv
    contains stdout ',inf,detected'
    expect 0 spotfp explain old --defect OC3 --ohms 20k
    lacks stdout 'differs from the catalog'
    expect 0 spotfp deck old --defect OC3 --ohms 20k
    contains stdout 'rdefect c1_t cut 20000'
    contains stdout 'mc1_3 cut c1_f 0 0 kit_ref_n'
    expect 0 spotfp march replay MATS+ --catalog old --defects OC3
    cmp stored.db old/catalog.db

    # Rebuilding writes today's format, with all that the old one held. Only faults may change.
    expect 0 spotfp catalog rebuild old
    contains old/faults.csv ',<r0:r0/↑/1>,wRDF&wRDF,2PF1,yes,a:b,C1'
    for table in $(sqlite3 stored.db "SELECT name FROM sqlite_schema WHERE type = 'table'"); do
        [ "$table" = faults ] || equal "$(rows old/catalog.db "$table")" "$(rows stored.db "$table")"
    done
    # What an open cuts off was text in end_2.
    equal "$(sqlite3 old/catalog.db "SELECT coalesce((SELECT group_concat('m' || device || '.' ||
        substr('dgs', terminal + 1, 1), ' ') FROM terminals WHERE owner = defects.id), end_2)
        FROM defects")" "$(sqlite3 stored.db 'SELECT end_2 FROM defects')"
done

# Format 1 had wrappers and formulas as text. Such a catalog resumes, and says whose results it has.
mkdir wrapped
sqlite3 -bail wrapped/catalog.db <"$source_dir/tests/catalog/data/wrappers_format1.sql"
extracted=("$source_dir/tests/bench/data/extracted.sp" --subckt extracted --vdd 1 --temp 85
    -m "$source_dir/netlists/reference_models.sp" -o wrapped)
expect 0 spotfp deck wrapped --defect OC1 --ohms 100meg
contains stdout 'tanh((v(c1_n6)-v(c1_n9)))'
expect 0 spotfp characterize "${extracted[@]}" --defects OC1
contains stderr '0 to run'
lacks stderr 'several versions'
expect 0 spotfp characterize "${extracted[@]}" --defects SB1
contains stderr "spotfp 0.1.0, $(spotfp --version))"
contains wrapped/faults.csv 'OC1,nominal,41767000,inf'

# refused SQL MESSAGE
refused() {
    rm -rf bad
    cp -r old bad
    sqlite3 bad/catalog.db "$1"
    cksum bad/* >before
    local command
    for command in 'catalog show' 'catalog paper' 'catalog rebuild' 'catalog diff old' report \
        'explain --defect OC3 --ohms 1k'; do
        # shellcheck disable=SC2086 # a command of several words
        expect 2 spotfp $command bad
        contains stderr "$2"
        cksum bad/* | cmp - before
    done
}
refused 'PRAGMA user_version = 999' 'use a newer spotfp'
refused "UPDATE bands SET code = '1---' WHERE id = (SELECT min(id) FROM bands WHERE code = '0---')" \
    damaged
refused 'DROP TABLE defects' damaged

expect 2 spotfp catalog rebuild mistyped
[ ! -e mistyped ] || fail 'rebuild created a folder'

# Each query of the manual finds something.
# shellcheck disable=SC2016 # Markdown's backticks
sed -n '/^```sql$/,/^```$/{/^[-`]/!p}' "$source_dir/docs/catalog.md" | tr '\n;' ' \n' >queries
equal "$(grep -c SELECT queries)" 4
while read -r query; do
    [ -n "$(sqlite3 -readonly old/catalog.db "$query")" ] || fail "no rows from $query"
done < <(grep SELECT queries)
