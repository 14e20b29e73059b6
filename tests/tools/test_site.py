"""The cache of slow steps, the output folder, and the notices."""

import json

import pytest

from tools import cache, site
from tools.notices import notices
from tools.project import ROOT, BuildError


def test_a_step_runs_once_and_a_failed_one_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "CACHE", tmp_path)
    runs = []

    def make(folder):
        runs.append(folder)
        (folder / "half").write_text("done")
        if len(runs) == 1:
            raise BuildError("stopped")

    with pytest.raises(BuildError):
        cache.cached("step", "key", make)
    assert cache.files_in(tmp_path) == []
    assert cache.cached("step", "key", make) == cache.cached("step", "key", make)
    assert len(runs) == 2


def test_a_digest_follows_names_and_contents(tmp_path):
    (tmp_path / "a.py").write_text("1")
    digests = [cache.digest(tmp_path)]
    (tmp_path / "a.py").write_text("2")
    digests.append(cache.digest(tmp_path))
    (tmp_path / "a.py").rename(tmp_path / "b.py")
    digests.append(cache.digest(tmp_path))
    assert len(set(digests)) == 3


def test_a_build_replaces_an_earlier_one_but_never_other_files(tmp_path):
    built = {"sw.js": b"", "notices.txt": b""}
    site.write(site.Site(built | {"assets/old.js": b""}), tmp_path / "dist")
    site.write(site.Site(built), tmp_path / "dist")
    assert {path.name for path in (tmp_path / "dist").iterdir()} == set(built)
    with pytest.raises(BuildError, match="holds other files"):
        site.write(site.Site(built), tmp_path)


def test_the_notices_name_every_dependency_and_no_tool():
    text = notices([])
    for name, version in json.loads((ROOT / "package.json").read_bytes())["dependencies"].items():
        assert f"\n{name} {version} (" in text
    assert "Mozilla Public License Version 2.0" in text
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in text
    assert "\nesbuild " not in text
