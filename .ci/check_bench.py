#!/usr/bin/python3
"""Runs the doctests of the benchmark scripts, and tries bench/regressions on a result of bench/jmh.

Needs NumPy and Matplotlib.
"""

import copy
import doctest
import json
import subprocess
import sys
import tempfile
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from pathlib import Path

from numpy.testing import assert_equal

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = [ROOT / "bench", ROOT / "bench/athena", ROOT / "profiles"]


def run_doctests():
    """Scripts have no suffix, so `python -m doctest` would take them for plain text."""
    sys.path[:0] = map(str, FOLDERS)
    for path in sorted(path for folder in FOLDERS for path in folder.iterdir()):
        if path.is_file() and path.suffix in ("", ".py") and ">>> " in path.read_text():
            loader = SourceFileLoader(path.stem, str(path))
            module = sys.modules[path.stem] = module_from_spec(spec_from_loader(path.stem, loader))
            loader.exec_module(module)
            failed, tried = doctest.testmod(module)
            assert_equal((failed, tried > 0), (0, True), str(path))
            print(f"{tried} doctests pass in {path.relative_to(ROOT)}")


def with_times(results, factor):
    """The results with error bars of 1%, and the last one's time multiplied by a factor."""
    results = copy.deepcopy(results)
    for result in results:
        time = result["secondaryMetrics"].get("cells", result["primaryMetric"])
        time["score"] *= factor if result is results[-1] else 1
        time["scoreError"] = time["score"] / 100
    return json.dumps(results)


def check_regressions(results):
    with tempfile.TemporaryDirectory() as folder:
        old, new = Path(folder, "old.json"), Path(folder, "new.json")
        old.write_text(with_times(results, 1))
        for factor, code, verdict in (1.2, 1, "SLOWER"), (1.04, 0, "same"), (0.8, 0, "faster"):
            new.write_text(with_times(results, factor))
            run = subprocess.run([ROOT / "bench/regressions", old, new], capture_output=True, text=True)
            verdicts = [row.split("|")[-2].strip() for row in run.stdout.splitlines()[2:]]
            expected = ["same"] * (len(results) - 1) + [verdict]
            assert_equal((run.returncode, verdicts), (code, expected), run.stderr)
    print(f"bench/regressions finds the one change among {len(results)} benchmarks")


if __name__ == "__main__":
    run_doctests()
    check_regressions(json.loads(Path(sys.argv[1]).read_text()))
