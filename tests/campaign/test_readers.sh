#!/usr/bin/env bash
# A campaign under a reader that never finishes, and in a folder whose catalog has lost its bytes.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

options=(--ports 1 --defects 'SC2,SB1')
mkdir whole
: >whole/catalog.db
expect 0 campaign -o whole
contains stderr "whole: catalog.db is empty"

# The query has no end, and nobody takes its rows, as under a paused pager.
stall_at 1 -o out
lacks log "is empty"
exec {rows}< <(sqlite3 -readonly out/catalog.db \
    'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n CROSS JOIN figures')
read -r -u "$rows" _
expect 5 sqlite3 out/catalog.db 'BEGIN EXCLUSIVE'
rm stalled
ends_with 0
same_faults whole out
equal "$(head -n 100000 <&"$rows" | wc -l)" 100000
