"""Generate the data, run each command in turn, and print the table of docs/performance.md."""

import argparse
import json
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path

import psutil

HERE = Path(__file__).parent
GHGCHECK = [str(Path(sys.executable).with_name("ghgcheck"))]
REPORT, CHECK = "`check`, with every default output", "`check --json`"
PECOS, FLOOR = "Pecos", "Floor"

Commands = dict[str, list[str]]


def prepare(folder: Path, years: int, pecos: str) -> Commands:
    """Write the logs and project files into `folder`, and return the commands to time."""
    import polars as pl

    from benchmarks import data

    def check(project: Path) -> list[str]:
        return [*GHGCHECK, "check", str(project), "--json"]

    def report(project: Path) -> list[str]:
        return [*GHGCHECK, "check", str(project), "--out", str(folder / f"{project.stem} report")]

    log, frame = folder / "log.csv", data.make_log(years)
    frame.write_csv(log)
    data.write_daily_files(frame, folder)
    # The claim is set to agree, as most do. One that does not is timed on its own.
    first = subprocess.run(check(data.write_project(log, years)), capture_output=True, check=False)
    mass = json.loads(first.stdout)["streams"][0]["mass_t"]
    project = data.write_project(log, years, mass)
    commands = {
        REPORT: report(project),
        CHECK: check(project),
        PECOS: [pecos, str(HERE / "with_pecos.py"), str(log)],
        FLOOR: [sys.executable, str(HERE / "floor.py"), str(log)],
    }
    for name, change in [
        ("with TOOL06 and ACM0001", data.add_methodology),
        ("a claim to explain", data.claim_too_much),
        ("daily files", data.read_daily_files),
    ]:
        commands[f"{CHECK}, {name}"] = check(data.write_variant(project, name, change))
    if years == 1:
        semicolons, workbook = folder / "semicolons.csv", folder / "log.xlsx"
        stamps = pl.col("timestamp").str.to_datetime()
        frame.with_columns(stamps.dt.strftime("%d.%m.%Y %H:%M")).write_csv(
            semicolons, separator=";", decimal_comma=True
        )
        frame.with_columns(stamps).write_excel(workbook)
        for name, path in [("semicolons and decimal commas", semicolons), ("xlsx", workbook)]:
            commands[f"{CHECK}, {name}"] = check(data.write_project(path, years, mass))
        data.make_log(years, flickering=True).write_csv(folder / "flickering.csv")
        flickering = data.write_project(folder / "flickering.csv", years)
        commands[f"{REPORT}, 50,000 flame-outs"] = report(flickering)
    return commands


def run_once(command: list[str]) -> tuple[float, float]:
    """Seconds on the clock, and the peak resident memory in GB."""
    if "--out" in command:  # an earlier report would be hashed first, to see if it was edited
        shutil.rmtree(command[-1], ignore_errors=True)
    began = time.perf_counter()
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        errors.seek(0)
        said = errors.read().decode()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1) or "Traceback" in said:
        sys.exit(f"{' '.join(command)} failed:\n{said}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9


def measure(commands: Commands, repeats: int) -> dict[str, tuple[float, float]]:
    """The median time and the highest peak. Commands take turns, so that drift hits all alike."""
    rounds = [{name: run_once(line) for name, line in commands.items()} for _ in range(repeats)]
    return {
        name: (statistics.median(r[name][0] for r in rounds), max(r[name][1] for r in rounds))
        for name in commands
    }


def print_table(results: dict[int, dict[str, tuple[float, float]]]) -> None:
    def line(label: str, cells: list[str]) -> None:
        print(f"| {label} | {' | '.join(cells)} |")

    line("", [f"{years} year{'s' * (years > 1)}" for years in results])
    line("---", ["---"] * len(results))
    for name in dict.fromkeys(name for result in results.values() for name in result):
        pairs = [result.get(name) for result in results.values()]
        line(name, [f"{pair[0]:.1f} s, {pair[1]:.2f} GB" if pair else "" for pair in pairs])
    times = [{name: pair[0] for name, pair in result.items()} for result in results.values()]
    for name in (REPORT, CHECK):
        line(f"{name}, against Pecos", [f"{time[name] / time[PECOS]:.2f}" for time in times])


def stolen_and_busy() -> tuple[float, float]:
    """Processor seconds so far. A virtual machine's host may give some of them to others."""
    times = psutil.cpu_times()
    return getattr(times, "steal", 0.0), times.user + times.system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pecos", required=True, help="A Python that has Pecos 1.0")
    parser.add_argument("--years", type=int, nargs="+", default=[1, 10])
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    results, before = {}, stolen_and_busy()
    for years in options.years:
        with tempfile.TemporaryDirectory() as folder:
            # In a process of its own, since a child's peak memory starts from its parent's.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                commands = pool.submit(prepare, Path(folder), years, options.pecos).result()
            results[years] = measure(commands, options.repeats)
            if years == 1:  # Five runs this short can give a ratio that is a fifth off.
                compared = {name: commands[name] for name in (REPORT, CHECK, PECOS)}
                results[years] |= measure(compared, options.repeats * 5)
    print_table(results)
    with tempfile.TemporaryDirectory() as folder:
        demo = measure({"demo": [*GHGCHECK, "demo", "--to", folder]}, options.repeats)["demo"]
    help_time = measure({"help": [*GHGCHECK, "--help"]}, 9)["help"][0]
    print(f"\n`ghgcheck demo`: {demo[0]:.1f} s. `ghgcheck --help`: {help_time:.2f} s")
    stolen, busy = (now - then for now, then in zip(stolen_and_busy(), before, strict=True))
    print(f"Processor time taken away by the host: {stolen / (stolen + busy):.0%}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(f"{name} {version(name)}" for name in ("polars", "pandera", "weasyprint")))


if __name__ == "__main__":
    main()
