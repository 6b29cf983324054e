"""The lint step for the layers finds each kind of fault."""

import sys

from harness import ROOT, Case


class Layers(Case):
    def test_each_fault_is_named(self):
        self.put("src/core/header/fine.c", '#include "core/boards/boards.h"\nchar *s = "<!-- x";')
        self.put("src/cli/fine.c", '#include "core/engine/inspect.h"')
        check = [sys.executable, "-B", ROOT / "tools/layers.py", self.dir]
        self.call(check)
        faults = {
            "src/core/boards/upward.c": '#include "core/header/fields.h"',
            "src/core/base/outward.c": '#include "host/file.h"',
            "src/core/new/homeless.c": "",
            "src/core/repair/option.c": 'char *s = "add --lossy";',
            "src/core/repair/command.c": 'char *s = "run \'nesrom "\n "fix\'";',
            "web/wasm/planner.c": '#include "core/repair/plan.h"',
        }
        for name, text in faults.items():
            self.put(name, text)
        named = [line.split(":")[0] for line in self.call(check, status=1).err.splitlines()]
        self.assertEqual(sorted(named), sorted(faults))
