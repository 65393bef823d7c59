"""Fetching one address, with retries, and with limits on time and size."""

import time
from collections.abc import Callable, Mapping
from typing import TypeVar

from ode_model.files.text import MEGABYTE

READ_TIMEOUT = 60.0  # seconds without a byte; WHO's server writes each file on request
TOTAL_TIMEOUT = 600.0  # seconds for a whole reply
MAX_BYTES = 50 * MEGABYTE
RETRY_DELAYS = (1.0, 3.0, 9.0)  # seconds before each further attempt
_RETRIED_STATUSES = (429, 500, 502, 503, 504)  # a busy server, or a gateway that cannot reach it

Result = TypeVar("Result")


class DownloadError(Exception):
    """What went wrong at which address, as a sentence without its full stop."""


class TransientError(DownloadError):
    """The same request may succeed in a moment."""


def fetch(url: str, query: Mapping[str, str | int], read: Callable[[bytes], Result]) -> Result:
    """What `read` makes of the reply.

    A reply that states no length looks whole wherever its connection is dropped. Only `read` can
    tell, and it raises `TransientError` to have the reply fetched again.
    """
    for delay in RETRY_DELAYS:
        try:
            return read(_fetch_once(url, query))
        except TransientError:
            time.sleep(delay)
    return read(_fetch_once(url, query))


def _fetch_once(url: str, query: Mapping[str, str | int]) -> bytes:
    import requests

    body, deadline = bytearray(), time.monotonic() + TOTAL_TIMEOUT
    try:
        with requests.get(url, params=dict(query), timeout=READ_TIMEOUT, stream=True) as reply:
            if reply.status_code != requests.codes.ok:
                kind = TransientError if reply.status_code in _RETRIED_STATUSES else DownloadError
                raise kind(f"{url} answered with status {reply.status_code}")
            for part in reply.iter_content(1 << 16):
                body += part
                if len(body) > MAX_BYTES or time.monotonic() > deadline:
                    raise DownloadError(f"{url} sent far more, or for far longer, than it should")
    except requests.Timeout:
        raise TransientError(f"{url} did not answer within {READ_TIMEOUT:g} seconds") from None
    except requests.RequestException as error:
        # requests raises SSLError also for a connection that is dropped while it is being secured.
        if isinstance(error, requests.exceptions.SSLError) and "certificate" in str(error).lower():
            raise DownloadError(f"{url} has a certificate that cannot be verified here") from None
        broke = body or isinstance(error, requests.exceptions.ChunkedEncodingError)
        problem = "broke off its reply" if broke else "cannot be reached, or fell silent"
        raise TransientError(f"{url} {problem}") from None
    if not body:
        raise TransientError(f"{url} sent an empty reply")
    if body.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<"):
        raise DownloadError(f"{url} sent a web page in place of data")
    return bytes(body)
