"""Usage: NESROM_BUILD=BUILD PYTHONPATH=tests/support python3 tests/release/record.py FOLDER

Records what the program in BUILD promises, and what it stores. Run it once for a release, with
that release's build and as a user who may make /fixture: a journal holds absolute paths.
"""

import json
import shutil
import sys
from pathlib import Path

import scenarios
import stored_files
from harness import Case
from promises import observe, promised_part


def fresh_case():
    case = Case()
    case.setUp()
    return case


def record_commands(folder):
    options = scenarios.options_of(fresh_case())
    lines = [json.dumps({"command": name, "options": options[name]}) for name in options]
    (folder / "options.jsonl").write_text("\n".join(lines) + "\n")
    lines = []
    for command in scenarios.COMMANDS:
        status, reports = observe(fresh_case(), command)
        lines.append(
            json.dumps({"command": command, "exit": status, "json": promised_part(reports)})
        )
    (folder / "commands.jsonl").write_text("\n".join(lines) + "\n")


def record_stored_files(folder):
    case = fresh_case()
    case.dir = Path(stored_files.FOLDER)
    case.dir.mkdir()
    for name, data in stored_files.BEFORE.items():
        case.put(name, data)
    for command in stored_files.RUNS:
        case.nesrom(*command.split())
    for number, journal in enumerate(sorted(case.home.rglob("*.journal")), 1):
        shutil.copyfile(journal, folder / f"{number}.journal")
    for name in stored_files.WRITTEN:
        shutil.copyfile(case.dir / name, folder / name)
    for name, text in stored_files.DATABASES.items():
        case.nesrom("db", "add", case.put(f"{name}.xml", text))
    for database in case.home.rglob("*.nesromdb"):
        shutil.copyfile(database, folder / database.name)
    shutil.rmtree(case.dir)


if __name__ == "__main__":
    record_commands(Path(sys.argv[1]))
    record_stored_files(Path(sys.argv[1]))
