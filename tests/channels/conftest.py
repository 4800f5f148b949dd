import pytest


@pytest.fixture
def routes(toy_routes):
    return toy_routes
