"""Esokernel installed in environments of its own, away from the checkout. Some need a package index."""

import json
import os
import shutil

import pytest

from environments import ROOT, Environment, build_wheel

pytestmark = pytest.mark.long
needs_links = pytest.mark.skipif(os.name == "nt", reason="there, `esokernel uninstall` must come first")

SAVE_OUTSIDE = "1 2 union\n%save ../tree.dot"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build_wheel(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    return Environment.empty(tmp_path_factory.mktemp("fresh é"), tmp_path_factory.mktemp("home"))


@pytest.fixture
def ours(tmp_path, wheel):
    return Environment.borrowing(tmp_path / "our é", tmp_path / "home", wheel)


@pytest.fixture
def second(tmp_path, wheel):
    return Environment.borrowing(tmp_path / "second", tmp_path / "home", wheel)


@pytest.fixture
def jupyter(tmp_path):
    """The same user's Jupyter, in an environment without Esokernel."""
    return Environment.borrowing(tmp_path / "jupyter", tmp_path / "home")


def shared_files(environment):
    return {file: file.read_bytes() for file in environment.prefix.glob("share/**/*") if file.is_file()}


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_alone_gives_kernels_diagrams_and_the_extension(fresh, wheel, source):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    fresh.pip("install", "--no-compile", wheel if source == "wheel" else f"git+{ROOT.as_uri()}")
    assert "data:image/svg+xml" in fresh.cell("1 2 union")["shown"]
    assert (fresh.prefix / "share/jupyter/labextensions/esokernel/package.json").is_file()
    assert not list(fresh.prefix.glob("**/site-packages/kernel"))
    fresh.pip("uninstall", "--yes", "esokernel")
    assert fresh.kernels() == []


@needs_links
def test_pip_uninstall_after_the_install_script_leaves_no_kernel(fresh, tmp_path):
    jupyter = Environment.borrowing(tmp_path / "jupyter", fresh.home)
    fresh.run(ROOT / "install.py", PATH=os.environ["PATH"])
    assert len(jupyter.kernels()) == 4
    assert jupyter.cell("1 2 union\n%expect sets 1")["status"] == "ok"
    fresh.pip("uninstall", "--yes", "esokernel")
    assert jupyter.kernels() == []
    assert not (fresh.user_data / "labextensions/esokernel").exists()


@needs_links
def test_a_deleted_environment_leaves_no_kernel_and_another_can_take_its_place(ours, second, jupyter):
    ours.esokernel("install")
    shutil.rmtree(ours.prefix)
    assert jupyter.kernels() == []
    assert f"in place of the kernel of {ours.python}" in second.esokernel("install").stdout
    assert len(jupyter.kernels()) == 4
    assert (second.user_data / "labextensions/esokernel/package.json").is_file()


def test_a_prefix_is_all_that_another_jupyter_needs(ours, jupyter):
    before = shared_files(ours)
    said = ours.esokernel("install", "--prefix", jupyter.prefix, "--allow-path", ours.home).stdout
    assert "doesn't look there" in said
    assert shared_files(ours) == before
    shared = jupyter.prefix / "share/jupyter"
    assert (shared / "labextensions/esokernel/package.json").is_file()
    assert (shared / "kernels/eso-qbal").stat().st_mode & 0o005 == 0o005
    assert jupyter.cell(SAVE_OUTSIDE)["status"] == "ok"
    ours.esokernel("uninstall", "--prefix", jupyter.prefix)
    assert not list(shared.glob("*/*"))


@pytest.mark.parametrize("where", ["--user", "--sys-prefix"])
def test_an_allowed_path_reaches_pips_kernels_without_a_change_to_them(ours, second, where):
    before = shared_files(ours)
    assert ours.esokernel("install", where, "--allow-path", ours.home).stderr == ""
    assert before.items() < shared_files(ours).items()
    assert ours.cell(SAVE_OUTSIDE)["status"] == "ok"
    assert second.cell(SAVE_OUTSIDE)["status"] == "error"
    ours.esokernel("install", where)
    assert ours.cell(SAVE_OUTSIDE)["status"] == "error"


def test_an_option_that_jupyter_will_ignore_is_an_error(ours, second):
    second.esokernel("install")
    user_first = {"JUPYTER_PREFER_ENV_PATH": "0"}
    assert "will start" in ours.esokernel("install", "--sys-prefix", **user_first).stderr
    done = ours.esokernel("install", "--sys-prefix", "--allow-path", ours.home, check=False, **user_first)
    assert done.returncode == 2
    assert "will ignore --allow-path" in done.stderr
    assert str(ours.user_data / "kernels/eso-union") in done.stderr


def test_uninstall_removes_all_that_install_wrote_and_nothing_of_pips(ours):
    before = shared_files(ours)
    ours.esokernel("install", "--allow-path", ours.home)
    assert len(list((ours.user_data / "kernels").iterdir())) == 4
    assert "pip uninstall esokernel" in ours.esokernel("uninstall").stdout
    assert not list(ours.user_data.glob("*/*"))
    assert shared_files(ours) == before


def test_another_environment_is_left_alone(ours, second, jupyter):
    before = shared_files(second)
    second.esokernel("install")
    assert f"belongs to {second.python}" in ours.esokernel("uninstall").stdout
    assert len(jupyter.kernels()) == 4
    assert (ours.user_data / "labextensions/esokernel/package.json").is_file()
    refused = ours.esokernel("install", "--prefix", second.prefix, check=False)
    assert (refused.returncode, "another installation" in refused.stderr) == (2, True)
    ours.esokernel("uninstall", "--prefix", second.prefix)
    assert shared_files(second) == before


def register_as_version_0_1(environment, language):
    argv = [str(environment.python), "-P", "-m", "esokernel.launch", f"--EsoKernel.language_name={language}"]
    argv += [f"--EsoKernel.allowed_paths={environment.home}", "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": language, "language": language, "metadata": {"debugger": True}}
    folder = environment.user_data / f"kernels/eso-{language}"
    folder.mkdir(parents=True)
    (folder / "kernel.json").write_text(json.dumps(spec))
    return folder


def test_a_kernel_that_version_0_1_registered_still_starts_and_can_be_removed(ours, jupyter):
    register_as_version_0_1(ours, "union")
    extension = "labextensions/esokernel"
    shutil.copytree(ours.prefix / "share/jupyter" / extension, ours.user_data / extension)
    assert jupyter.cell(SAVE_OUTSIDE)["status"] == "ok"
    ours.esokernel("uninstall")
    assert not list(ours.user_data.glob("[kl]*/*"))


def test_install_drops_the_kernel_of_a_language_that_is_gone_and_no_strangers(ours):
    gone = register_as_version_0_1(ours, "tally")
    stranger = gone.with_name("eso-teric")
    stranger.mkdir()
    (stranger / "kernel.json").write_bytes(b"\xff not ours")
    ours.esokernel("install")
    assert not gone.exists()
    ours.esokernel("uninstall")
    assert list(gone.parent.iterdir()) == [stranger]
