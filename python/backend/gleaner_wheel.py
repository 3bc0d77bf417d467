"""Packs the Python package and the native command into a wheel.

pip calls ``build_wheel`` to install from a clone, which compiles the command with the .NET SDK. scripts/release runs
this file on each of its archives. It needs only Python, so that both work where no package index can be reached.
"""

from __future__ import annotations

import argparse
import base64
import hashlib
import re
import shutil
import stat
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

CHECKOUT = Path(__file__).resolve().parents[2]


class UnsupportedOperation(Exception):
    """By this name a build frontend knows to go straight to the wheel."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the version comes from git, so install from a clone or from a wheel")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    """A wheel for this computer alone, since the command is compiled for its processor."""
    bash = shutil.which("bash")
    if bash is None or shutil.which("dotnet") is None:
        sys.exit("Building Gleaner from source needs the .NET 10 SDK and bash on PATH. A wheel needs neither.")
    subprocess.run([bash, "scripts/publish", "--here"], cwd=CHECKOUT, check=True)
    command = CHECKOUT / "artifacts" / ("gleaner.exe" if sys.platform == "win32" else "gleaner")
    version = subprocess.run([command, "--version"], capture_output=True, text=True, check=True).stdout.split()[1]
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    return pack([command], CHECKOUT / "packaging/NOTICES.txt", version, [platform], Path(wheel_directory)).name


def python_version(version: str) -> str:
    """A version of git's tags in Python's spelling: 1.2.0-rc.1.5, five commits after that tag, is 1.2.0rc1.post5."""
    parts = re.fullmatch(r"(\d+\.\d+\.\d+)(?:-(alpha|beta|rc)\.?(\d+)(?:\.(\d+))?)?", version)
    if parts is None:
        raise ValueError(f"the version {version} has no spelling in Python")
    release, stage, number, commits = parts.groups()
    before = {None: "", "alpha": f"a{number}", "beta": f"b{number}", "rc": f"rc{number}"}[stage]
    return release + before + (f".post{commits}" if commits else "")


def platforms_of(system: str, command: Path) -> list[str]:
    """The platform tags for the command in an archive of scripts/release."""
    processor = "x86_64" if system.endswith("x64") else "aarch64"
    if system.startswith("win"):
        return ["win_amd64"]
    if system.startswith("osx"):
        return [f"macosx_14_0_{processor.replace('aarch64', 'arm64')}"]

    # A file that names no loader is static, and runs with any C library.
    with command.open("rb") as file:
        is_static = b"/ld-linux" not in file.read(4096)
    families = ["manylinux2014", "manylinux_2_17", "musllinux_1_1"] if is_static else ["manylinux_2_27"]
    return [f"{family}_{processor}" for family in families]


def pack(commands: list[Path], notices: Path, version: str, platforms: list[str], folder: Path) -> Path:
    """Writes the wheel. The commands are its scripts, so that ``gleaner`` starts without Python."""
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    stem = f"{project['name'].replace('-', '_')}-{python_version(version)}"
    metadata = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {python_version(version)}",
        f"Summary: {project['description']}",
        f"License-Expression: {project['license']}",
        "License-File: LICENSE",
        "License-File: NOTICES.txt",
        f"Requires-Python: {project['requires-python']}",
        "Description-Content-Type: text/markdown",
        "",
        (CHECKOUT / project["readme"]).read_text("utf-8"),
    ]
    tags = [f"Tag: py3-none-{platform}" for platform in platforms]
    layout = ["Wheel-Version: 1.0", "Generator: gleaner_wheel", "Root-Is-Purelib: false", *tags, ""]
    package = CHECKOUT / "python/gleaner"
    files = {
        **{f"gleaner/{file.name}": file.read_bytes() for file in [*sorted(package.glob("*.py")), package / "py.typed"]},
        **{f"{stem}.data/scripts/{command.name}": command.read_bytes() for command in commands},
        f"{stem}.dist-info/licenses/LICENSE": (CHECKOUT / "LICENSE").read_bytes(),
        f"{stem}.dist-info/licenses/NOTICES.txt": notices.read_bytes(),
        f"{stem}.dist-info/METADATA": "\n".join(metadata).encode(),
        f"{stem}.dist-info/WHEEL": "\n".join(layout).encode(),
    }
    record = f"{stem}.dist-info/RECORD"
    listed = [f"{name},sha256={_digest(contents)},{len(contents)}\n" for name, contents in files.items()]
    files[record] = "".join([*listed, f"{record},,\n"]).encode()

    path = folder / f"{stem}-py3-none-{'.'.join(platforms)}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, contents in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, whose permissions follow.
            entry.external_attr = (stat.S_IFREG | (0o755 if ".data/scripts/" in name else 0o644)) << 16
            wheel.writestr(entry, contents, zipfile.ZIP_DEFLATED)
    return path


def _digest(contents: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=").decode()


def main() -> None:
    parser = argparse.ArgumentParser(description="Makes a wheel of an unpacked archive of scripts/release.")
    parser.add_argument("system", help="such as linux-x64")
    parser.add_argument("version", help="as gleaner --version gives it")
    parser.add_argument("archive", type=Path, help="the unpacked folder")
    parser.add_argument("out", type=Path, help="the folder that takes the wheel")
    given = parser.parse_args()
    commands = sorted(given.archive.glob("gleaner*"))
    platforms = platforms_of(given.system, commands[0])
    print(pack(commands, given.archive / "NOTICES.txt", given.version, platforms, given.out).name)


if __name__ == "__main__":
    main()
