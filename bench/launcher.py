"""What the benchmark and profile scripts share: running ./pond, and printing tables."""

import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
POND = os.environ.get("POND", ROOT / "pond")
WAVES = ROOT / "bench/waves.toml"
TOOLS = ROOT / "bench/target/lib"


@dataclass
class Process:
    """A process that has ended well."""

    output: str
    seconds: float
    peak_bytes: int

    def number(self, label):
        """The number that follows a label in the output."""
        found = re.search(re.escape(label) + r"\s*([-+.\deE]+)", self.output)
        if not found:
            sys.exit(f"{self.output}\nFound no '{label}' in this output.")
        return float(found[1])


def execute(command, **options):
    """Runs a command. If it fails, shows its output and ends the script."""
    command = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        start = time.perf_counter()
        try:
            child = subprocess.Popen(command, stdout=log, stderr=log, **options)
        except OSError as error:
            sys.exit(f"Cannot run {command[0]}: {error.strerror}.")
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    if child.returncode:
        sys.exit(f"{output}\n{' '.join(command)} ended with code {child.returncode}.")
    return Process(output, seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def environment(*jvm_options):
    """This environment, with further options for the launcher's JVM."""
    options = " ".join([os.environ.get("POND_JAVA_OPTS", ""), *jvm_options])
    return {**os.environ, "POND_JAVA_OPTS": options}


def pond(*arguments, settings=None, jvm=()):
    overrides = [f"--set={key}={value}" for key, value in (settings or {}).items()]
    return execute([POND, *arguments, *overrides], env=environment(*jvm))


def java():
    """The JDK, class path and JVM options that ./pond uses. This builds pond if need be."""
    shown = pond("--version", jvm=["-XshowSettings:properties", "-XX:+PrintVMOptions"]).output
    jdk = Path(re.search(r"java\.home = (.*)", shown)[1], "bin")
    class_path = re.search(r"java\.class\.path = (.*(\n {8}.*)*)", shown)[1].split("\n" + 8 * " ")
    flags = re.findall(r"VM option '(?!AOTCache|\+PrintVMOptions)(.*)'", shown)
    properties = re.findall(r"^ +((?:pond|jdk\.incubator)\.\S+) = (.*)", shown, re.MULTILINE)
    options = [f"-XX:{flag}" for flag in flags] + [f"-D{key}={value}" for key, value in properties]
    # pond's own main class loads this module by itself. Without it, other programs get the scalar twin.
    return jdk, class_path, [*options, "--add-modules=jdk.incubator.vector"]


def box(cells):
    """The settings that put waves.toml on a grid of two or three axes."""
    settings = {"grid.cells": list(cells), "grid.lower": [0] * len(cells), "grid.upper": [1] * len(cells)}
    if len(cells) == 3:
        settings["initial.uz"] = '"0.3 * sin(2 * pi * z) * cos(2 * pi * x)"'
    return settings


def waves(cells, settings, seconds, threads=1, jvm=()):
    """Runs `pond bench` on waves.toml."""
    options = [f"--threads={threads}", f"--seconds={seconds}"]
    run = pond("bench", WAVES, *options, settings=box(cells) | settings, jvm=jvm)
    for warning in re.findall(r"pond: warning.*", run.output):
        say(warning)
    return run


def fetch_tools():
    """Has Maven put the jars that pom.xml names in TOOLS."""
    pom, stamp = ROOT / "bench/pom.xml", TOOLS / "fetched"
    if not stamp.exists() or stamp.stat().st_mtime < pom.stat().st_mtime:
        for jar in TOOLS.glob("*.jar"):
            jar.unlink()
        execute(["mvn", "--batch-mode", "--quiet", "--file", pom, "dependency:copy-dependencies"])
        stamp.touch()


def say(message):
    print(message, file=sys.stderr, flush=True)


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*titles):
    print_row(*titles)
    print("|---" * len(titles) + "|")
