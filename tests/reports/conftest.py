import os
import shutil
import subprocess
from pathlib import Path

import pytest

from symverify._document.loader import load_file
from symverify._run.options import Options
from symverify._run.pool import check_documents

HERE = Path(__file__).parent
_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def _checked(name):
    return check_documents(
        [load_file(HERE / name)], Options(jobs=1, suggest=True, accounts=True, timeout=120)
    )[0]


@pytest.fixture(scope="session")
def paper(isolated_environment):
    """An invented paper with errors of every weight."""
    return _checked("paper.yaml")


@pytest.fixture(scope="session")
def hostile(isolated_environment):
    return _checked("hostile.yaml")


@pytest.fixture
def chromium(tmp_path):
    """Runs headless Chromium with these arguments, and gives its standard output."""
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("Chromium is not installed")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []

    def run(*arguments):
        command = [program, *_QUIET.split(), *as_root, f"--user-data-dir={tmp_path / 'profile'}", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180, check=True).stdout

    return run


@pytest.fixture
def pdf_text():
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")

    def read(path):
        text = subprocess.run(
            ["pdftotext", path, "-"], capture_output=True, encoding="utf-8", check=True
        ).stdout
        return " ".join(text.split())

    return read


@pytest.fixture
def pdflatex():
    """Compiles a file in its folder, and gives the log."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")

    def run(path):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name]
        done = subprocess.run(command, cwd=path.parent, capture_output=True, errors="replace", timeout=180)
        assert done.returncode == 0, done.stdout[-2000:]
        return done.stdout

    return run
