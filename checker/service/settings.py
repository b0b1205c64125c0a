"""Where the service listens, whom it lets in, and its limits."""

import ipaddress
from dataclasses import dataclass, field
from pathlib import Path

from checker.errors import InputError

MB = 1_000_000
MAX_FILES = 10_000  # in one upload, once it is unpacked
MAX_UNPACKED = 4_000 * MB
_SHORTEST_TOKEN = 16


@dataclass(frozen=True)
class Settings:
    data: Path = Path("ghgcheck-data")
    host: str = "127.0.0.1"
    port: int = 8000
    token: str | None = field(default=None, repr=False)
    allowed_hosts: tuple[str, ...] = ()
    workers: int = 2
    queue: int = 100  # checks that may be unfinished at once
    upload_mb: int = 1000
    seconds: int = 900
    memory_mb: int = 4000

    def __post_init__(self) -> None:
        if self.token is None:
            # A name of its own means that a proxy passes other machines' requests on.
            if names := [n for n in (self.host, *self.allowed_hosts) if not is_loopback(n)]:
                raise InputError(
                    f"other machines could reach the service at '{names[0]}', so it needs a token. "
                    f"Set GHGCHECK_TOKEN to a secret of at least {_SHORTEST_TOKEN} characters."
                )
        elif len(self.token) < _SHORTEST_TOKEN or not all("!" <= c <= "~" for c in self.token):
            raise InputError(
                f"the token needs at least {_SHORTEST_TOKEN} characters: Latin letters, digits "
                "and punctuation, with no spaces."
            )


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
