import pytest

from tests.browser import jupyter as servers
from tests.support import require


@pytest.fixture(scope="session")
def browser():
    require(servers.CHROMIUM, "no Chromium was found on PATH or in $CHROMIUM")
    with servers.chromium() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def jupyter(browser):
    with servers.jupyter(browser) as server:
        yield server
