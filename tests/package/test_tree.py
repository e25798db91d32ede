"""What holds for the project's own files. import-linter holds the directions of our own imports."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import tables

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
READERS = ROOT / "interpreters/esocore/union/pairs"


@pytest.mark.parametrize(
    ("path", "text"), tables.files().items(), ids=lambda value: getattr(value, "name", "")
)
def test_generated_files_are_fresh(path, text):
    assert path.read_text(encoding="utf-8") == text, "run tools/tables.py"


def distributions_imported_by(files):
    modules = set()
    for file in files:
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                modules |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                modules.add(node.module)
    packages = (
        {name.partition(".")[0] for name in modules} - sys.stdlib_module_names - {"esocore", "esokernel"}
    )
    providers = packages_distributions() if packages else {}
    return {canonicalize_name(providers.get(package, [package])[0]) for package in packages}


def names_of(requirements):
    return {canonicalize_name(Requirement(text).name) for text in requirements}


def test_the_interpreters_need_only_the_standard_library_but_for_the_optional_readers():
    readers = set(READERS.rglob("*.py"))
    assert distributions_imported_by(set((ROOT / "interpreters").rglob("*.py")) - readers) == set()
    assert distributions_imported_by(readers) <= names_of(PROJECT["optional-dependencies"]["files"])


def test_the_native_kernel_imports_only_what_is_declared():
    package = ROOT / "kernel/esokernel"
    files = [file for file in package.rglob("*.py") if not file.is_relative_to(package / "lite")]
    assert distributions_imported_by(files) - names_of(PROJECT["dependencies"]) == set()


@pytest.mark.parametrize(
    ("platform", "with_wheels", "without"),
    [
        ("linux", ["x86_64", "aarch64"], ["i686", "armv7l", "riscv64", "ppc64le", "arm", ""]),
        ("darwin", ["x86_64", "arm64"], ["i386"]),
        ("win32", ["AMD64", "ARM64"], ["x86", "ARM"]),
        ("freebsd14", [], ["amd64", "arm64"]),
        ("emscripten", [], ["wasm32"]),
    ],
)
def test_the_layout_program_is_asked_for_only_where_it_has_a_wheel(platform, with_wheels, without):
    markers = [
        each.marker for each in map(Requirement, PROJECT["dependencies"]) if each.name == "graphviz-pure"
    ]
    asking = [
        machine
        for machine in (*with_wheels, *without)
        if any(marker.evaluate({"sys_platform": platform, "platform_machine": machine}) for marker in markers)
    ]
    assert asking == with_wheels


def test_every_link_leads_to_a_file_and_a_heading_in_it():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.ipynb")]
    links = [
        (page, target, heading)
        for page in pages
        for target, heading in re.findall(
            r"[\w`]\]\((?=[^)])([\w./-]+\.\w+|[\w./-]+/|)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")
        )
    ]
    assert links
    assert [link for link in links if not leads_somewhere(*link)] == []


def leads_somewhere(page, target, heading):
    file = page.parent / target if target else page
    if not heading or file.suffix != ".md" or not file.exists():
        return file.exists()
    titles = re.findall(r"(?m)^#+ (.*)", file.read_text(encoding="utf-8"))
    return heading in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
