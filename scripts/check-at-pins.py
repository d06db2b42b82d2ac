#!/usr/bin/env python3
"""Runs w0,r0,w1,r1,w0,r0 on one word of a memory in plain ngspice, with a resistor in one cell.

It shares no code with spotfp, and knows only OpenRAM's pin names. For each resistance it prints
"passes" or "fails", and what the data pin showed. Example:

    scripts/check-at-pins.py netlists/small_memory.sp -m netlists/reference_models.sp --vdd 1 \\
        --period 1e-9 --cell xcell_7_3 --address 13 --bit 1 --between t vss 10e3 100e3
"""
import argparse
import os
import re
import subprocess
import sys
import tempfile

SEQUENCE = ["idle", "idle", "w0", "w0", "r0", "w1", "r1", "w0", "r0", "idle"]
RAILS = {"gnd": "0", "vss": "0", "vdd": "vdd"}


def read_subcircuits(path):
    """{name: (pins, lines)}, where a line is a list of words."""
    with open(path, encoding="utf-8") as file:
        text = re.sub(r"(?m)^\*.*\n", "", file.read().lower())
    subcircuits, lines = {}, []
    for words in map(str.split, re.sub(r"\n\s*\+", " ", text).splitlines()):
        if words and words[0] == ".subckt":
            lines = []
            subcircuits[words[1]] = (words[2:], lines)
        elif words and words[0] != ".ends":
            lines.append(words)
    return subcircuits


def flatten(subcircuits, name, path, nets, values):
    """Yields [path, subcircuit, device, nodes, the rest, the subcircuit's nets] for each device."""
    for words in subcircuits[name][1]:
        words = [re.sub(r"{(\w+)}", lambda m: values[m[1]], word) for word in words]
        plain = [word for word in words if "=" not in word]
        count = {"x": len(plain) - 2, "m": 4}.get(words[0][0], 2)
        nodes = [nets.setdefault(net, f"{path}_{net}") for net in words[1 : 1 + count]]
        if words[0][0] != "x":
            yield [path, name, words[0], nodes, words[1 + count :], nets]
            continue
        pins = subcircuits[plain[-1]][0]
        settings = dict(word.split("=") for word in pins + words if "=" in word)
        yield from flatten(
            subcircuits, plain[-1], f"{path}_{words[0]}", dict(zip(pins, nodes)), settings
        )


def inject(devices, args):
    """Returns the two nodes of the resistor, and one device of the victim."""
    victim = [device for device in devices if re.search(f"_{args.cell}$", device[0])]
    if len({device[0] for device in victim}) != 1:
        sys.exit(f"--cell must match the end of one instance's path, as in xarray_{args.cell}")
    nets = victim[0][5]
    if args.between:
        return [nets[net] for net in args.between], victim[0]
    net = nets[args.open[0]]
    names = args.open[1].split(",")
    for device in devices if names == ["gates"] else victim:
        for pin in (1,) if names == ["gates"] else range(3):
            if device[3][pin : pin + 1] == [net] and (names == ["gates"] or device[2] in names):
                device[3][pin] = "behind"
    return [net, "behind"], victim[0]


def keep_cross(devices, victim, pins):
    """Leaves out the cells that share no line with the victim. Replica lines keep theirs only if
    those are another subcircuit; if they are not, this changes the memory's timing."""
    lines = {victim[5][pin] for pin in pins} - set(RAILS.values())
    return [d for d in devices if d[1] != victim[1] or lines & {d[5][pin] for pin in pins}]


def level(pin, step, args):
    kind, port, bit = re.match(r"([a-z_]+)(\d+)\D?(\d*)", pin).groups()
    user = args.ports[step[0] == "r"]
    active = step != "idle" and int(port) == user
    address = args.address if active or args.park is None else args.park
    return {
        "csb": not active,
        "web": not (active and step[0] == "w"),
        "addr": address >> int(bit or 0) & 1,
        "din": step == "w1" and int(bit or 0) == args.bit,
        "wmask": True,
    }.get(kind, False)


