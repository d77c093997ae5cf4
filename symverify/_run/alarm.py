"""A time limit on work in Python that does not look at the clock itself."""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_AGAIN = 0.05  # seconds; an exception is lost if it is raised in a finaliser
_UNDISTURBED = ("z3.", "contextlib", __name__)  # half-made z3 objects complain when they are deleted


class Alarm(BaseException):
    """No handler of ordinary errors may swallow it."""


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Where there are no signals, the work is left to end by itself."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(_: int, frame: Any) -> None:
        if not (frame and frame.f_globals.get("__name__", "").startswith(_UNDISTURBED)):
            raise Alarm

    def lost(report: Any) -> None:
        if report.exc_type is not Alarm:
            hook(report)

    started, handler, hook = time.monotonic(), signal.signal(signal.SIGALRM, ring), sys.unraisablehook
    sys.unraisablehook = lost
    earlier, interval = signal.setitimer(signal.ITIMER_REAL, seconds, _AGAIN)
    try:
        yield
    finally:
        left = earlier and max(_AGAIN, earlier - (time.monotonic() - started))
        signal.setitimer(signal.ITIMER_REAL, left, interval)
        signal.signal(signal.SIGALRM, handler)
        sys.unraisablehook = hook
