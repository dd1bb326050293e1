import os

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call():
    """A changed environment starts the tool anew, and pytest changes this variable for every test."""
    os.environ.pop("PYTEST_CURRENT_TEST", None)
