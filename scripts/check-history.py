#!/usr/bin/env python3
"""Replays seeded random march tests, with repeated operations and delays, against catalogs.

More than 5% from a boundary, it fails on a false promise, on a promise whose only symptom is a "?",
and on a fault where the catalog has none. It also fails on an unresolved point. Without a catalog
it characterizes three cells into FOLDER: the reference cell with two ports, and from
$SPOTFP_SHARED the FreePDK45 cell and the SKY130 cell on a column of 16 rows. Examples:

    scripts/check-history.py --folder cells --tests 4
    scripts/check-history.py out --seed 7 --tests 1 --defects OC5,OW
"""
import argparse
import csv
import io
import os
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DELAYS = ["Del", "Del", "Del", "Del 3ms"]
CELLS = {
    "freepdk45": "file = {0}/freepdk45/cell_1rw.sp\nvdd = 1\nmodels = "
    "{0}/freepdk45/models_nom/NMOS_VTG.inc\nmodels = {0}/freepdk45/models_nom/PMOS_VTG.inc\n",
    "sky130": "file = {0}/sky130_sram/sky130_fd_bd_sram__sram_sp_cell_opt1.spice\nvdd = 1.8\n"
    "models = {0}/sky130_sram/models_tt.spice\n[bench]\ncolumn_height = 16\n",
}


def random_operation(chance: random.Random, ports: list[str], operation: str) -> str:
    """Through a port that can do it; now and then a second port reads along."""
    able = [k for k, port in enumerate(ports) if operation[0] in port]
    uses = ["n"] * len(ports)
    if operation[0] == "r" and chance.random() < 0.25:
        uses[chance.choice(able)] = operation
    uses[able[0] if chance.random() < 0.7 else chance.choice(able)] = operation
    return ":".join(uses)


def random_test(chance: random.Random, ports: list[str]) -> str:
    """One that a good memory passes. It has a delay, and ends with a read."""
    value = chance.randrange(2)
    elements = [f"up({random_operation(chance, ports, f'w{value}')})"]
    count = chance.randint(3, 4)
    delayed = chance.randrange(count)
    for index in range(count):
        if index == delayed or chance.random() < 0.15:
            elements.append(chance.choice(DELAYS))
        operations: list[str] = []
        for step in range(1 if index == count - 1 else chance.randint(1, 3)):
            writes = index < count - 1 and chance.random() < (0.6 if step else 0.3)
            value = value ^ (chance.random() < 0.8) if writes else value
            operation = random_operation(chance, ports, f"{'w' if writes else 'r'}{value}")
            operations += [operation] * chance.choice([1, 1, 1, 1, 2, 3, 2 if writes else 6])
        elements.append(f"{chance.choice(['up', 'down'])}({','.join(operations)})")
    return "; ".join(elements)


def run(program: Path, *arguments: str) -> str:
    """Its standard output. Status 3 only says that some simulation is unresolved."""
    done = subprocess.run([program, *arguments], stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(done.returncode)
    return done.stdout


def ports_of(program: Path, catalog: str) -> list[str]:
    heading = run(program, "march", "simulate", "MATS", "--through", "each", "--catalog", catalog)
    found = re.search(r"^Memory:.*ports ([rw,]+)", heading, re.MULTILINE)
    return found[1].rstrip(",").split(",") if found else ["rw"]


def make_catalogs(program: Path, folder: Path, jobs: list[str]) -> list[str]:
    folder.mkdir(parents=True, exist_ok=True)
    cells = Path(os.environ["SPOTFP_SHARED"]).resolve() / "cells"
    run(program, "characterize", "-o", str(folder / "reference"), *jobs)
    for name, text in CELLS.items():
        setup = folder / f"{name}.ini"
        setup.write_text("[cell]\n" + text.format(cells), encoding="utf-8")
        run(program, "characterize", "--config", str(setup), "-o", str(folder / name), *jobs)
    return [str(folder / name) for name in ["reference", *CELLS]]


def offence(point: dict[str, str]) -> str | None:
    if point["finding"] == "unresolved":
        return "unresolved"
    if point["near_boundary"] == "yes":
        return None
    if point["finding"] in ("false promise", "doubtful"):
        return point["finding"]
    return "missed fault" if point["faulty_band"] == "no" and point["spice"] != "passes" else None


def replay(program: Path, catalog: str, test: str, options: list[str]) -> Counter[str]:
    print(f"{catalog}: {test}", flush=True)
    table = run(program, "march", "replay", test, "--catalog", catalog, "--format", "csv", *options)
    tally: Counter[str] = Counter()
    for point in csv.DictReader(io.StringIO(table)):
        wrong = offence(point)
        is_unforeseen = point["finding"] == "unforeseen" and point["near_boundary"] == "no"
        if wrong or is_unforeseen:
            kind = wrong or "unforeseen"
            print(f"  {kind}: {point['defect']} at {point['r_ohm']} ohms", flush=True)
            tally[kind] += 1
        tally.update(points=1, offences=bool(wrong), possible=point["finding"] == "possible")
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogs", nargs="*", metavar="CATALOG_DIR")
    parser.add_argument("--folder", type=Path, help="where the three cells' catalogs go")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tests", type=int, default=3, help="for each catalog")
    parser.add_argument("--defects", help="only these")
    parser.add_argument("--jobs", "-j")
    build = Path(os.environ.get("SPOTFP_BUILD", ROOT / "build"))
    parser.add_argument("--program", type=Path, default=build / "spotfp")
    args = parser.parse_args()
    if bool(args.catalogs) == bool(args.folder) or (args.folder and "SPOTFP_SHARED" not in os.environ):
        parser.error("give either catalogs, or --folder with SPOTFP_SHARED set")
    options = ["-j", args.jobs] if args.jobs else []
    options += ["--defects", args.defects] if args.defects else []
    chance = random.Random(args.seed)
    tally: Counter[str] = Counter()
    for catalog in args.catalogs or make_catalogs(args.program, args.folder, options):
        ports = ports_of(args.program, catalog)
        for _ in range(args.tests):
            tally += replay(args.program, catalog, random_test(chance, ports), options)
    for name in ("points", "possible", "unforeseen", "false promise", "doubtful", "missed fault",
                 "unresolved"):
        print(name.replace(" ", "_"), tally[name])
    return 1 if tally["offences"] or not tally["points"] else 0


if __name__ == "__main__":
    sys.exit(main())
