"""Start the service on 127.0.0.1, at a free port, and use it as a program would."""

import io
import os
import re
import socket
import subprocess
import sys
import threading
import time
import zipfile
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import httpx
import psutil
import uvicorn

import checker
from checker.service.jobs.store import Store
from checker.service.settings import Settings
from checker.service.web.app import create_app

PATIENCE = 240  # seconds: only a broken test on a busy machine waits this long
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "GHGCHECK_TOKEN"}
ENVIRONMENT["PYTHONPATH"] = str(Path(checker.__file__).parents[1])


def until(condition):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


def command(*words, cwd=None):
    return subprocess.run(
        [sys.executable, "-m", "checker", *map(str, words)],
        cwd=cwd,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )


def files_in(folder):
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def files_of(site):
    return files_in(site.save().parent)


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def words(response):
    """A page's text, without its markup."""
    return " ".join(re.sub(r"<[^>]*>", " ", response.text).split())


class Client(httpx.Client):
    def __init__(self, address, data):
        super().__init__(base_url=address, timeout=PATIENCE, trust_env=False)
        self.address, self.data = address, data

    def send_files(self, files, **fields):
        parts = [("files", (name, content)) for name, content in files.items()]
        return self.post("/api/checks", files=parts, data=fields)

    def start(self, files, **fields):
        response = self.send_files(files, **fields)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def state(self, id):
        return self.get(f"/api/checks/{id}").json()

    def finish(self, id):
        until(lambda: self.state(id)["status"] not in ("queued", "running"))
        return self.state(id)

    def check(self, files, **fields):
        return self.finish(self.start(files, **fields))

    def result(self, id):
        state = self.finish(id)
        assert state["status"] == "done", state["message"]
        return self.get(f"/api/checks/{id}/result.json").json()


@contextmanager
def process(data, *options):
    """The real command. The client's `server` is its process."""
    words = [sys.executable, "-m", "checker", "serve", "--port", "0", "--data", str(data), *options]
    with psutil.Popen(words, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            with Client(address, data) as client:
                client.server = server
                client.get("/healthz").raise_for_status()
                yield client
        finally:
            with suppress(psutil.NoSuchProcess):
                server.terminate()


def workers_of(server):
    return [child for child in server.children() if "spawn_main" in " ".join(child.cmdline())]


def ended(child):
    try:
        return child.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def thread(data, workers=0, **keys):
    """The app in this process, by default with no workers, so that checks stay queued.

    It listens on 127.0.0.1, whatever `host` says.
    """
    settings = Settings(data=data, workers=workers, **keys)
    with closing(Store(data, settings.queue)) as store:
        server = uvicorn.Server(uvicorn.Config(create_app(settings, store), log_config=None))
        with socket.create_server(("127.0.0.1", 0)) as listener:
            running = threading.Thread(target=server.run, args=([listener],))
            running.start()
            try:
                with Client(f"http://127.0.0.1:{listener.getsockname()[1]}", data) as client:
                    client.store = store
                    yield client
            finally:
                server.should_exit = True
                running.join()
