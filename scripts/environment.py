"""A virtual environment for this checkout, made with nothing but Python."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def prepare(extras: str = "", oldest: bool = False) -> Path:
    """The environment's Python, with the package installed. Later calls find it ready."""
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 - this runs before anything has checked.
        sys.exit(f"modart-tutor needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    home = ROOT / (".venv-oldest" if oldest else ".venv")
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    stamp, wanted = home / f"installed-{extras}.txt", f"{ROOT}\n{project}"
    if python.exists() and stamp.exists() and stamp.read_text("utf-8") == wanted:
        return python
    print(f"Installing into {home}. This takes a minute or two, once.", flush=True)
    _check([sys.executable, "-m", "venv", home], "On Debian or Ubuntu, install python3-venv.")
    pip = [python, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    pins = _lowest_versions(project) if oldest else []
    package = f".[{extras}]" if extras else "."
    _check([*pip, "install", "--editable", package, *pins], "Is the network up?")
    if oldest:
        _check([*pip, "uninstall", "--yes", "gmpy2"], "")
    stamp.write_text(wanted, "utf-8")
    return python


def hand_over(*command: str | Path) -> None:
    """Run a command in place of this script, so that Ctrl+C goes straight to it."""
    if os.name != "nt":
        os.execv(command[0], command)
    with subprocess.Popen(command) as process:
        while process.returncode is None:
            try:
                process.wait()
            except KeyboardInterrupt:
                continue  # The console has told the command too.
    sys.exit(process.returncode)


def _lowest_versions(project: str) -> list[str]:
    import tomllib

    return [need.replace(">=", "==") for need in tomllib.loads(project)["project"]["dependencies"]]


def _check(command: list[str | Path], advice: str) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"The set-up failed; the cause is above. {advice}")
