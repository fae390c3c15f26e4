import pytest


@pytest.fixture(scope="session")
def interval(new_session):
    return new_session().load(":- use_module(library(interval)).")
