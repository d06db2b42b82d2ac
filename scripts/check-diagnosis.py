#!/usr/bin/env python3
"""Diagnoses the logs of known defects, and says how often the truth has the first rank.

The defects are a seeded sample of the bands that the test detects, each in a random member, place
and power-up. The logs come from the plain simulator, or with --replay from ngspice on 2x2 cells.
The status is 1 if a log of the plain simulator is diagnosed wrongly.
"""

import argparse
import csv
import io
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROGRAM = Path(os.environ.get("SPOTFP_BUILD", Path(__file__).parent.parent / "build")) / "spotfp"
Row = dict[str, str]


@dataclass
class Truth:
    defect: str
    ohms: float
    row: int
    column: int
    command: list[str]  # writes its log, when a test is appended


def spotfp(*arguments: str) -> str:
    run = subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, check=False)
    if run.returncode not in (0, 3):
        raise RuntimeError(run.stderr)
    return run.stdout


def table(*arguments: str) -> list[Row]:
    return list(csv.DictReader(io.StringIO(spotfp(*arguments, "--format", "csv"))))


def detected_bands(catalog: str, test: list[str]) -> list[tuple[str, float]]:
    """The middle of each band: a detected range, cut wherever one of its faults begins."""
    with open(Path(catalog) / "faults.csv", encoding="utf-8-sig") as file:
        faults = list(csv.DictReader(file))
    bands = []
    for found in table("march", "simulate", *test, "--catalog", catalog):
        low, high = max(float(found["r_min_ohm"]), 1), min(float(found["r_max_ohm"]), 1e11)
        edges = {float(fault[end]) for fault in faults if fault["defect"] == found["defect"]
                 for end in ("r_min_ohm", "r_max_ohm")}
        cuts = [low, *sorted(edge for edge in edges if low < edge < high), high]
        if found["verdict"] == "detected":
            middles = {round(240 * math.log10(math.sqrt(a * b))) for a, b in zip(cuts, cuts[1:])}
            bands += [(found["defect"], float(f"{10 ** (point / 240):.6g}"))
                      for point in sorted(middles)]
    return bands


def choose(options: argparse.Namespace, band: tuple[str, float], chance: random.Random) -> Truth:
    common = ["--catalog", options.catalog, "--defect", band[0], "--ohms", str(band[1]),
              "--as", "fail-log"]
    if options.replay:
        return Truth(*band, 0, 0, ["march", "replay", *common])
    row, column = chance.randrange(options.side), chance.randrange(options.side)
    command = ["march", "export", *common, "--at", f"{row},{column}", "--init", chance.choice("01"),
               "--rows", str(options.side), "--columns", str(options.side), "--member"]
    for member in chance.sample(range(1, 5), 4):
        try:
            spotfp(*command, str(member), "up(w0)")
        except RuntimeError:
            continue
        return Truth(*band, row, column, [*command, str(member)])
    raise RuntimeError(f"{band[0]} has no member")


def first_rank(options: argparse.Namespace, truth: Truth, test: list[str], folder: Path,
               further: str) -> list[Row]:
    log = folder / "fails.csv"
    log.write_text(spotfp(*truth.command, *test), encoding="utf-8")
    rows = table("diagnose", str(log), "--catalog", options.catalog, "--test", *test, "--rows",
                 str(options.side), "--columns", str(options.side), "--further",
                 str(folder / further))
    return [row for row in rows if row["rank"] == "1"]


def holds(rank: list[Row], truth: Truth, slack: float = 1) -> bool:
    return any(row["defect"] == truth.defect and row["site"] == "1"
               and float(row["r_min_ohm"]) <= truth.ohms * slack
               and truth.ohms <= float(row["r_max_ohm"]) * slack
               and row["row"] in ("", str(truth.row)) and row["column"] in ("", str(truth.column))
               for row in rank)


def summarize(name: str, results: list[tuple[Truth, list[Row]]]) -> bool:
    right = sum(holds(rank, truth) for truth, rank in results)
    named = sum(holds(rank, truth, 1e30) for truth, rank in results)
    print(f"{name}: the truth is in the first rank for {right} of {len(results)} logs, and its "
          f"defect and cell for {named}; {sum(not rank for _, rank in results)} are unexplained")
    print(f"    mean first rank: {statistics.mean(len(rank) for _, rank in results):.1f} rows, "
          f"{statistics.mean(len({row['defect'] for row in rank}) for _, rank in results):.1f} "
          "defects; the first row names the true defect for "
          f"{sum(bool(rank) and rank[0]['defect'] == truth.defect for truth, rank in results)}")
    for truth, rank in results:
        if not holds(rank, truth):
            print("    missed:", " ".join(truth.command))
    return right == len(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", help="a catalog of one corner")
    parser.add_argument("--test", default="March C-", help="a single-port test, run on each port")
    parser.add_argument("--every", type=int, default=1, help="take one band in this many")
    parser.add_argument("--side", type=int, default=16, help="rows, and columns")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--replay", action="store_true")
    options = parser.parse_args()
    options.side = 2 if options.replay else options.side
    chance = random.Random(options.seed)
    test = [options.test, "--through", "each"]
    bands = detected_bands(options.catalog, test)
    sample = bands[chance.randrange(options.every)::options.every]
    before, after = [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, band in enumerate(sample):
            print(f"\r{number} of {len(sample)}", end="", file=sys.stderr)
            truth = choose(options, band, chance)
            before.append((truth, first_rank(options, truth, test, folder, "further.march")))
            if not options.replay:
                further = [str(folder / "further.march")]
                after.append((truth, first_rank(options, truth, further, folder, "next.march")))
    print(f"\r{len(sample)} of the {len(bands)} detected bands, of {len({b[0] for b in sample})} "
          "defects")
    is_right = summarize(options.test, before)
    return 0 if options.replay or (summarize("The further test", after) and is_right) else 1


if __name__ == "__main__":
    sys.exit(main())
