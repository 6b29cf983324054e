"""A script that was written for release db4fa03 still works."""

import json
from pathlib import Path

import scenarios
from harness import Case
from promises import observe, promised_part, without_additions


def recorded(name):
    text = (Path(__file__).parent / "db4fa03" / name).read_text()
    return [json.loads(line) for line in text.splitlines()]


# Results that were wrong, and the finding that each has gained. The rest of each stays.
CORRECTED = {"check game.nes --strict --deep": "does-not-run"}


class Commands(Case):
    def test_every_command_keeps_its_options(self):
        today, released = scenarios.options_of(self), recorded("options.jsonl")
        self.assertEqual(len(released), 20)
        for row in released:
            self.assertLessEqual(set(row["options"]), set(today[row["command"]]), row["command"])

    def test_exit_statuses_and_json(self):
        released = recorded("commands.jsonl")
        self.assertEqual([row["command"] for row in released], scenarios.COMMANDS)
        for row in released:
            with self.subTest(row["command"]):
                self.setUp()
                status, reports = observe(self, row["command"])
                if row["command"] in CORRECTED:
                    self.assertEqual(reports[0]["findings"].pop()["id"], CORRECTED[row["command"]])
                self.assertEqual(status, 1 if row["command"] in CORRECTED else row["exit"])
                reports = without_additions(promised_part(reports), row["json"])
                self.assertEqual(reports, row["json"])
