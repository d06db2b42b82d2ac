"""Checks a command's JSON against its CSV. Usage: json_is_csv.py COMMAND..."""

import csv
import io
import json
import subprocess
import sys
from typing import NoReturn


def output(form: str) -> str:
    done = subprocess.run([*sys.argv[1:], "--format", form], capture_output=True, encoding="utf-8")
    assert done.returncode in (0, 3), done.stderr
    return done.stdout


def refuse(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not JSON")


def expected(column: str, text: str) -> object:
    if text and column in ("defect", "corner"):
        return text.removeprefix("'")
    try:
        return float(text)
    except ValueError:
        return {"": None, "yes": True, "no": False}.get(text, text)


rows = list(csv.DictReader(io.StringIO(output("csv"), newline="")))
objects = json.loads(output("json"), parse_constant=refuse)
assert len(rows) == len(objects) > 0
for row, got in zip(rows, objects):
    assert list(got.items()) == [(key, expected(key, text)) for key, text in row.items()], (row, got)
