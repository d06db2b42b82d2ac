#!/usr/bin/env python3
"""Times 'spotfp diagnose' on long logs of March C- from a memory of 16 Mbit.

The logs are written here, from the test's own arithmetic. The status is 1 if one takes ten seconds
or 500 MB.
"""

import argparse
import csv
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

PROGRAM = Path(os.environ.get("SPOTFP_BUILD", Path(__file__).parent.parent / "build")) / "spotfp"
ROWS = COLUMNS = 4096
# The reads of March C-: the cycles a word before their element and in it, its order, their data.
READS = [(1, 2, False, 0), (3, 2, False, 1), (5, 2, True, 0), (7, 2, True, 1), (9, 1, False, 0)]
# What cells that fail in these reads have: stuck at 1 and at 0, one transition, and couplings.
SYMPTOMS = [(0, 2, 4), (1, 3), (2, 4), (0,), (1,), (2,), (3,), (0, 3), (1, 2)]
Cell = tuple[int, int, tuple[int, ...]]


def cells(chance: random.Random) -> Iterator[Cell]:
    for place in chance.sample(range(ROWS * COLUMNS), 1 << 20):
        yield place // COLUMNS, place % COLUMNS, chance.choice(SYMPTOMS)


def lines(chance: random.Random) -> Iterator[Cell]:
    for number, line in enumerate(chance.sample(range(0, ROWS, 2), ROWS // 2)):
        symptom = chance.choice(SYMPTOMS[:2])
        for other in range(ROWS):
            yield (line, other, symptom) if number % 2 else (other, line, symptom)


def dead(_: random.Random) -> Iterator[Cell]:
    for place in range(ROWS * COLUMNS):
        yield place // COLUMNS, place % COLUMNS, (0,)


def noise(chance: random.Random) -> Iterator[Cell]:
    while True:
        yield chance.randrange(ROWS), chance.randrange(COLUMNS), (chance.randrange(len(READS)),)


CASES: dict[str, Callable[[random.Random], Iterator[Cell]]] = {
    "independent cells": cells,
    "whole rows and columns": lines,
    "a dead array, cut short": dead,
    "noise": noise,
}


def write_log(path: Path, source: Iterator[Cell], count: int, bits: int) -> None:
    """Writes `count` failing reads, or the few more that finish a cell."""
    words = ROWS * COLUMNS // bits
    failing: dict[tuple[int, int], int] = {}
    for row, column, symptom in source:
        bit, word = divmod(column, COLUMNS // bits)
        for read in symptom:
            key = (read, row * (COLUMNS // bits) + word)
            failing[key] = failing.get(key, 0) | 1 << bit
        if len(failing) >= count:
            break
    rows = []
    for (read, address), wrong in failing.items():
        before, length, descends, value = READS[read]
        cycle = before * words + length * (words - 1 - address if descends else address)
        data = value * ((1 << bits) - 1)
        rows.append((cycle, f"{cycle},1,{address},{data:#x},{data ^ wrong:#x}\n"))
    with open(path, "w", encoding="ascii") as file:
        file.write("cycle,port,address,expected,got\n")
        file.writelines(row for _, row in sorted(rows))


def measure(command: list[str], output: Path) -> tuple[float, float, float]:
    """Wall and CPU seconds, and megabytes."""
    start = time.monotonic()
    with open(output, "w", encoding="ascii") as file:
        process = subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 3):
        sys.exit(f"failed: {' '.join(command)}")
    return time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.split("\n", 1)[0])
    parser.add_argument("catalog")
    parser.add_argument("--reads", type=int, default=1_000_000)
    parser.add_argument("--word-bits", type=int, nargs="+", default=[1, 32])
    options = parser.parse_args()
    is_within = True
    with tempfile.TemporaryDirectory() as name:
        log, output = Path(name) / "fails.csv", Path(name) / "candidates.csv"
        for bits in options.word_bits:
            for case, source in CASES.items():
                # In a process of its own, since a child's peak memory begins as its parent's.
                if os.fork() == 0:
                    write_log(log, source(random.Random(1)), options.reads, bits)
                    os._exit(0)
                os.wait()
                wall, cpu, megabytes = measure(
                    [str(PROGRAM), "diagnose", str(log), "--test", "March C-", "--catalog",
                     options.catalog, "--rows", str(ROWS), "--columns", str(COLUMNS // bits),
                     "--word-bits", str(bits), "--format", "csv"], output)
                with open(output, encoding="utf-8") as file:
                    numbers = (row["site"] for row in csv.DictReader(file))
                    sites = sum(1 for _ in itertools.groupby(numbers))
                print(f"{wall:6.1f} s ({cpu:4.1f} s of CPU) {megabytes:4.0f} MB {sites:7} sites "
                      f"explained  {bits}-bit words, {case}", flush=True)
                is_within = is_within and wall < 10 and megabytes < 500
    return 0 if is_within else 1


if __name__ == "__main__":
    sys.exit(main())
