#!/usr/bin/env bash
# What `cmake --install` gives works from wherever it is moved to.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 cmake --install "${program%/*}" --prefix "$scratch/first"
mv first tree
expect 0 tree/bin/spotfp --version
version=$(cut -d' ' -f2 stdout)
library=$(find "$scratch/tree" -name libspotfp.so)
export PKG_CONFIG_PATH=${library%/*}/pkgconfig LD_LIBRARY_PATH=${library%/*}
equal "$(pkg-config --modversion spotfp)" "$version"

# The library exports the header's functions and nothing else.
readelf -d "$library" >dynamic
contains dynamic "soname: [libspotfp.so.0]"
equal "$(nm -D --defined-only "$library" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort)" \
    "$(grep -oP 'spotfp_\w+(?=\()' tree/include/spotfp.h | sort)"

examples=tree/share/doc/spotfp/examples
# shellcheck disable=SC2046,SC2086 # lists of flags
expect 0 cc -std=c99 -Wall -Wpedantic -Werror ${CFLAGS:-} $examples/escapes.c \
    $(pkg-config --cflags --libs spotfp) -o escapes
expect 0 ./escapes out SC2 'March C-'
contains stdout "$(($(wc -l <out/faults.csv) - 1)) faults"
# No single-port test finds the short where it needs two ports to show.
grep -qE '^SC2 from .* ohms: escaped$' stdout || fail "no escape in: $(cat stdout)"
cp stdout expected

expect 0 cmake -S $examples -B built -DCMAKE_PREFIX_PATH="$scratch/tree"
expect 0 cmake --build built
expect 0 built/escapes out SC2 'March C-'
cmp expected stdout
expect 2 built/escapes out XY9 'March C-'
contains stderr "no defect 'XY9'"

zcat tree/share/man/man1/spotfp.1.gz | cmp - <(spotfp --man-page)
spotfp --bash-completion | cmp - tree/share/bash-completion/completions/spotfp
