import pytest

from client import started


@pytest.fixture
def kernel(tmp_path):
    with started(cwd=tmp_path) as kernel:
        yield kernel
