from pathlib import Path

import pytest


@pytest.fixture(scope="package")
def qualitative(new_session):
    """One engine for all these tests, so that each calculus is derived once."""
    return new_session().load((Path(__file__).parent / "simulations.pl").read_text())
