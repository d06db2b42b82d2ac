#!/usr/bin/env bash
# march export --as fail-log, against logs that were worked out from the tests.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

log() { spotfp march export "$@" --as fail-log --rows 4 --columns 2 | tail -n +2 | paste -sd ' '; }

equal "$(spotfp march export MATS+ --as fail-log)" cycle,port,address,expected,got
# The third element starts at cycle 24, and descends to address 5 at its third word.
equal "$(log MATS+ --fault '<0w1/0/->' --at 2,1)" 28,1,5,1,0
equal "$(log MATS+ --fault '<0w1/0/->' --at 2,5 --word-bits 5)" 28,1,5,0x1f,0x1b
equal "$(log MATS+ --fault '<1r1/1/?>' --at 2,5 --word-bits 5)" '28,1,5,0x1f,0b11?11'
equal "$(log MATS+ --fault '<0w1/0/->' --at 2,1 --scramble-rows 0,1,3,2)" 24,1,7,1,0
equal "$(log MATS+ --fault '<0w1;0/1/->' --at 2,1 --at 0,0)" 18,1,5,0,1
equal "$(log MATS+ --fault '<1w0/1/->')" ""
equal "$(log MATS+ --fault '<1w0/1/->' --init 1)" 8,1,0,0,1
equal "$(log MATS+ --fault '<1w0/1/->' --init unknown)" '8,1,0,0,?'
# At the pins, one element follows another back to back.
equal "$(log 'up(w0); down(r0)' --fault '<0w0r0/1/1>' --at 3,1)" 8,1,7,0,1

export_log() { spotfp march export MATS+ --as fail-log "$@"; }
refusal 'its last is 63,63' export_log --fault '<0/1/->' --at 64,0
refusal 'such as 2,5' export_log --fault '<0/1/->' --at 3
refusal 'different cells' export_log --fault '<0;0/1/->' --at 1,1 --at 1,1
refusal 'takes at most 1' export_log --fault '<0/1/->' --at 1,1 --at 1,2
refusal 'one primitive' export_log --fault static48
refusal 'with --ports' export_log --fault '<0r0:r0/1/1>'
refusal 'goes with --fault' export_log --at 1,1
refusal 'too large' export_log --rows 65536 --columns 65536
refusal 'as fail-log' spotfp march export MATS+ --fault '<0/1/->'