def source(pin, node, args):
    period, edge, vdd = args.period, args.period / 50, args.vdd
    if pin.startswith("clk"):
        return f"v{node} {node} 0 pulse(0 {vdd} {period} {edge} {edge} {period / 2 - edge} {period})"
    points, last = [], level(pin, SEQUENCE[0], args) * vdd
    for i, step in enumerate(SEQUENCE):
        now = level(pin, step, args) * vdd
        points.append(f"{(i + 0.7) * period} {last} {(i + 0.7) * period + edge} {now}")
        last = now
    return f"v{node} {node} 0 pwl({' '.join(points)})"


def make_deck(args):
    subcircuits = read_subcircuits(args.netlist)
    top = list(subcircuits)[-1]
    pins = {pin: RAILS.get(pin, re.sub(r"\W", "_", pin)) for pin in subcircuits[top][0]}
    devices = list(flatten(subcircuits, top, "n", dict(pins), {}))
    ends, victim = inject(devices, args)
    if args.cross:
        devices = keep_cross(devices, victim, subcircuits[victim[1]][0])
    lines = ["at the pins"] + [f'.include "{os.path.abspath(path)}"' for path in args.models]
    lines += [" ".join([f"{d[2][0]}{i}"] + d[3] + d[4]) for i, d in enumerate(devices)]
    lines += [source(p, n, args) for p, n in pins.items() if p not in RAILS and p[:4] != "dout"]
    # Every latch starts off balance: each inner node of a subcircuit has a level of its own.
    starts = {node: i % 7 / 14 for d in devices for i, node in enumerate(d[5].values())}
    used = {node for device in devices for node in device[3]} - set(pins.values())
    lines += [f".ic v({node})={starts.get(node, 0) * args.vdd}" for node in sorted(used)]
    out = pins[f"dout{args.ports[1]}[{args.bit}]"]
    lines += [f"vdd vdd 0 {args.vdd}", f"rdefect {ends[0]} {ends[1]} OHMS", f".save v({out})"]
    lines += [f".tran {args.period / 140} {len(SEQUENCE) * args.period * 1.001}"]
    for i, step in enumerate(SEQUENCE):
        if step[0] == "r":
            lines.append(f".measure tran read{i} find v({out}) at={(i + 2) * args.period}")
    return "\n".join(lines + [".end", ""])


def run(deck, ohms, args):
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/deck.sp", "w", encoding="utf-8") as file:
            file.write(deck.replace("OHMS", str(ohms)))
        with open(f"{folder}/.spiceinit", "w", encoding="utf-8") as file:
            file.write("set num_threads=1\n")
        done = subprocess.run(
            ["ngspice", "-b", "deck.sp"], cwd=folder, capture_output=True, text=True, check=False
        )
    reads = re.findall(r"^read(\d+)\s*=\s*(\S+)", done.stdout, re.M)
    if len(reads) != sum(step[0] == "r" for step in SEQUENCE):
        sys.exit(f"ngspice gave no result:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    good = all((float(v) > args.vdd / 2) == (SEQUENCE[int(i)] == "r1") for i, v in reads)
    shown = " ".join(f"{SEQUENCE[int(i)]}={float(v):.2f}" for i, v in reads)
    print(f"{ohms:g} {'passes' if good else 'fails'} {shown}", flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("netlist", help="its last subcircuit is the memory")
    parser.add_argument("-m", "--models", action="append", required=True)
    parser.add_argument("--vdd", type=float, required=True)
    parser.add_argument("--period", type=float, required=True)
    parser.add_argument("--cell", required=True, help="the end of the victim's path, joined by _")
    parser.add_argument("--address", type=int, required=True)
    parser.add_argument("--bit", type=int, required=True)
    parser.add_argument("--ports", type=int, nargs=2, default=[0, 0], metavar=("WRITE", "READ"))
    parser.add_argument("--park", type=int, help="the address of idle ports")
    parser.add_argument(
        "--cross",
        action="store_true",
        help="keep only its row and its column; wrong if a replica line is made of the same cell",
    )
    defect = parser.add_mutually_exclusive_group(required=True)
    defect.add_argument("--between", nargs=2, metavar="NET", help="two of the cell's nets")
    defect.add_argument(
        "--open",
        nargs=2,
        metavar=("NET", "DEVICES"),
        help="part a net from the cell's devices A,B, or from all 'gates' in the memory",
    )
    parser.add_argument("ohms", type=float, nargs="+")
    args = parser.parse_intermixed_args()
    deck = make_deck(args)
    for ohms in args.ohms:
        run(deck, ohms, args)


main()
