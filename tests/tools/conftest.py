import os
import subprocess
import sys

import pytest


@pytest.fixture
def tool(folder):
    """Runs a Python module in the working folder, away from this user's Jupyter settings."""
    own = {name: str(folder.parent / name.lower()) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}

    def run(*words, check=True):
        done = subprocess.run(
            [sys.executable, "-m", *words], env=os.environ | own, capture_output=True, encoding="utf-8"
        )
        assert not (check and done.returncode), done.stderr
        return done

    return run
