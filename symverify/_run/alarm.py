"""A time limit on work in Python that does not look at the clock itself."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Alarm(BaseException):
    """No handler of ordinary errors may swallow it."""


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Where there are no signals, the work is left to end by itself."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise Alarm

    started, handler = time.monotonic(), signal.signal(signal.SIGALRM, ring)
    earlier, _ = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, earlier and max(1e-3, earlier - (time.monotonic() - started)))
        signal.signal(signal.SIGALRM, handler)
