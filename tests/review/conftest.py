import pytest

import symverify


@pytest.fixture(scope="session")
def reviewed(tmp_path_factory):
    """Reviews a manuscript that is given as text."""

    def run(source, repairs=False):
        path = tmp_path_factory.mktemp("manuscript") / "paper.tex"
        path.write_text(source, encoding="utf-8")
        return symverify.review(path, jobs=1, timeout=60, repairs=repairs)

    return run
