#!/usr/bin/env bash
# report.html in headless Chromium. scripts/check-report does the same with larger reports.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
if ! command -v "${CHROMIUM:-chromium}" >/dev/null; then
    echo 'skipped: Chromium is not installed'
    exit 77
fi

mkdir simulated
sqlite3 simulated/catalog.db <"$source_dir/tests/catalog/data/format1.sql"
expect 0 spotfp report simulated --test 'mine = {⇕(w0); ⇕(r0:r0); ⇕(w1); ⇕(r1:r1)}'

name="</script><img id=odd onerror=\"document.title='run'\"><!--"
printf '%s\n' 'defect,corner,r_min,r_max,fp' \
    'SC2.1,slow,0,10k,<∀/0/->' 'SC2.1,slow,10.1k,10.1k,<r1:r1/↓/0>' \
    'SC2.1,slow,10.2k,10.2k,<r1:r1;1/↓/->' 'SC2.1,slow,100,1k,<w0:r1/↓/0>av' \
    'SC2.1,fast,0,20k,<∀/0/->' 'OC3,slow,16k,inf,<r0/↑/1>' 'OC30,slow,,,<r0/↑/0>' \
    "\"${name//\"/\"\"}\",slow,1,2,<r0/↑/1>" >'<i>cell.csv'
expect 0 spotfp catalog import '<i>cell.csv' -o imported
python3 -B "$source_dir/tests/report/browse.py" simulated imported
