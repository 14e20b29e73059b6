"""Where wheels come from, tried against folders and a server on loopback."""

import hashlib
import zipfile
from pathlib import Path

import pytest

from tests.support.host import Host
from tools import wheels
from tools.project import BuildError
from tools.wheels import Wheel, fetch, pyodide_sources

CONTENT = b"the genuine wheel"
WHEEL = Wheel("numpy-1.0-py3-none-any.whl", hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture
def official(tmp_path, monkeypatch):
    """A stand-in for Pyodide's distribution, laid out by version as the real one is."""
    (tmp_path / "served" / "v314.0.3").mkdir(parents=True)
    host = Host(tmp_path / "served")
    monkeypatch.setattr(wheels, "OFFICIAL", host.url + "v{version}")
    yield host
    host.stop()


@pytest.fixture(autouse=True)
def carried(monkeypatch):
    """What the carrier wheel holds. It takes the place of pip, so no test reaches a registry."""
    files = {}

    def download(folder, *arguments):
        with zipfile.ZipFile(Path(folder) / "carrier.whl", "w") as archive:
            for name, content in files.items():
                archive.writestr(f"open_webui/frontend/pyodide/{name}", content)

    monkeypatch.setattr(wheels, "_pip_download", download)
    return files


def publish(official, content):
    (official.folder / "v314.0.3" / WHEEL.file_name).write_bytes(content)


def get(tmp_path, choice=""):
    [path] = fetch([WHEEL], pyodide_sources(choice), tmp_path / "cache")
    return path.read_bytes()


def test_the_official_distribution_is_asked_once_and_then_the_cache(official, tmp_path):
    publish(official, CONTENT)
    assert get(tmp_path) == get(tmp_path) == CONTENT
    assert official.requests == [f"v314.0.3/{WHEEL.file_name}"]


@pytest.mark.parametrize("trouble", ["absent", "altered", "unreachable"])
def test_the_carrier_stands_in_for_the_official_distribution(official, carried, tmp_path, trouble):
    carried[WHEEL.file_name] = CONTENT
    if trouble == "altered":
        publish(official, b"something else")
    if trouble == "unreachable":
        official.stop()
    assert get(tmp_path) == CONTENT


def test_a_wrong_hash_is_refused_from_every_source(official, carried, tmp_path):
    publish(official, b"something else")
    carried[WHEEL.file_name] = b"another thing"
    with pytest.raises(BuildError, match=r"(?s)wrong SHA-256.*wrong SHA-256.*TACHEO_WHEELS"):
        get(tmp_path)
    assert not (tmp_path / "cache").exists()


def test_a_damaged_wheel_in_the_cache_is_fetched_again(official, tmp_path):
    publish(official, CONTENT)
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / WHEEL.file_name).write_bytes(CONTENT[:5])
    assert get(tmp_path) == CONTENT


def test_pypi_leaves_the_official_distribution_alone(official, carried, tmp_path):
    carried[WHEEL.file_name] = CONTENT
    assert get(tmp_path, "pypi") == CONTENT
    assert official.requests == []


def test_a_url_is_the_only_source(official, tmp_path):
    (official.folder / WHEEL.file_name).write_bytes(CONTENT)
    assert get(tmp_path, official.url) == CONTENT
    assert official.requests == [WHEEL.file_name]


def test_a_folder_is_the_only_source(official, carried, tmp_path):
    publish(official, CONTENT)
    carried[WHEEL.file_name] = CONTENT
    with pytest.raises(BuildError, match="has no numpy"):
        get(tmp_path, str(tmp_path))
    (tmp_path / WHEEL.file_name).write_bytes(CONTENT)
    assert get(tmp_path, str(tmp_path)) == CONTENT
