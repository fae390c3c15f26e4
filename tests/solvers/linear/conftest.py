import pytest


def session_with(new_session, library):
    return new_session().load(f":- use_module(library({library})).")


@pytest.fixture(scope="session")
def clpq(new_session):
    return session_with(new_session, "clpq")


@pytest.fixture(scope="session")
def clpr(new_session):
    return session_with(new_session, "clpr")
