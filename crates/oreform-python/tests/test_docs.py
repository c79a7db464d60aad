"""The examples in the README, the manual and the docstrings, and the stub of the compiled part."""

import doctest
import re
import subprocess
import sys

import pytest

import oreform


def run(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_pages(root, page):
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text("utf-8"), re.DOTALL)
    run("\n".join(blocks), page, {})


@pytest.mark.parametrize("item", [oreform, oreform.OreRing])
def test_docstrings(item):
    run(item.__doc__, item.__name__, dict(vars(oreform)))


def test_the_stub_matches(tmp_path):
    (tmp_path / "mypy.ini").write_text(
        "[mypy]\nignore_missing_imports = true\n[mypy-sympy.*,sage.*]\nfollow_imports = skip\n"
    )
    command = [
        sys.executable,
        "-m",
        "mypy.stubtest",
        "--mypy-config-file=mypy.ini",
        "oreform._native",
    ]
    outcome = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert outcome.returncode == 0, outcome.stdout
