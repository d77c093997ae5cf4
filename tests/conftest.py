from typing import NamedTuple

import pytest

from symverify._cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True, scope="session")
def isolated_environment(tmp_path_factory):
    """No test touches the user's cache, or the summary of the CI job that runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SYMVERIFY_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("PYTEST_ADDOPTS", raising=False)  # meant for this run, not for those that tests start
        patch.delenv("GITHUB_STEP_SUMMARY", raising=False)
        yield


@pytest.fixture
def project(tmp_path, monkeypatch):
    """An empty working folder, with a cache of its own beside it."""
    folder = tmp_path / "project"
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("SYMVERIFY_CACHE", str(tmp_path / "cache"))
    return folder


@pytest.fixture
def command(project, capsys):
    """Runs `symverify` in this process, in the project folder."""

    def run(*arguments):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
