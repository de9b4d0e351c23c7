"""Runs a user's Athena++ binary, built with pond_flows.cpp, on the flows of the comparison."""

import array
import math
import sys
import tempfile
from pathlib import Path

from launcher import execute

TRIAL_STEPS = 4
PLM = {"integrator": "vl2", "xorder": 2}
PPM = {"integrator": "rk3", "xorder": 3}
VARIABLES = "rho", "ux", "uy", "uz", "p"


def waves(cells, viscosity):
    """The input for bench/waves.toml. Athena++'s diffusivities are kinematic, and density is near 1."""
    return {
        "mesh": mesh(cells, [(0, 1)] * 3, "periodic"),
        "time": {"tlim": 1e9, "cfl_number": 0.4 if len(cells) == 2 else 0.3},
        "hydro": {"gamma": 1.4},
        "problem": {"flow": "waves", "nu_iso": viscosity, "kappa_iso": viscosity},
    }


def jet(cells):
    """The input for cases/jet-mach80.toml, with as many snapshots."""
    return {
        "mesh": mesh(cells, [(0, 2), (-0.5, 0.5), (0, 1)], "outflow") | {"ix1_bc": "user"},
        "time": {"tlim": 0.07, "cfl_number": 0.4},
        "hydro": {"gamma": 5 / 3},
        "problem": {"flow": "jet"},
        "output1": {"file_type": "vtk", "variable": "prim", "dt": 0.01},
        "output2": {"file_type": "hst", "dt": 0.07},
    }


def mesh(cells, extents, boundary):
    keys = {}
    for axis, (count, (low, high)) in enumerate(zip([*cells, 1, 1][:3], extents), start=1):
        keys |= {f"nx{axis}": count, f"x{axis}min": low, f"x{axis}max": high}
        keys |= {f"ix{axis}_bc": boundary, f"ox{axis}_bc": boundary}
    return keys


def blockings(flow):
    """The whole grid as one mesh block, and blocks that suit the caches better."""
    cells = [flow["mesh"][f"nx{axis}"] for axis in (1, 2, 3)]
    for parts in ([1, 1, 1], [1, 4, 4] if cells[2] > 1 else [4, 5, 1]):
        if all(n % p == 0 and (p == 1 or n // p >= 4) for n, p in zip(cells, parts)):
            yield {f"nx{axis + 1}": cells[axis] // parts[axis] for axis in range(3)}


class Athena:
    def __init__(self, binary):
        self.binary = Path(binary).resolve()

    def rate(self, flow, seconds):
        """Million cell updates a second, by Athena++'s own clock around its main loop."""
        rate, blocks = self.fastest_blocks(flow)
        cells = flow["mesh"]["nx1"] * flow["mesh"]["nx2"] * flow["mesh"]["nx3"]
        steps = max(TRIAL_STEPS, round(seconds * 1e6 * rate / cells))
        return self.rate_over(steps, flow, blocks)

    def seconds(self, flow):
        """The time of the whole process."""
        return self.finish(flow).seconds

    def solve(self, flow):
        """The process, and each variable's final values with x fastest."""
        with tempfile.TemporaryDirectory() as folder:
            final = Path(folder, "final")
            run = self.finish(flow | {"problem": flow["problem"] | {"final": final}})
            if not final.exists():
                sys.exit(f"{self.binary} wrote no final state. Build it with this pond_flows.cpp.")
            values = array.array("d", final.read_bytes())
        if not all(map(math.isfinite, values)):
            sys.exit(f"The flow diverged in {self.binary}.")
        cells = len(values) // len(VARIABLES)
        return run, {name: values[n * cells : (n + 1) * cells] for n, name in enumerate(VARIABLES)}

    def finish(self, flow):
        run = self.run(flow, flow.get("meshblock") or self.fastest_blocks(flow)[1], steps=-1)
        if "Terminating on time limit" not in run.output:
            sys.exit(f"{run.output}\n{self.binary} did not reach the end of the flow.")
        return run

    def fastest_blocks(self, flow):
        silent = {name: keys for name, keys in flow.items() if not name.startswith("output")}
        trials = [(self.rate_over(TRIAL_STEPS, silent, b), b) for b in blockings(flow)]
        return max(trials, key=lambda trial: trial[0])

    def rate_over(self, steps, flow, blocks):
        return 1e-6 * self.run(flow, blocks, steps).number("zone-cycles/cpu_second =")

    def run(self, flow, blocks, steps):
        tables = flow | {"job": {"problem_id": "flow"}, "meshblock": blocks}
        tables["time"] = PLM | flow["time"] | {"nlim": steps, "ncycle_out": 0}
        with tempfile.TemporaryDirectory() as folder:
            with open(Path(folder, "input"), "w") as file:
                for name, keys in tables.items():
                    print(f"<{name}>", *(f"{k} = {v}" for k, v in keys.items()), sep="\n", file=file)
            run = execute([self.binary, "-i", "input"], cwd=folder)
            # After most of its errors, Athena++ exits with 0.
            if "Terminating on" not in run.output:
                sys.exit(f"{run.output}\n{self.binary} refused the flow. See bench/README.md.")
            # Athena++ steps on through NaN, and may then finish early.
            if any("nan" in history.read_text() for history in Path(folder).glob("*.hst")):
                sys.exit(f"The flow diverged in {self.binary}.")
            return run

    def require_flows(self):
        configuration = execute([self.binary, "-c"]).output
        if "pond_flows" not in configuration:
            sys.exit(f"{self.binary} was not built with --prob pond_flows. See bench/README.md.")
