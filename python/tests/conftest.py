import shutil

import pytest
from support import CHECKOUT

import gleaner


def pytest_runtest_setup():
    try:
        gleaner.version()
    except gleaner.GleanerError:
        pytest.skip("needs the gleaner command on PATH or in GLEANER_EXECUTABLE")


@pytest.fixture(autouse=True)
def _among_the_examples(tmp_path, monkeypatch):
    """Each test stands in a folder of its own that holds the examples, as the manual's reader does."""
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
