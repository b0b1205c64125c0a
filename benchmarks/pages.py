"""Time the service's pages on a year of minutes: `python -m benchmarks.pages`."""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx
import psutil

from benchmarks import data

SPANS = {
    "a month": ("03-01", "04-01"),
    "a day": ("03-01", "03-02"),
    "ten minutes": ("03-01T12:00", "03-01T12:10"),
}


def upload(client: httpx.Client, folder: Path, years: int, flickering: bool) -> str:
    """Have the service check a synthetic log, and return the address of the result."""
    log = folder / "log.csv"
    data.make_log(years, flickering).write_csv(log)
    project = data.write_variant(data.write_project(log, years), "project", data.add_methodology)
    files = [("files", (path.name, path.read_bytes())) for path in (project, log)]
    accepted = client.post("/api/checks", files=files).raise_for_status().json()
    check = f"/checks/{accepted['id']}"
    while (state := client.get(f"/api{check}").json())["status"] in ("queued", "running"):
        time.sleep(1)
    if state["status"] != "done":
        sys.exit(state["message"])
    return check


def addresses(client: httpx.Client, check: str) -> dict[str, str]:
    findings = client.get(f"/api{check}/findings").raise_for_status().json()
    commonest = max(findings, key=lambda found: found["episodes"])
    finding, year = f"{check}/findings/{commonest['id']}", data.FIRST_YEAR
    return {
        "Summary": check,
        "Findings": f"{check}/findings",
        f"A finding that occurs {commonest['episodes']:,} times": finding,
        "Readings, the whole period": f"{check}/readings",
        **{
            f"Readings, {name}": f"{check}/readings?from={year}-{start}&to={year}-{end}"
            for name, (start, end) in SPANS.items()
        },
    }


def measure(client: httpx.Client, server: psutil.Process, address: str, repeats: int) -> str:
    """Return the median time on the clock, the server's mean processor time, and the size."""
    seconds, before = [], sum(server.cpu_times()[:2])
    for _ in range(repeats):
        page = client.get(address).raise_for_status()
        seconds.append(page.elapsed.total_seconds())
    processor = (sum(server.cpu_times()[:2]) - before) / repeats
    return (
        f"{statistics.median(seconds):.2f} s | {processor:.2f} s | {len(page.content) // 1000} kB"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--years", type=int, default=1)
    parser.add_argument("--flickering", action="store_true", help="With 50,000 flame-outs")
    parser.add_argument("--repeats", type=int, default=9)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "checker", "serve", "--port", "0", "--workers", "1"]
        command += ["--data", f"{folder}/data"]
        with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                [home] = re.findall(r"http://127\.0\.0\.1:\d+", server.stdout.readline())
                with httpx.Client(base_url=home, timeout=600, trust_env=False) as client:
                    check = upload(client, Path(folder), options.years, options.flickering)
                    print("| Page | On the clock | Processor | Size |\n|---|---|---|---|")
                    for name, address in addresses(client, check).items():
                        print(f"| {name} | {measure(client, server, address, options.repeats)} |")
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
