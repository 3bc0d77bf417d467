import os
import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from support import CHECKOUT, blocks

import gleaner_wheel


@pytest.mark.skipif(sys.platform == "win32", reason="needs the layout of a virtual environment on Unix")
def test_the_wheel_gives_the_command_and_the_package_to_a_new_environment(tmp_path):
    published = CHECKOUT / "artifacts/gleaner"
    if not published.exists():
        pytest.skip("needs artifacts/gleaner: run scripts/publish")
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    wheel = gleaner_wheel.pack([published], CHECKOUT / "packaging/NOTICES.txt", "1.2.3", [platform], tmp_path)
    venv.create("environment", with_pip=True, symlinks=True)
    scripts = tmp_path / "environment/bin"

    def run(*arguments, path=os.devnull):
        return subprocess.run(arguments, env={"PATH": path}, stdout=subprocess.PIPE, text=True, check=True).stdout

    run(scripts / "python", "-m", "pip", "install", "--no-index", "--no-cache-dir", wheel)
    found = run(scripts / "python", "-c", "import gleaner; print(gleaner.executable())")
    printed = run(scripts / "python", "-c", blocks("README.md", "python")[0])
    run("gleaner", "run", "examples/rdna.fasta", "--out", "result", path=str(scripts))

    assert Path(found.strip()) == scripts / "gleaner"
    assert "Hirta_gene1" in printed
    assert Path("result/report.html").exists()


@pytest.mark.parametrize(
    ("version", "expected"),
    [("1.2.0", "1.2.0"), ("1.2.0-rc.1", "1.2.0rc1"), ("0.1.0-alpha.0.231", "0.1.0a0.post231")],
)
def test_a_version_is_spelt_as_python_spells_it(version, expected):
    assert gleaner_wheel.python_version(version) == expected


@pytest.mark.parametrize(
    ("system", "start", "last_tag"),
    [
        ("linux-x64", b"\x7fELF", "musllinux_1_1_x86_64"),
        ("linux-arm64", b"\x7fELF/lib/ld-linux-aarch64.so.1", "manylinux_2_27_aarch64"),
        ("osx-arm64", b"", "macosx_14_0_arm64"),
        ("osx-x64", b"", "macosx_14_0_x86_64"),
        ("win-x64", b"", "win_amd64"),
    ],
)
def test_a_wheel_is_tagged_for_the_systems_that_run_its_command(system, start, last_tag):
    Path("gleaner").write_bytes(start)

    assert gleaner_wheel.platforms_of(system, Path("gleaner"))[-1] == last_tag
