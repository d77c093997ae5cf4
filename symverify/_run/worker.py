"""The inside of a worker process."""

from __future__ import annotations

import contextlib
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Sequence
from multiprocessing.connection import Connection

from symverify._document.claims import Claim
from symverify._results import say
from symverify._run.options import Options
from symverify._run.tasks import cut_short, describe, load_engine, perform

MEGABYTE = 2**20
_RECURSION_LIMIT = 20_000
_ALLOCATIONS_A_COLLECTION = 100_000
_STACK_BYTES = 100 * MEGABYTE
_PR_SET_PDEATHSIG = 1
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _KEPT_BY_MALLOC = -1, -3, 32 * MEGABYTE


def serve(connection: Connection, claims: Sequence[Claim] | None, options: Options) -> None:
    """Answer tasks until killed. `None` goes back first, to say that the imports are over."""
    _detach_from_terminal()
    _die_with_parent()
    _set_limits(options)
    with contextlib.suppress(EOFError, ConnectionError):
        if claims is None:
            claims = connection.recv()
        load_engine(options)
        connection.send(None)
        while True:
            answer = perform(connection.recv(), claims, options)
            try:
                message = pickle.dumps(answer)
            except Exception as error:
                message = pickle.dumps(cut_short(say("internal error"), error=describe(error)))
            connection.send_bytes(message)
            del answer
            gc.collect(1)
            gc.freeze()  # what outlives a task lies in a cache, and need not be searched again


def memory_of(pid: int) -> tuple[int, int]:
    """A process's virtual and resident bytes; zeros where the system does not tell."""
    try:
        with open(f"/proc/{pid}/statm", "rb", buffering=0) as file:
            virtual, resident = file.read(200).split()[:2]
    except (OSError, ValueError):
        return 0, 0
    page = os.sysconf("SC_PAGE_SIZE")
    return int(virtual) * page, int(resident) * page


def _detach_from_terminal() -> None:
    """Ctrl-C is the parent's business, and nothing that a library prints may enter a report."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    with contextlib.suppress(OSError):
        os.dup2(2, 1)


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is None:
        return
    if sys.platform == "linux":
        import ctypes

        # Unlike a watching thread, this also stops a computation that holds the interpreter's lock.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if not parent.is_alive():
            os._exit(1)
    else:

        def watch() -> None:
            parent.join()
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()


def _set_limits(options: Options) -> None:
    sys.setrecursionlimit(_RECURSION_LIMIT)
    sys.set_int_max_str_digits(0)
    gc.freeze()  # what was inherited is never garbage, and need not be searched
    gc.set_threshold(_ALLOCATIONS_A_COLLECTION)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform == "win32":
        return
    import ctypes
    import resource

    with contextlib.suppress(AttributeError, OSError):
        # Otherwise glibc hands each claim's z3 context back to the system, which clears it for the next.
        for option in (_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD):
            ctypes.CDLL(None).mallopt(option, _KEPT_BY_MALLOC)

    # The parent watches resident memory; this bound catches what grows faster than it looks.
    data = memory_of(os.getpid())[0] + (2 * options.memory + 500) * MEGABYTE
    for limit, value in (
        (resource.RLIMIT_DATA, data),
        (resource.RLIMIT_STACK, _STACK_BYTES),
        (resource.RLIMIT_CORE, 0),
    ):
        with contextlib.suppress(ValueError, OverflowError, OSError):
            resource.setrlimit(limit, (value, resource.getrlimit(limit)[1]))
