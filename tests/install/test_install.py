"""The installed tree, the Debian package and FetchContent, used from outside the checkout."""

import hashlib
import re
import shutil
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

from harness import BUILD, ROOT, Case, dirty, header, ines

CLIENT = """cmake_minimum_required(VERSION 3.21)
project(client C CXX)
%s
add_executable(c_client client.c)
add_executable(cxx_client client.cpp)
target_link_libraries(c_client nesrom::nesrom)
target_link_libraries(cxx_client nesrom::static)
"""


def catalogue_of(name, game):
    """For a CNROM game of 32 and 8 KiB, with vertical mirroring, for PAL."""
    chips = " ".join(
        f"{len(chip)}:{hashlib.sha1(chip).hexdigest()}" for chip in (game[16:-8192], game[-8192:])
    )
    fields = "32768, 8192, 3, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, -1"
    return f'CATALOGUE_DATE("0.0")\nGAME({zlib.crc32(game[16:]):#010x}, "{name}", "{chips}", {fields})\n'


class Installed(Case):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.prefix = Path(scratch.name)
        subprocess.run(
            ["cmake", "--install", BUILD, "--prefix", cls.prefix], check=True, capture_output=True
        )
        cls.lib = next(cls.prefix.rglob("libnesrom.a")).parent

    def setUp(self):
        super().setUp()
        example = (ROOT / "examples/load_cartridge.c").read_text()
        self.put("client.c", example)
        self.put("client.cpp", example)
        self.put("a.nes", ines(4))

    def runs_main_job(self, program):
        self.call([program, "fix", self.put("b.nes", dirty(ines())), "-w"])
        self.assertEqual(self.get("b.nes"), ines())
        self.assertIn("Mega Man 3", self.call([program, "db", "lookup", "001388b3"]).out)

    def runs_clients(self, *clients):
        for client in clients:
            self.assertIn("mapper 4 (MMC3)", self.call([client, "a.nes"]).out)

    def builds_with_cmake(self, finding, *options):
        self.put("CMakeLists.txt", CLIENT % finding)
        self.call(["cmake", "-S", ".", "-B", "b", *options])
        self.call(["cmake", "--build", "b", "-j2"])
        self.runs_clients("b/c_client", "b/cxx_client")

    def test_the_program(self):
        self.runs_main_job(self.prefix / "bin/nesrom")

    def test_only_the_public_functions_are_exported(self):
        declared = set(
            re.findall(
                r"NESROM_API [^;(]*?(\w+)\(",
                "".join(p.read_text() for p in self.prefix.glob("include/nesrom/*.h")),
            )
        ) - {"__declspec", "__attribute__"}
        self.assertTrue(declared and all(name.startswith("nesrom_") for name in declared), declared)
        for library, option in ("libnesrom.so", "-D"), ("libnesrom.a", "-g"):
            symbols = self.call(["nm", option, "--defined-only", self.lib / library]).out
            self.assertEqual(set(re.findall(r"(?m)^\w+ \w (\S+)", symbols)), declared)
        self.assertEqual(
            set(re.findall(r"nesrom_\w+", (ROOT / "docs/libnesrom.3").read_text())), declared
        )
        dynamic = self.call(["readelf", "-d", self.lib / "libnesrom.so"]).out
        self.assertEqual(re.findall(r"\[(lib.*)\]", dynamic), ["libc.so.6", "libnesrom.so.1"])

    def test_pkg_config(self):
        self.env |= {
            "PKG_CONFIG_PATH": str(self.lib / "pkgconfig"),
            "LD_LIBRARY_PATH": str(self.lib),
        }
        flags = self.call(["pkg-config", "--cflags", "--libs", "nesrom"]).out.split()
        for compiler, standard, source in ("cc", "c99", "client.c"), ("c++", "c++11", "client.cpp"):
            self.call(
                [
                    compiler,
                    f"-std={standard}",
                    "-Wall",
                    "-Wextra",
                    "-Wpedantic",
                    "-Werror",
                    source,
                    *flags,
                    "-o",
                    "client",
                ]
            )
            self.runs_clients("./client")

    def repair_file(self):
        """The example, built against the installed library with nothing but pkg-config."""
        self.env |= {
            "PKG_CONFIG_PATH": str(self.lib / "pkgconfig"),
            "LD_LIBRARY_PATH": str(self.lib),
        }
        flags = self.call(["pkg-config", "--cflags", "--libs", "nesrom"]).out.split()
        source = ROOT / "examples/repair_file.c"
        self.call(["cc", "-std=c11", "-Wall", "-Wextra", "-Werror", source, *flags, "-o", "repair"])
        return "./repair"

    def test_repair_file_writes_what_fix_does(self):
        program = self.repair_file()
        cases = [
            ("dirty.nes", dirty(ines()), 0),
            ("sound.nes", ines(), 0),
            ("cut.nes", ines()[:-9], 1),
        ]
        for name, image, status in cases:
            self.call([program, self.put(name, image), f"ours-{name}"], status=status)
            self.nesrom("fix", name, "-o", f"theirs-{name}", status=status)
            self.assertEqual(self.get(f"ours-{name}"), self.get(f"theirs-{name}"))
        self.assertEqual(self.get("ours-dirty.nes"), ines())
        self.assertIn("text file", self.call([program, self.put("a.txt", "Hi"), "b"], status=1).err)
        self.call([program, "dirty.nes", "a.txt"], status=1)
        self.assertEqual(self.get("a.txt"), b"Hi")

    def test_repair_file_gives_a_game_of_the_catalogue_its_header(self):
        """The catalogue has only real games, so this builds one with a made-up game in it."""
        game = header("02013108 00000000 01") + ines()[16:]
        for folder in ("cmake", "data", "include", "src", "examples", "docs"):
            shutil.copytree(ROOT / folder, self.dir / "repo" / folder)
        for file in ("CMakeLists.txt", "README.md", "LICENSE"):
            shutil.copy(ROOT / file, self.dir / "repo")
        self.put("repo/data/catalogue.inc", catalogue_of("Made up", game))
        self.call(["cmake", "-S", "repo", "-B", "b", "-DCMAKE_BUILD_TYPE=None"])
        self.call(["cmake", "--build", "b", "-j2"])
        self.call(["cmake", "--install", "b", "--prefix", "prefix"])
        self.lib = next((self.dir / "prefix").rglob("libnesrom.a")).parent
        self.call([self.repair_file(), self.put("game.bin", game[16:]), "ours.nes"])
        self.call(["prefix/bin/nesrom", "fix", "game.bin", "-o", "theirs.nes"])
        self.assertEqual((self.get("ours.nes"), self.get("theirs.nes")), (game, game))

    def test_find_package(self):
        self.builds_with_cmake(
            "find_package(nesrom 1 REQUIRED)", f"-DCMAKE_PREFIX_PATH={self.prefix}"
        )

    def test_fetch_content_needs_only_libc(self):
        for folder in ("cmake", "data", "include", "src"):
            shutil.copytree(ROOT / folder, self.dir / "repo" / folder)
        shutil.copy(ROOT / "CMakeLists.txt", self.dir / "repo")
        for command in (
            "init -b main",
            "add .",
            "-c user.name=test -c user.email=test@localhost commit -m all",
        ):
            self.call(["git", "-C", "repo", *command.split()])
        finding = f"include(FetchContent)\nFetchContent_Declare(nesrom GIT_REPOSITORY file://{self.dir}/repo GIT_TAG main)\nFetchContent_MakeAvailable(nesrom)"
        self.builds_with_cmake(finding, "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON")
        self.assertEqual(
            re.findall(r"\[(lib.*)\]", self.call(["readelf", "-d", "b/c_client"]).out),
            ["libc.so.6"],
        )

    @unittest.skipUnless(shutil.which("dpkg-deb"), "this is not a Debian system")
    def test_the_package(self):
        self.call(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package"])
        (package,) = self.dir.glob("package/*.deb")
        depends = self.call(["dpkg-deb", "-f", package, "Depends"]).out
        for library in ("c6", "deflate", "nettle", "jansson", "spng", "zip", "archive"):
            self.assertIn(f"lib{library}", depends)
        self.call(["dpkg-deb", "-x", package, "unpacked"])
        self.runs_main_job("unpacked/usr/bin/nesrom")

    def options(self):
        """Each command's options, by its own help."""
        overview = self.nesrom("help").out.split("Reference")[0]
        for command in re.findall(r"(?m)^  (\w+(?: \w+)?)  ", overview):
            yield (
                command,
                set(
                    re.findall(
                        r"(?m)^  (?:-\w, )?(--[\w-]+)", self.nesrom("help", *command.split()).out
                    )
                ),
            )

    def test_the_manual_pages(self):
        self.env |= {"MANWIDTH": "200", "LC_ALL": "C"}
        for page in "man3/libnesrom.3", "man1/nesrom.1":
            shown = self.call(["man", "--warnings", "-l", self.prefix / "share/man" / page])
            self.assertEqual(shown.err, "")
        commands = list(self.options())
        self.assertGreaterEqual(len(commands), 20)
        for command, options in commands:
            listed = re.search(rf"(?s)\n   nesrom {command}\n.*?Options:(.*?)\n\n", shown.out)[1]
            self.assertEqual(set(listed.split()), options)

    def complete(self, shell, line):
        share, words = self.prefix / "share", line.split(" ")
        quoted = " ".join(f"'{word}'" for word in words)
        script = {
            "bash": f'. {share}/bash-completion/completions/nesrom; COMP_WORDS=({quoted}) COMP_CWORD={len(words) - 1}; _nesrom nesrom "{words[-1]}" "{words[-2]}"; printf "%s\\n" "${{COMPREPLY[@]}}"',
            "zsh": f"compadd() {{ print -l -- ${{(M)@:#{words[-1]}?*}} | grep -vx -e -- -e -S }}; _files() {{ : }}; fpath=({share}/zsh/vendor-completions); autoload _nesrom; words=({quoted}) CURRENT={len(words)}; _nesrom; :",
            "fish": f"source {share}/fish/vendor_completions.d/nesrom.fish; complete -C '{line}'",
        }[shell]
        done = self.call([shell, *(["-N"] if shell == "fish" else []), "-c", script])
        self.assertEqual(done.err, "")
        return {candidate.split("\t")[0] for candidate in done.out.splitlines()}

    def test_the_completions(self):
        commands = list(self.options())
        self.assertGreater(len(commands), 15)
        for shell in ("bash", "zsh", "fish"):
            with self.subTest(shell):
                self.assertEqual(self.complete(shell, "nesrom c"), {"check", "convert"})
                self.assertEqual(self.complete(shell, "nesrom db l"), {"list", "lookup"})
                self.assertEqual(
                    self.complete(shell, "nesrom check a.nes --target po"), {"powerpak", "pocket"}
                )
                self.assertEqual(self.complete(shell, "nesrom set a.nes mapp"), {"mapper="})
                for command, options in commands:
                    self.assertEqual(self.complete(shell, f"nesrom {command} a.nes --"), options)
