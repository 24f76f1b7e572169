"""Starting JupyterLab on the course, and Voila on the tutor."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent
FIRST_NOTEBOOK = "01-first-steps.ipynb"


def copy_notebooks(folder: Path) -> None:
    """Put the course in a folder. A notebook that is there already is the learner's, and stays."""
    # A wheel has the notebooks inside the package, and a checkout beside it.
    source = next(p for p in (_PACKAGE / "notebooks", _PACKAGE.parent / "notebooks") if p.is_dir())
    folder.mkdir(parents=True, exist_ok=True)
    for notebook in source.glob("*.ipynb"):
        if not os.path.lexists(folder / notebook.name):
            shutil.copyfile(notebook, folder / notebook.name)


def open_lab(folder: Path, options: Sequence[str]) -> None:
    """Run JupyterLab on the first notebook, until it is shut down."""
    from jupyterlab.labapp import LabApp

    copy_notebooks(folder)
    print(f"Your notebooks are in {folder.resolve()}", flush=True)
    arguments = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST_NOTEBOOK}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        arguments.append("--allow-root")  # As in a container.
    _use_this_python()
    server = LabApp.initialize_server([*arguments, *options])  # type: ignore[no-untyped-call]
    server.web_app.settings["page_config_hook"] = _without_news
    server.start()


def _without_news(_: object, config: dict[str, Any]) -> dict[str, Any]:
    """Jupyter's offer of news would pop up over the first tutor."""
    disabled = [
        *config.get("disabledExtensions", []),
        "@jupyterlab/apputils-extension:announcements",
    ]
    return config | {"disabledExtensions": disabled}


def serve_app(options: Sequence[str]) -> None:
    """Serve the tutor as a page with no code in view, until interrupted."""
    from voila.app import Voila

    _use_this_python()
    with tempfile.TemporaryDirectory() as folder:
        notebook = shutil.copyfile(_PACKAGE / "widgets" / "app.ipynb", Path(folder) / "app.ipynb")
        Voila.launch_instance([str(notebook), *options])


def _use_this_python() -> None:
    """Another kernel called python3 would not have this package."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
