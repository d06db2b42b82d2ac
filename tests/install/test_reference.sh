#!/usr/bin/env bash
# The man page and the completion agree with the help of every command.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# shellcheck source=/dev/null
source <(spotfp --bash-completion)

# offers WORD...: what completes the last word.
offers() {
    COMP_WORDS=(spotfp "$@") COMP_CWORD=$#
    set +eu
    _spotfp
    set -eu
    echo "${COMPREPLY[*]}"
}
equal "$(offers char)" characterize
equal "$(offers cat)" catalog
equal "$(offers catalog me)" merge
equal "$(offers --ver)" --version
equal "$(offers characterize cell.sp --sweep '')" "adaptive grid"
equal "$(offers characterize --sweep = g)" grid
equal "$(offers characterize --sweep =)" "adaptive grid"
equal "$(offers characterize --force --slu)" --slurm
# Nothing is offered where a file's name belongs, so that bash completes that.
equal "$(offers characterize '')" ""
equal "$(offers characterize -o '')" ""
equal "$(offers march simulate "'March C-'" ']*' --form)" --format

spotfp --help | sed -n '1,/^Example:/s/^  \([a-z]*\( [a-z][a-z]*\)\?\)  .*/\1/p' >commands
contains commands "catalog merge"
while read -r -a words; do
    spotfp "${words[@]}" --help >help
    equal "$(offers "${words[@]}" --)" \
        "$(sed -nE 's/^ +(-[a-zA-Z], )?(--[a-z0-9-]+).*/\2/p' help | paste -sd' ')"
done <commands

if ! command -v groff >/dev/null; then
    echo "skipped the man page: it needs groff-base"
    exit 77
fi
spotfp --man-page | groff -man -Tutf8 -ww -rLL=400n -P-cbou 2>warnings | tr -s ' ' >page
equal "$(cat warnings)" ""
while read -r -a words; do
    contains page "spotfp ${words[*]}"
    spotfp "${words[@]}" --help | sed '1,/^Example:/d; s/^ *//' | tr -s ' ' >examples
    while read -r example; do
        contains page "$example"
    done <examples
    for option in $(offers "${words[@]}" --); do
        contains page "$option"
    done
done <commands
