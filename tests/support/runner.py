"""Usage: runner.py --list FOLDER | runner.py MODULE.CLASS.TEST

Lets ctest run each Python test on its own, so that its summary shows which were skipped.
"""

import sys
import unittest

SKIPPED = 77


def names_in(suite):
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from names_in(item)
        else:
            yield item.id()


def list_tests(folder):
    loader = unittest.TestLoader()
    names = list(names_in(loader.discover(folder)))
    print(*loader.errors, file=sys.stderr)
    print(";".join(names), end="")
    return 1 if loader.errors or not names else 0


def run(name):
    sys.path.insert(0, ".")
    result = unittest.TextTestRunner(verbosity=2).run(unittest.TestLoader().loadTestsFromName(name))
    if not result.wasSuccessful():
        return 1
    return SKIPPED if result.skipped else 0


if __name__ == "__main__":
    sys.exit(list_tests(sys.argv[2]) if sys.argv[1] == "--list" else run(sys.argv[1]))
