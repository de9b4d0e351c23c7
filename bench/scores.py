"""Reads the JSON that bench/jmh saves, and judges changes."""

import json
import math
import sys
from dataclasses import dataclass


@dataclass
class Score:
    """Nanoseconds a cell, with half of JMH's 99.9% interval: NaN below three iterations."""

    time: float
    error: float
    allocated: float
    operation: str

    def __str__(self):
        return f"{self.time:.2f}" + ("" if math.isnan(self.error) else f" ± {self.error:.2f}")


def verdict(old, new, tolerance):
    """A change counts if the error bars do not overlap, and it exceeds the tolerance.

    >>> old = Score(10, 1, 0, "cell")
    >>> [verdict(old, Score(time, 1, 0, "cell"), 0.05) for time in (7, 9, 11.9, 12.1)]
    ['faster', 'same', 'same', 'SLOWER']
    >>> verdict(old, Score(12.1, 1, 0, "cell"), 0.3)
    'same'
    >>> verdict(old, Score(20, math.nan, 0, "cell"), 0.05)
    'no error bars'
    """
    if math.isnan(old.error + new.error):
        return "no error bars"
    if abs(new.time - old.time) <= max(old.error + new.error, tolerance * old.time):
        return "same"
    return "SLOWER" if new.time > old.time else "faster"


def read(path):
    """The scores by benchmark and parameters."""
    try:
        return {key(result): score(result) for result in json.loads(path.read_text())}
    except OSError as error:
        refuse(f"Cannot read {path}: {error.strerror}.")
    except (ValueError, KeyError, TypeError):
        refuse(f"{path} is not a result of bench/jmh.")


def refuse(message):
    print(message, file=sys.stderr)
    sys.exit(2)


def key(result):
    return result["benchmark"].rpartition(".")[2], ", ".join(result["params"].values())


def score(result):
    others = result["secondaryMetrics"]
    time = others.get("cells", result["primaryMetric"])
    allocated = others["gc.alloc.rate.norm"]["score"]
    operation = "step" if "cells" in others else "cell"
    return Score(time["score"], float(time["scoreError"]), allocated, operation)
