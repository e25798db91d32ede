"""Rewrites the files that are made from the tables of magics, settings and tokens: python tools/tables.py"""

import json
from pathlib import Path

from esocore import Table
from esokernel.magics import help as manual
from esokernel.magics import highlighting
from esokernel.magics import table as magics
from esokernel.native import kernelspecs
from esokernel.workbench import registry

ROOT = Path(__file__).resolve().parents[1]
BUILT_IN = ["union", "qbal", "udl", "confusion"]
TABLES_BEGIN = "<!-- tools/tables.py writes the rest of this page, from the tables that feed %help. -->\n"


def files() -> dict[Path, str]:
    languages = [registry.language_named(name) for name in BUILT_IN]
    brought = {command.name for each in registry.languages() for command in each.commands}
    colours = {
        "magics": sorted(magics.everything().keys() - brought - set(registry.names())),
        "languages": {each.name: highlighting.table(each) for each in languages},
    }
    page = ROOT / "docs/magics.md"
    introduction = page.read_text(encoding="utf-8").partition(TABLES_BEGIN)[0]
    return {
        page: introduction + TABLES_BEGIN + "".join(map(_markdown, manual.reference(magics.everything()))),
        ROOT / "kernel/web/extension/src/tables.json": _json(colours),
        **{
            ROOT / f"kernel/esokernel/specs/eso-{each.name}/kernel.json": _json(
                kernelspecs.bundled_spec(each)
            )
            for each in languages
        },
    }


def _json(value: object) -> str:
    return json.dumps(value, indent=1, ensure_ascii=False) + "\n"


def _markdown(table: Table) -> str:
    rows = [[f"`{row[0].text}`", *(cell.text for cell in row[1:])] for row in table.rows]
    lines = [table.columns, ["---"] * len(table.columns), *rows]
    body = "".join("| " + " | ".join(text.replace("|", "\\|") for text in line) + " |\n" for line in lines)
    return f"\n## {table.title}\n\n{body}"


if __name__ == "__main__":
    for path, text in files().items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
