import os

import pytest
from filelock import FileLock

from author import Author
from lab import browsing, chromium
from reader import ONLY_LOOPBACK, Reader, hosting


@pytest.fixture(scope="session")
def author(tmp_path_factory):
    """They have built their site, once for all of pytest's processes."""
    run = tmp_path_factory.getbasetemp()
    author = Author((run.parent if "PYTEST_XDIST_WORKER" in os.environ else run) / "author")
    with FileLock(author.folder.with_suffix(".lock")):
        if not author.folder.exists():
            author.set_up()
            done = author.publish("course")
            (author.folder / "build.log").write_text(done.stdout + done.stderr, encoding="utf-8")
    return author


@pytest.fixture(scope="module")
def browser():
    if not chromium():
        assert not os.environ.get("CI"), "CI must have Chromium"
        pytest.skip("there is no Chromium on PATH, and CHROMIUM names none")
    with browsing(*ONLY_LOOPBACK) as browser:
        yield browser


@pytest.fixture
def host(author):
    with hosting(author.site) as host:
        yield host


@pytest.fixture
def new_reader(browser, host):
    readers = []

    def new_reader(**context):
        readers.append(Reader(browser, host, **context))
        return readers[-1]

    yield new_reader
    for reader in readers:
        reader.close()
        assert reader.outside_requests() == []


@pytest.fixture
def reader(new_reader):
    return new_reader()
