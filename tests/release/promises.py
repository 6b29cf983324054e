"""Runs a scenario, and says which part of its JSON a release promises."""

import json
import subprocess

import scenarios
from harness import BUILD, NESROM


def observe(case, command):
    """The exit status and the JSON of the last of the commands between `&&`."""
    scenarios.put_files(case, (BUILD / "examples/hello.nes").read_bytes())
    *earlier, last = command.split(" && ")
    for step in earlier:
        case.nesrom(*scenarios.words_of(step))
    done = subprocess.run(
        [NESROM, *scenarios.words_of(last)], cwd=case.dir, env=case.env, capture_output=True
    )
    text = done.stdout.decode().replace(str(case.dir.resolve()), "FOLDER")
    return done.returncode, [json.loads(line) for line in text.splitlines()]


def type_name(value):
    return f"<{type(value).__name__}>"


def promised_part(value, key=None):
    if key in scenarios.TYPE_ONLY:
        return type_name(value)
    if isinstance(value, dict):
        return {name: promised_part(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [promised_part(item) for item in value]
    return value


def without_additions(actual, promised):
    """`actual` without the keys that `promised` lacks, since a later release may add keys."""
    if isinstance(actual, dict) and isinstance(promised, dict):
        return {k: without_additions(actual[k], promised[k]) for k in promised if k in actual}
    if isinstance(actual, list) and isinstance(promised, list) and len(actual) == len(promised):
        return [without_additions(*pair) for pair in zip(actual, promised)]
    return actual
