from unittest.mock import Mock

import pytest

from core.errors import InputError
from pages.server import serving


@pytest.fixture
def listen(monkeypatch):
    """Stands in for the server, so that no socket is opened."""
    monkeypatch.setattr(serving, "_start_logging_and_check_store", Mock())
    monkeypatch.setattr(serving, "run_simple", Mock())
    return serving.run_simple


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.1", "planning.example", ""])
def test_the_debug_server_refuses_to_listen_on_the_network(listen, host):
    with pytest.raises(InputError, match="only for this machine"):
        serving.run_debug_server(Mock(), host, 8050)
    listen.assert_not_called()


@pytest.mark.parametrize("host", ["127.0.0.1", "::1", "localhost"])
def test_the_debug_server_listens_on_loopback(listen, host):
    serving.run_debug_server(Mock(), host, 8050)
    assert listen.call_args.args[:2] == (host, 8050)
