"""The `symverify` command. Each subcommand is a module, imported only when it is used."""

from __future__ import annotations

import argparse
import atexit
import contextlib
import gc
import importlib
import io
import os
import signal
import sys
from collections.abc import Sequence

from symverify._advice.spelling import did_you_mean
from symverify._cli.usage import UsageError
from symverify._document.errors import InputError
from symverify._text import printable
from symverify._version import __version__

COMMANDS = {
    "review": "read a LaTeX manuscript and judge its statements",
    "check": "decide the claims in files and folders",
    "verify": "check certificates against the claims, with sympy alone",
    "errata": "write a report of a paper's errors and their repairs",
    "explain": "show how one claim is decided",
    "draft": "draft a claims file from a LaTeX or Markdown manuscript",
    "derive": "work out a model's equilibria, Jacobian and stability conditions",
    "init": "write a starter claims file, or one of the example papers",
    "schema": "print the JSON Schema of claims files, for editors",
}
_EXIT_STATUS = (
    "exit status: 0, every claim is as expected; 1, one is not; 2, bad usage or input; 3, an internal error"
)


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        _prepare_process()
    try:
        status = _dispatch(sys.argv[1:] if argv is None else list(argv))
        sys.stdout.flush()
        return status
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except UsageError as error:
        return _complain(str(error), 2)
    except KeyboardInterrupt:
        return _complain("interrupted", 130)
    except BrokenPipeError:
        discard_output()
        return 141
    except OSError as error:
        discard_output()
        return _complain(
            ": ".join(str(part) for part in (error.filename, error.strerror or error) if part), 2
        )
    except Exception as error:
        from symverify._run.tasks import describe

        return _complain(f"internal error: {describe(error)}", 3)


def _dispatch(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="symverify", description="Checks the mathematics of papers on ODE models.", epilog=_EXIT_STATUS
    )
    parser.add_argument("--version", action="version", version=f"symverify {__version__}")
    listing = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose in COMMANDS.items():
        listing.add_parser(name, help=purpose)
    name = arguments[0] if arguments else "--help"
    if name not in COMMANDS:
        if not arguments:
            parser.print_help(sys.stderr)
            return 2
        if not name.startswith("-"):
            advice = f"; to check it, run `symverify check {name}`" if os.path.exists(name) else ""
            parser.error(printable(f"there is no command `{name}`{advice or did_you_mean(name, COMMANDS)}"))
        parser.parse_args([name])
    module = importlib.import_module(f"symverify._cli.{name}")
    purpose = COMMANDS[name]
    command = argparse.ArgumentParser(
        prog=f"symverify {name}", description=f"{purpose[0].upper()}{purpose[1:]}."
    )
    module.add_arguments(command)
    return int(module.run(command.parse_intermixed_args(arguments[1:])))


def _complain(message: str, status: int) -> int:
    print(printable(f"symverify: {message}"), file=sys.stderr)
    return status


def discard_output() -> None:
    """If standard output has failed, keep Python from failing on it again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _prepare_process() -> None:
    # The order of a set of names must not differ between runs, and only a new interpreter can fix it.
    fixed = "PYTHONHASHSEED" in os.environ or sys.flags.ignore_environment
    if os.name == "posix" and not fixed and _is_own_process():
        with contextlib.suppress(OSError):
            os.execve(
                sys.executable, [sys.executable, *sys.orig_argv[1:]], os.environ | {"PYTHONHASHSEED": "0"}
            )
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start threads that only spin
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Trees hold no cycles, so frequent collections would only walk them again and again.
    gc.set_threshold(50_000, 20, 20)
    atexit.register(gc.freeze)
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(5000)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # What goes to a file or a pipe is read again as UTF-8; escapes would change its meaning.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")


def _is_own_process() -> bool:
    """Whether Python was started for this command alone, and not by a profiler or another program."""
    started = sys.orig_argv[1 : len(sys.orig_argv) - len(sys.argv) + 1]
    return started == ["-m", "symverify"] or [os.path.basename(word) for word in started] == ["symverify"]
