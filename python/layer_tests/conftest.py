import pytest


@pytest.fixture(autouse=True)
def scratch_directory(tmp_path, monkeypatch):
    """The layers' own tests write files where they run."""
    monkeypatch.chdir(tmp_path)
