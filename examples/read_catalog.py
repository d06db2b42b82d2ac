#!/usr/bin/env python3
"""Prints each defect's essential faults at one resistance, with the standard library alone.

    read_catalog.py out 10e3
"""

import csv
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

folder, ohms = Path(sys.argv[1]), float(sys.argv[2])

with closing(sqlite3.connect((folder / "catalog.db").resolve().as_uri() + "?mode=ro", uri=True)) as db:
    places: dict[str, str] = dict(db.execute("SELECT name, location FROM defects"))

with open(folder / "faults.csv", encoding="utf-8", newline="") as file:
    for fault in csv.DictReader(file):
        # An imported fault may have no range, and a released catalog has no column "essential".
        low, high = float(fault["r_min_ohm"] or 0), float(fault["r_max_ohm"] or "inf")
        if fault.get("essential") != "no" and low <= ohms <= high:
            place = places.get(fault["defect"], "imported")
            print(f"{fault['defect']} ({place}) at {fault['corner']}: {fault['model']} {fault['fp']}")
