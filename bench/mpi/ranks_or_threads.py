#!/usr/bin/env python3
"""Measures two MPI ranks against two threads on this machine, and prints a Markdown table."""

import argparse
import filecmp
import json
import math
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# A built-in case, its grid, and the steps within which the JIT is done.
CASES = [("vortex", [1024, 1024], 200), ("taylor-green", [96, 96, 96], 40)]
LONG_RUN = 3


def stepping_seconds(command, case, cells, steps, out):
    settings = [f"grid.cells={cells}", f"time.max_steps={steps}", "output.formats=['npz']"]
    flags = [word for setting in settings for word in ("--set", setting)]
    flags += ["--kernels", "vector", "--out", out, "--force", "--quiet"]
    subprocess.run([*command, ROOT / "cases" / f"{case}.toml", *flags], check=True)
    summary = json.loads((out / "summary.json").read_text())
    if summary["steps"] != steps or summary["ranks"] * summary["threads"] != 2:
        raise SystemExit(f"{case} did not take {steps} steps on two cores: {summary}")
    return summary["seconds"]


def measure(commands, case, cells, steps, repeats, scratch):
    """Each command's median seconds for a short and a long run. They take turns, against drift."""
    lengths = (steps, LONG_RUN * steps)
    seconds = {(name, length): [] for name in commands for length in lengths}
    for _ in range(repeats):
        for (name, length), times in seconds.items():
            times.append(stepping_seconds(commands[name], case, cells, length, scratch / name))
    if not filecmp.cmp(*(scratch / name / "final.npz" for name in commands), shallow=False):
        raise SystemExit(f"{case}: ranks and threads gave different fields")
    return [[statistics.median(seconds[name, n]) for n in lengths] for name in commands]


def print_row(case, cells, span, steps, on_threads, on_ranks):
    updates = steps * math.prod(cells) / 1e6
    grid = " x ".join(map(str, cells))
    rates = f"{updates / on_threads:.1f} | {updates / on_ranks:.1f}"
    print(f"| `{case}`, {grid} | {span} | {rates} | {on_threads / on_ranks:.0%} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mpirun", default="mpiexec.mpich", help="the launcher, with its options")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the numbers of steps")
    options = parser.parse_args()
    pond = [ROOT / "pond", "run", "--threads"]
    commands = {
        "threads": [*pond, "2"],
        "ranks": [*shlex.split(options.mpirun), "-np", "2", *pond, "1"],
    }
    print("| Case | Steps | Two threads, MCUPS | Two ranks, MCUPS | Ranks over threads |")
    print("|---|---|--:|--:|--:|")
    for case, cells, warm_up in CASES:
        first = max(1, round(options.scale * warm_up))
        last = LONG_RUN * first
        with tempfile.TemporaryDirectory() as scratch:
            both = measure(commands, case, cells, first, options.repeats, Path(scratch))
        print_row(case, cells, f"1 to {last}", last, *(long for _, long in both))
        warm = (long - short for short, long in both)
        print_row(case, cells, f"{first + 1} to {last}", last - first, *warm)


if __name__ == "__main__":
    main()
