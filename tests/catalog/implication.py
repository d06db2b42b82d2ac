"""Checks that a march test which detects a band's essential faults detects the band.

The essential faults go to the simulator of primitives, and the band to the simulator of stored
behaviour, which knows nothing of primitives. Usage: implication.py SPOTFP CATALOG
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

Row = dict[str, Any]
PROGRAM, CATALOG = sys.argv[1:]
MIRROR = str.maketrans("01↑↓", "10↓↑")
# What the published tests lack: reads through both ports at once, and a write beside a read.
OWN_TESTS = [
    "{⇕(w0); ⇕(r0:r0); ⇕(w1); ⇕(r1:r1)}",
    "{⇕(w0); ⇑(r0:r0,r0:r0,w1:r0); ⇑(r1:r1,r1:r1,w0:r1); ⇓(r0:r0,r0:w1); ⇓(r1:r1,r1:w0); ⇕(r0:r0)}",
]


def table(*arguments: str) -> list[Row]:
    done = subprocess.run([PROGRAM, *arguments, "--format", "json"], capture_output=True)
    assert done.returncode in (0, 3), done.stderr
    return json.loads(done.stdout)


def holding(rows: list[Row], ohms: float) -> list[Row]:
    return [row for row in rows if row["r_min_ohm"] <= ohms <= row["r_max_ohm"]]


def by_defect(rows: list[Row]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(row["defect"], []).append(row)
    return groups


def bands(faults: list[Row]) -> list[tuple[str, float, list[Row]]]:
    """The essential faults between each two neighbouring ends of a defect's faults."""
    found = []
    for defect, own in by_defect(faults).items():
        ends = sorted({row[end] for row in own for end in ("r_min_ohm", "r_max_ohm")})
        for ohms in ends:
            assert any(row["essential"] for row in holding(own, ohms)), f"{defect} at {ohms} Ω"
        for low, high in zip(ends, ends[1:]):
            middle = min((low + high) / 2, 2 * low + 1)
            essential = [row for row in holding(own, middle) if row["essential"]]
            # A list of primitives cannot ask for the earlier cycles that a fault may need.
            if any(not row["history"] for row in essential) and high > 1.015 * low:
                found.append((defect, middle, essential))
    return found


def may_be_in_doubt(essential: list[Row]) -> bool:
    """Where the simulator of behaviour can only say that a test may detect the band.

    No primitive says what a floating node holds. And from unknown contents it never learns the
    state of cells whose writes fail or not by each other's state.
    """
    return any(row["history"] for row in essential) or all(r["model"] == "CFtr" for r in essential)


def main() -> None:
    faults = table("catalog", "show", CATALOG)
    primitives = {row["fp"] for row in faults if row["essential"]}
    images = {fp.translate(MIRROR) for fp in primitives}
    Path("essential.txt").write_text("\n".join(sorted(primitives | images)), encoding="utf-8")
    points = bands(faults)
    counts = {"detected": 0, "possible": 0}
    multi_port = 0
    for test in ["MATS+", "March C-", "March SS", "IFA-13", *OWN_TESTS]:
        simulate = ["march", "simulate", test] + ([] if test in OWN_TESTS else ["--through", "each"])
        on_list = ["--faults", "essential.txt", "--ports", "2", "--fault-ports", "each"]
        detected = {row["fp"] for row in table(*simulate, *on_list) if row["detected"]}
        ranges = by_defect(table(*simulate, "--catalog", CATALOG))
        for defect, ohms, essential in points:
            # A primitive's other ports are idle: a second access to the cell may hide its fault.
            if test in OWN_TESTS and any(row["class"][0] == "1" for row in essential):
                continue
            if all({row["fp"], row["fp"].translate(MIRROR)} <= detected for row in essential):
                verdict = next(r["verdict"] for r in ranges[defect] if ohms <= r["r_max_ohm"])
                allowed = counts if may_be_in_doubt(essential) else ["detected"]
                assert verdict in allowed, f"{test}: {defect} at {ohms} Ω is {verdict}"
                counts[verdict] += 1
                multi_port += test in OWN_TESTS
    assert counts["detected"] > len(points) and multi_port > 0, "too few bands were put to the test"
    print(f"{len(points)} resistances: {counts}, {multi_port} by two ports at once")


main()
