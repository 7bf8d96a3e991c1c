"""Starts the server on loopback, and stops it with its workers."""

import asyncio
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from propdesign.errors import Fault, InputError
from propdesign.web import limits
from propdesign.web.guard import OwnPageOnly
from propdesign.web.pool import Pool
from propdesign.web.routes import application
from propdesign.workers import cores

_LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(8731, 8751)  # a browser keeps work in progress by the address, so that should not vary
_FEWEST_WORKERS, _MOST_WORKERS = 2, 4  # so that a long job never keeps a short one waiting


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, pool: Pool) -> None:
        super().__init__(config)
        self._pool = pool

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """The jobs end first, or their connections would be waited for."""
        await asyncio.to_thread(self._pool.close)
        await super().shutdown(sockets)


def serve_page(port: int | None, *, open_browser: bool, say: Callable[[str], None]) -> None:
    """Until Ctrl-C. Port 0 is any that is free."""
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        address, pool = f"http://{_LOOPBACK}:{port}/", Pool(min(max(cores(), _FEWEST_WORKERS), _MOST_WORKERS))
        try:
            config = uvicorn.Config(
                OwnPageOnly(application(pool), port),
                lifespan="off",
                ws="none",
                log_level="error",
                proxy_headers=False,
                limit_concurrency=limits.CONNECTIONS,
                timeout_graceful_shutdown=3,
            )
            say(f"The page is at {address} (Ctrl-C stops it)")
            if open_browser:  # on a thread, since a browser in a terminal would not return
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            with suppress(KeyboardInterrupt):
                _Server(config, pool).run([listener])
        finally:
            pool.close()


def _listening(port: int | None) -> socket.socket:
    for each in _USUAL_PORTS if port is None else [port]:
        try:
            return socket.create_server((_LOOPBACK, each))
        except OSError as error:
            cause = f"port {each} cannot be used ({str(error.strerror).partition(' (')[0]})"
    raise InputError("", Fault("--port", cause, "name another, or --port 0 for any that is free."))
