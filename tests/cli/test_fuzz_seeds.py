"""Every fuzz target survives its seeds, and they reach the code behind its reader."""

import seeds
from harness import BUILD, ROOT, Case

# Seeds that are there to be refused: an empty zip, and noise that is no program.
REFUSED = {("database", "seed-5"), ("guess", "seed-1")}


class Seeds(Case):
    def test_replay(self):
        seeds.write(self.dir)
        targets = [source.stem.removeprefix("fuzz_") for source in ROOT.glob("fuzz/fuzz_*.c")]
        self.assertEqual(sorted(targets), sorted(seeds.seeds()))
        for target in targets:
            with self.subTest(target):
                inputs = sorted((self.dir / target).iterdir())
                self.assertEqual(
                    self.call([BUILD / f"fuzz_{target}", *inputs]).out.splitlines(),
                    [
                        f"{'refused' if (target, seed.name) in REFUSED else 'accepted'} {seed.name}"
                        for seed in inputs
                    ],
                )
