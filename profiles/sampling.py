"""Samples the stacks of ./pond with async-profiler."""

import platform
import re
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "bench"))

import launcher

TIMED_STEPS = "Meter.rate"
LIBRARIES = {
    ("Linux", "x86_64"): "linux-x64",
    ("Linux", "aarch64"): "linux-arm64",
    ("Darwin", "x86_64"): "macos",
    ("Darwin", "arm64"): "macos",
}


def sample(run, warm):
    """Calls run with the JVM options that attach the profiler. Returns a count for each stack.

    If warm, keeps only the steps that `pond bench` times.
    """
    system = (platform.system(), platform.machine())
    if system not in LIBRARIES:
        sys.exit(f"async-profiler has no library for {' on '.join(system)}.")
    launcher.fetch_tools()
    with tempfile.TemporaryDirectory() as folder:
        with zipfile.ZipFile(launcher.TOOLS / "async-profiler.jar") as jar:
            library = jar.extract(f"{LIBRARIES[system]}/libasyncProfiler.so", folder)
        file = Path(folder, "stacks")
        # A CPU timer needs neither privileges nor hardware counters.
        agent = f"-agentpath:{library}=start,event=itimer,interval=2ms,collapsed,file={file}"
        run([agent, "-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"])
        lines = file.read_text(errors="replace").splitlines()
    stacks = Counter()
    for line in lines:
        frames, _, count = line.rpartition(" ")
        stack = shortened(frames.split(";"))
        if not warm:
            stacks[stack] += int(count)
        elif TIMED_STEPS in stack:
            stacks[stack[stack.index(TIMED_STEPS) :]] += int(count)
    if not stacks:
        sys.exit("The profiler took no samples. Let the case run for longer.")
    return stacks


def shortened(frames):
    """Drops packages, serial numbers, and the Vector API, whose methods are single instructions.

    >>> shortened(["pond/a/ThreadPool$$Lambda.0x1f.run", "pond/b/Vector_Flux_3.move_12",
    ...            "jdk/incubator/vector/DoubleVector.add", "java/util/Objects.checkIndex"])
    ('Vector_Flux.move',)
    """
    names = []
    for frame in frames:
        if frame.startswith("jdk/incubator/vector/"):
            break
        if "$$Lambda" not in frame and ".lambda$" not in frame:
            name = re.sub(r"[./]0x[0-9a-f]+", "", frame).rpartition("/")[2]
            names.append(re.sub(r"_\d+\b", "", name))
    return tuple(names)
