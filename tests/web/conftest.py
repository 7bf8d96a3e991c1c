import pytest

from tests.web.serving import serving


@pytest.fixture(scope="session")
def servers_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def server(servers_folder):
    with serving(servers_folder) as running:
        yield running
