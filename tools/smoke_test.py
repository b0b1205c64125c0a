"""Use each command of an installed ghgcheck once, as a quick sign that its libraries work.

It needs nothing but ghgcheck, so `make lowest` can run it at the lowest versions allowed.
"""

import json
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

GHGCHECK = [sys.executable, "-m", "checker"]
PATIENCE = 300  # seconds


def run(folder: Path, *words: str) -> None:
    """Run a command. Exit code 1 is a verdict, and so it is no failure here."""
    done = subprocess.run([*GHGCHECK, *words], cwd=folder, capture_output=True, text=True)
    if done.returncode not in (0, 1) or "Traceback" in done.stderr:
        sys.exit(f"ghgcheck {' '.join(words)} failed:\n{done.stderr}")
    print(f"ghgcheck {' '.join(words)}: ok")


def use_the_service(folder: Path, project: Path) -> None:
    """Upload a project's files to a service of our own, and wait for its check."""
    command = [*GHGCHECK, "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            announced = re.search(r"http://\S+", server.stdout.readline())
            if announced is None:
                sys.exit("ghgcheck serve did not start.")
            urllib.request.urlopen(announced[0]).read()
            checks = f"{announced[0].rstrip('/')}/api/checks"
            check = json.load(urllib.request.urlopen(upload(checks, project)))
            deadline = time.monotonic() + PATIENCE
            while check.get("status", "queued") in ("queued", "running"):
                if time.monotonic() > deadline:
                    break
                time.sleep(0.5)
                check = json.load(urllib.request.urlopen(f"{checks}/{check['id']}"))
        finally:
            server.terminate()
    if check["status"] != "done":
        sys.exit(f"The service did not finish the check: {check}")
    print("ghgcheck serve: ok")


def upload(address: str, project: Path) -> urllib.request.Request:
    """Return the request that sends the files of a project's folder."""
    body = b""
    for file in filter(Path.is_file, project.iterdir()):
        heading = f'Content-Disposition: form-data; name="files"; filename="{file.name}"'
        body += f"--boundary\r\n{heading}\r\n\r\n".encode() + file.read_bytes() + b"\r\n"
    kind = {"Content-Type": "multipart/form-data; boundary=boundary"}
    return urllib.request.Request(address, body + b"--boundary--\r\n", kind)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, landfill = Path(name), "ghgcheck-demo/landfill"
        run(folder, "demo")
        run(folder, "demo", "charcoal")
        run(folder, "demo", "landfill")
        run(folder, "check", f"{landfill}/project.yaml", "--workbook", "--out", "out")
        run(folder, "verify", "out/report.pdf", f"{landfill}/project.yaml")
        run(folder, "diff", "out/report.pdf", "out/result.json")
        run(folder, "init", f"{landfill}/flare-log.csv", "--out", "draft.yaml")
        run(folder, "rules", "cdm-tool08-v03")
        use_the_service(folder, folder / landfill)


if __name__ == "__main__":
    main()
