"""What the README and the docs point at exists."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
EACH_PAGE = pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them of headings."""
    headings = re.findall(r"(?m)^#+ (.+)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _mark, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@EACH_PAGE
def test_its_relative_links_resolve(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page))
    assert [link for link in links if not resolves(page, link)] == []


@EACH_PAGE
def test_the_source_files_that_it_names_exist(page):
    text = page.read_text(encoding="utf-8")
    paths = re.findall(r"(?<![\w/])(?:[\w.]+/)+\w+\.(?:py|js|css)\b", text)
    paths += [f"{name.replace('.', '/')}.py" for name in re.findall(r"-m (tests\.[\w.]+\w)", text)]
    paths = [path for path in paths if not path.startswith("../shared/")]  # may be absent
    bases = (ROOT, ROOT / "pyapp" / "tacheo", ROOT / "static" / "js")
    assert [path for path in paths if not any((base / path).exists() for base in bases)] == []
