"""Listen, and serve until told to stop."""

import logging
import socket
from collections.abc import Callable
from contextlib import closing

import uvicorn

from checker.errors import InputError
from checker.service.jobs.store import Store
from checker.service.settings import Settings
from checker.service.web.app import create_app

_GRACE = 5  # seconds that requests get to end when the server stops


def serve(settings: Settings, announce: Callable[[str], None]) -> None:
    """`announce` is given the address, once connections to it are accepted."""
    with closing(Store(settings.data, settings.queue)) as store, _listen(settings) as listener:
        app = create_app(settings, store)
        logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
        logging.getLogger(__package__).setLevel(logging.INFO)
        config = uvicorn.Config(
            app, log_config=None, server_header=False, ws="none", timeout_graceful_shutdown=_GRACE
        )
        host, port = listener.getsockname()[:2]
        host = socket.gethostname() if host in ("0.0.0.0", "::") else host
        announce(f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}")
        uvicorn.Server(config).run([listener])


def _listen(settings: Settings) -> socket.socket:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        return socket.create_server((settings.host, settings.port), family=family)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(
            f"cannot listen on {settings.host}, port {settings.port}: {cause}. "
            "Choose another with --host or --port."
        ) from error
