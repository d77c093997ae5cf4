"""Worker processes as the parent sees them: started, watched, and killed when they overrun."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import time
import types
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import wait
from typing import Any

from symverify._document.claims import Claim
from symverify._results import say
from symverify._run.options import Options
from symverify._run.tasks import Answer, Task, cut_short, load_engine, out_of_memory
from symverify._run.worker import MEGABYTE, memory_of, serve

_POLL_SECONDS = 0.1
_GRACE = 0.8  # seconds for the engine to stop itself
_LONGEST_START = 120.0
_MOST_WATCHED = 60  # before Python 3.13, Windows waits on at most 63 handles; the others are still polled
_RETIRING_GROWTH = 160 * MEGABYTE  # an idle worker that has grown by this much is replaced
_LEAST_WINDOWS_CRASH = 0x80000000  # there, a crash ends a process with the code of its exception
_WINDOWS_CRASHES = {
    0xC0000005: "an access violation",
    0xC0000017: "a lack of memory",
    0xC00000FD: "a stack overflow",
}

_starting = threading.Lock()  # a start changes the state of the whole process for a moment


class Workers:
    """Persistent processes, started as work arrives."""

    def __init__(self, claims: Sequence[Claim], options: Options) -> None:
        self._claims, self._options = claims, options
        self._workers: list[_Worker] = []

    def answers(
        self, queue: deque[Task], refill: Callable[[], bool] = lambda: False
    ) -> Iterator[tuple[Task, Answer]]:
        """An answer for every task, also for those that the caller appends meanwhile.

        `refill` is called whenever none is waiting, until it says that there will be no more.
        """
        while (more := not queue and refill()) or queue or any(worker.task for worker in self._workers):
            self._hand_out(queue)
            busy = [worker for worker in self._workers if worker.task]
            wait([worker.connection for worker in busy[:_MOST_WATCHED]], 0 if more else _POLL_SECONDS)
            for worker in busy:
                if (task := worker.task) and (answer := worker.poll()):
                    worker.task = None
                    if not worker.is_fit():
                        self._workers.remove(worker)
                        worker.kill()
                    self._hand_out(queue)  # so that it works while the caller files the answer
                    yield task, answer

    def close(self) -> None:
        for worker in self._workers:  # they then end side by side
            worker.process.kill()
        while self._workers:
            self._workers.pop().kill()

    def _hand_out(self, queue: deque[Task]) -> None:
        for worker in [worker for worker in self._workers if not worker.task]:
            if not worker.process.is_alive():
                self._workers.remove(worker)
                worker.kill()
            elif queue:
                worker.begin(self._next(queue, worker))
        while queue and len(self._workers) < (self._options.jobs or _cores()):
            self._workers.append(worker := _Worker(self._claims, self._options))
            worker.begin(self._next(queue, worker))

    def _next(self, queue: deque[Task], worker: _Worker) -> Task:
        """Claims of one file share much of their algebra, so every other worker starts from the last file."""
        first, last = (task.claim(self._claims).file for task in (queue[0], queue[-1]))
        return queue.pop() if first != last and self._workers.index(worker) % 2 else queue.popleft()


class _Worker:
    def __init__(self, claims: Sequence[Claim], options: Options) -> None:
        self.options = options
        self.task: Task | None = None
        self.ready = False
        self.since = time.monotonic()
        # A forked copy of a process with threads can inherit a lock that nobody will release.
        forking = sys.platform == "linux" and threading.active_count() == 1
        if forking:
            load_engine(options)
        context: Any = multiprocessing.get_context("fork" if forking else "spawn")
        self.baseline = memory_of(os.getpid())[1] if forking else 0
        self.connection, theirs = context.Pipe()
        self.process = context.Process(
            target=serve, args=(theirs, claims if forking else None, options), daemon=True
        )
        with _allowing_children(), contextlib.nullcontext() if forking else _clean_start():
            self.process.start()
        theirs.close()
        if not forking:
            self._send(claims)

    def begin(self, task: Task) -> None:
        self.task, self.since = task, time.monotonic()
        self._send(task)

    def _send(self, message: object) -> None:
        # If the worker has died, the next poll says how.
        with contextlib.suppress(OSError):
            self.connection.send(message)

    def poll(self) -> Answer | None:
        """The answer to the task, if it has come or never will."""
        seconds = time.monotonic() - self.since
        try:
            if self.connection.poll():
                answer: Answer | None = self.connection.recv()
                self.ready, self.since = True, time.monotonic()
                return answer
        except (EOFError, OSError):
            return self._death(seconds)
        timeout = self.task.timeout(self.options) if self.task else self.options.timeout
        if self._growth() > self.options.memory * MEGABYTE:
            reason = out_of_memory(self.options)
        elif seconds > (timeout + _GRACE if self.ready else _LONGEST_START):
            reason = say("out of time (the limit is {} s; see --timeout)", f"{timeout:g}")
        else:
            return None
        self.kill()
        return cut_short(reason, seconds)

    def _death(self, seconds: float) -> Answer:
        self.process.join(1)
        self.kill()
        return lost_with(self.process.exitcode, seconds)

    def _growth(self) -> int:
        return memory_of(self.process.pid)[1] - self.baseline

    def is_fit(self) -> bool:
        room = min(_RETIRING_GROWTH, self.options.memory * MEGABYTE // 2)
        return self.process.is_alive() and self._growth() < room

    def kill(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


def lost_with(code: int, seconds: float) -> Answer:
    """For a worker that ended with this exit code. A crash costs one claim; an exit is a fault of ours."""
    if code >= _LEAST_WINDOWS_CRASH:
        killer = _WINDOWS_CRASHES.get(code, f"exception 0x{code:08X}")
    elif code < 0:
        killer = next((known.name for known in signal.Signals if known == -code), f"signal {-code}")
    else:
        return cut_short(say("internal error"), seconds, f"a worker ended with status {code}")
    reason = say("its worker process was killed by {}", killer)
    if killer == "SIGKILL":
        reason = say("{}, perhaps because the system ran out of memory", reason)
    return cut_short(reason, seconds)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def _allowing_children() -> Iterator[None]:
    """A daemon, as in `multiprocessing.Pool`, may have none, lest they outlive it. Ours die with it."""
    with _starting:
        process = multiprocessing.current_process()
        daemon, process.daemon = process.daemon, False
        try:
            yield
        finally:
            process.daemon = daemon


@contextlib.contextmanager
def _clean_start() -> Iterator[None]:
    """Spawn without running the caller's script again, and with sets in a fixed order."""
    main, seeded = sys.modules["__main__"], "PYTHONHASHSEED" in os.environ
    sys.modules["__main__"] = types.ModuleType("__main__")
    os.environ.setdefault("PYTHONHASHSEED", "0")
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        if not seeded:
            del os.environ["PYTHONHASHSEED"]
