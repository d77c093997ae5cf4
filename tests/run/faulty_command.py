"""Runs `symverify` with an engine that goes wrong in the way that each claim's `note` names.

Workers are forked, so they inherit the fault.
"""

import os
import signal
import sys
import time
from pathlib import Path

import symverify._run.check as engine
from symverify._cli import main
from symverify._results import Decision, Verdict

real_check, real_decide = engine.check, engine.decide


def hang():
    Path(f"worker-{os.getpid()}").touch()
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    time.sleep(600)


def hoard():
    held = []
    while True:
        held.append(b"x" * 10**7)
        time.sleep(0.01)


FAULTS = {
    "hang": hang,
    "hoard": hoard,
    "gulp": lambda: bytearray(10**11),
    "killed": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "segfault": lambda: os.kill(os.getpid(), signal.SIGSEGV),
    "exit": lambda: os._exit(7),
    "raise": lambda: 1 / 0,
    "chatter": lambda: os.write(1, b"noise from a library\n"),
}


def check(claim, **options):
    FAULTS.get(claim.note, lambda: None)()
    return real_check(claim, **options)


def decide(claim, *arguments, **options):
    decision = real_decide(claim, *arguments, **options)
    if claim.note == "lie":
        return Decision(Verdict.PROVED, "a broken prover", example=decision.counterexample)
    return decision


if __name__ == "__main__":
    engine.check, engine.decide = check, decide
    sys.exit(main())
