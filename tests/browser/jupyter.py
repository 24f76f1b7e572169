"""A real Jupyter server and a real browser, for the tests, the screenshots and the benchmarks."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

WINDOW = {"width": 1366, "height": 768}
CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/themes": {"adaptive-theme": True},
    "docmanager-extension/plugin": {"autosave": False},
}


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        yield browser
        browser.close()


@contextmanager
def serving(*arguments, cwd=None, **environment):
    """Run `modart-tutor` with some arguments on a free port, and give its address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "modart_tutor", *arguments, "--no-browser", f"--port={port}"]
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(
            command, cwd=cwd, env=os.environ | environment, stderr=log, stdout=log
        )
        try:
            _wait_for(port, server, log)
            yield f"http://localhost:{port}"
        finally:
            server.terminate()
            server.wait(60)


def _wait_for(port, server, log):
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.2)
    log.seek(0)
    raise RuntimeError(f"The server did not start:\n{log.read().decode()}")


@contextmanager
def jupyter(browser):
    """JupyterLab and Notebook 7 as `modart-tutor` starts them, with settings of their own."""
    with tempfile.TemporaryDirectory() as temporary:
        home, token = Path(temporary), secrets.token_hex(16)
        for name, settings in _SETTINGS.items():
            path = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(settings))
        with serving(
            "--LabApp.expose_app_in_browser=True",
            "--JupyterNotebookApp.expose_app_in_browser=True",
            cwd=home,
            JUPYTER_TOKEN=token,
            JUPYTER_RUNTIME_DIR=str(home / "runtime"),
            JUPYTERLAB_SETTINGS_DIR=str(home / "settings"),
            JUPYTERLAB_WORKSPACES_DIR=str(home / "workspaces"),
        ) as address:
            yield Jupyter(browser, address, token, home / "modart-notebooks")


@dataclass
class Jupyter:
    browser: object
    address: str
    token: str
    folder: Path

    def write(self, *cells):
        """A new notebook with these code cells, after the import."""
        name = f"{secrets.token_hex(3)}.ipynb"
        sources = [f"import modart_tutor as mt\n{cells[0]}", *cells[1:]]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        return name

    @contextmanager
    def open(self, name, front="lab", **context):
        """A page on a notebook, all of whose cells have been run."""
        page = self.browser.new_context(**{"viewport": WINDOW, **context}).new_page()
        page.set_default_timeout(90_000)
        page.requests = []
        page.on("request", lambda request: page.requests.append(request.url))
        where = f"lab/workspaces/{secrets.token_hex(4)}/tree" if front == "lab" else "notebooks"
        try:
            page.goto(f"{self.address}/{where}/{name}?token={self.token}")
            run_all(page)
            yield page
        finally:
            page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
            page.context.close()


def run_all(page):
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.connectionStatus === 'connected'")
    page.evaluate(f"{kernel}.requestKernelInfo().then(() => null)")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
