"""What packaging/check runs, in a virtual environment that has pipx and uv.

check.py VERSION PART...
"""

import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import traceback
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from packaging.tags import sys_tags
from packaging.utils import parse_wheel_filename

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
TOOLS = Path(sys.executable).parent
VERSION, *PARTS = sys.argv[1:]
IS_WINDOWS = os.name == "nt"
EXE = ".exe" if IS_WINDOWS else ""


class Skipped(Exception):
    """This machine lacks a program that one check needs."""


class Place:
    """An empty folder, which is also the home folder, and a PATH with no Rust on it."""

    def __init__(self, folder, system_path):
        self.folder = folder
        kept = {"SYSTEMROOT", "COMSPEC", "PATHEXT", "TEMP", "TMP", "PROCESSOR_ARCHITECTURE"}
        self.environment = {name: it for name, it in os.environ.items() if name.upper() in kept}
        for name in ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"):
            self.environment[name] = str(folder)
        self.environment.update(PATH=str(system_path), PYTHONUTF8="1")
        assert not any(map(self.find, ["cargo", "rustc", "gravlex"])), "the PATH is not clean"

    def add_to_path(self, folder):
        self.environment["PATH"] = f"{folder}{os.pathsep}{self.environment['PATH']}"

    def find(self, name):
        return shutil.which(name, path=self.environment["PATH"])

    def need(self, name):
        if not self.find(name):
            raise Skipped(f"{name} is not installed")

    def run(self, program, *arguments, status=0, **variables):
        """What a command prints, on both streams."""
        done = subprocess.run(
            [self.find(str(program)) or program, *arguments],
            cwd=self.folder,
            env={**self.environment, **variables},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
        )
        assert done.returncode == status, f"{program} gave {done.returncode}:\n{done.stdout}"
        return done.stdout


def system_commands(folder):
    """A folder of the system's own commands. /usr/bin will not do, because it may have Rust."""
    if IS_WINDOWS:
        return Path(os.environ["SYSTEMROOT"], "System32")
    folder.mkdir()
    commands = {path.name: path for it in ("/bin", "/usr/bin") for path in Path(it).iterdir()}
    for name, path in commands.items():
        if not name.startswith(("cargo", "rust", "gravlex")) and not os.path.lexists(folder / name):
            (folder / name).symlink_to(path)
    return folder


def built(name):
    assert (DIST / name).is_file(), f"dist/{name} is missing: run packaging/build"
    return DIST / name


def expect(wanted, text):
    assert wanted in text, f"expected {wanted!r} in:\n{text[:2000]}"


def expect_licences(read):
    assert read("LICENSE") == (ROOT / "LICENSE").read_bytes()
    others = read("THIRD-PARTY-LICENSES.txt").decode()
    for crate in ("chumsky", "clap", "logos", "rustyline"):
        assert re.search(rf"(^|, ){crate}(,|$)", others, re.MULTILINE), f"no licence for {crate}"
    assert "proptest" not in others, "a crate that only the tests use is listed"


def use_gravlex(place, folder):
    """Puts a folder on the PATH, and does what a reader does first."""
    place.add_to_path(folder)
    assert place.run("gravlex", "--version") == f"gravlex {VERSION}\n"
    (place.folder / "first.lox").write_text("fun twice(n) { return 2 * n; }\nprint twice(21);\n")
    (place.folder / "first.monkey").write_text("puts(len([1, 2, 3]));\n")
    assert place.run("gravlex", "first.lox") == "42\n"
    assert place.run("gravlex", "first.monkey") == "3\n"
    expect("E0204", place.run("gravlex", "run", "-e", "print (1;", status=65))
    # The explanations and the course tests must be inside the binary.
    expect("E0204", place.run("gravlex", "explain", "E0204"))
    place.run("gravlex", "test", "--course", "lox", "--upto", "expressions")


def checksums(place):
    listed = dict(line.split("  ")[::-1] for line in built("SHA256SUMS").read_text().splitlines())
    files = [path for path in DIST.glob("gravlex-*") if path.is_file()]
    actual = {it.name: hashlib.sha256(it.read_bytes()).hexdigest() for it in files}
    assert listed == actual, "the files in dist/ differ from those that SHA256SUMS lists"


def unpack(place):
    system = platform.system().lower().replace("darwin", "macos")
    if system == "linux" and platform.libc_ver()[0] != "glibc":
        system = "linux-musl"
    processor = platform.machine().lower().replace("amd64", "x86_64").replace("aarch64", "arm64")
    name = f"gravlex-{VERSION}-{system}-{processor}"
    place.run("tar", "-xf", built(name + (".zip" if IS_WINDOWS else ".tar.gz")))
    return place.folder / name


def archive_runs(place):
    folder = unpack(place)
    use_gravlex(place, folder)
    place.run("gravlex", folder / "examples/shapes.lox")
    assert (folder / "docs/guides/install.md").is_file()
    expect_licences(lambda name: (folder / name).read_bytes())
    for ending in ("bash", "elv", "fish", "ps1"):
        expect("diagnose", (folder / f"completions/gravlex.{ending}").read_text("utf-8"))


def bash_completes(place):
    if IS_WINDOWS:
        raise Skipped("the bash in System32 belongs to Linux")
    place.need("bash")
    script = """
        source "$0"
        COMP_WORDS=(gravlex diag) COMP_CWORD=1 COMP_LINE='gravlex diag' COMP_POINT=12
        registered=$(complete -p gravlex)
        registered=${registered#*-F }
        "${registered%% *}" gravlex diag gravlex
        echo "${COMPREPLY[*]}"
    """
    expect("diagnose", place.run("bash", "-c", script, unpack(place) / "completions/gravlex.bash"))


def zsh_loads_completions(place):
    place.need("zsh")
    script = """
        fpath=($0 $fpath)
        autoload compinit && compinit -u -D
        autoload +X $_comps[gravlex] && functions $_comps[gravlex]
    """
    expect("diagnose", place.run("zsh", "-f", "-c", script, unpack(place) / "completions"))


def fish_completes(place):
    place.need("fish")
    script = "source $argv[1]; complete -C 'gravlex diag'"
    expect("diagnose", place.run("fish", "-c", script, unpack(place) / "completions/gravlex.fish"))


def man_page_has_every_command_and_option(place):
    place.need("man")
    folder = unpack(place)
    place.add_to_path(folder)
    page = re.sub(".\b", "", place.run("man", folder / "man/gravlex.1", MANPAGER="cat"))
    assert not re.search("^(troff|mandoc|man):", page, re.MULTILINE), page[:2000]
    commands = place.run("gravlex", "--help").split("Commands:\n")[1].split("\n\n")[0]
    sections = dict(re.findall(r"^   gravlex (\w+)\n((?:(?: {4}.*)?\n)*)", page, re.MULTILINE))
    for command in set(re.findall(r"^  (\w+)", commands, re.MULTILINE)) - {"help"}:
        for option in re.findall(r"--[a-z-]+", place.run("gravlex", command, "--help")):
            expect(option, sections[command])


def wheel():
    """The newest wheel whose name says that it runs here."""
    supported = set(sys_tags())
    wheels = DIST.glob("gravlex-*.whl")
    wheels = [it for it in wheels if parse_wheel_filename(it.name)[3] & supported]
    assert wheels, "dist/ has no wheel for this system: run packaging/build"
    return max(wheels, key=os.path.getmtime)


def wheel_has_licences_and_a_true_name(place):
    assert "-any" not in wheel().name
    with zipfile.ZipFile(wheel()) as packed:
        names = {name.split("/")[-1]: name for name in packed.namelist()}
        expect_licences(lambda name: packed.read(names[name]))
        assert "gravlex.1" in names
        [script] = [name for name in packed.namelist() if name.endswith(f"/scripts/gravlex{EXE}")]
        binary = packed.read(script)
    needed = [int(minor) for minor in re.findall(rb"GLIBC_2\.(\d+)", binary)]
    if needed:
        promised = re.search(r"manylinux_2_(\d+)", wheel().name)
        assert promised and int(promised[1]) >= max(needed), f"it needs glibc 2.{max(needed)}"


def pip_installs(place):
    place.run(sys.executable, "-m", "venv", "--without-pip", "venv")
    scripts = place.folder / "venv" / TOOLS.name
    python = scripts / f"python{EXE}"
    place.run(sys.executable, "-m", "pip", "--python", python, "install", "--no-index", wheel())
    use_gravlex(place, scripts)


def pipx_installs(place):
    folders = {"PIPX_HOME": str(place.folder / "pipx"), "PIPX_BIN_DIR": str(place.folder / "bin")}
    offline = {"PIP_NO_INDEX": "1", "UV_OFFLINE": "1"}
    place.run(TOOLS / f"pipx{EXE}", "install", wheel(), **folders, **offline)
    use_gravlex(place, place.folder / "bin")


def uv_installs(place):
    command = ["tool", "install", "--offline", "--python", sys.executable, wheel()]
    place.run(TOOLS / f"uv{EXE}", *command, UV_TOOL_BIN_DIR=str(place.folder / "bin"))
    use_gravlex(place, place.folder / "bin")


def extension_has_its_files(place):
    with zipfile.ZipFile(built(f"gravlex-{VERSION}.vsix")) as packed:
        packed.extractall(place.folder)
    folder = place.folder / "extension"
    manifest = json.loads((folder / "package.json").read_bytes())
    assert manifest["version"] == VERSION, "editors/vscode/package.json has another version"
    contributes = manifest["contributes"]
    named = [manifest["main"], "readme.md"]
    named += [language["configuration"] for language in contributes["languages"]]
    named += [grammar["path"] for grammar in contributes["grammars"]]
    for name in named:
        assert (folder / name).is_file(), f"{name} is missing"
    assert (folder / "LICENSE.txt").read_bytes() == (ROOT / "LICENSE").read_bytes()
    expect("vscode-languageclient", (folder / "dist/LICENSES.txt").read_text("utf-8"))
    assert not (folder / "node_modules").exists()


def vs_code_installs(place):
    if "VSCODE" not in os.environ:
        raise Skipped("VSCODE is not set")
    found = shutil.which(os.environ["VSCODE"])
    assert found, "VSCODE does not name a command"
    program = Path(found).absolute()
    place.add_to_path(program.parent)
    code = [program, "--user-data-dir", place.folder, "--extensions-dir", place.folder / "added"]
    place.run(*code, "--install-extension", built(f"gravlex-{VERSION}.vsix"))
    expect(f"gravlex.gravlex@{VERSION}", place.run(*code, "--list-extensions", "--show-versions"))


def playground_runs(place):
    page = shutil.copy(built(f"gravlex-{VERSION}-playground.html"), place.folder)
    browsers = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    browser = next(filter(None, map(shutil.which, browsers)), None)
    assert browser, "Chromium is not on the PATH. Install it, or set CHROMIUM to its path."
    # The `node` on the PATH may be a version manager's script, which needs the real home folder.
    node = subprocess.check_output(["node", "-p", "process.execPath"], text=True).strip()
    place.run(node, ROOT / "packaging/playground.test.mjs", GRAVLEX_PAGE=page, CHROMIUM=browser)


CHECKS = {
    "archive": [
        archive_runs,
        bash_completes,
        zsh_loads_completions,
        fish_completes,
        man_page_has_every_command_and_option,
    ],
    "wheel": [wheel_has_licences_and_a_true_name, pip_installs, pipx_installs, uv_installs],
    "extension": [extension_has_its_files, vs_code_installs],
    "playground": [playground_runs],
}


def attempt(check, place):
    """The result, and the text that reports it."""
    name = check.__name__.replace("_", " ")
    try:
        check(place)
    except Skipped as reason:
        return "skipped", f"skip {name}: {reason}"
    except Exception:
        return "failed", f"FAIL {name}\n{traceback.format_exc()}"
    return "passed", f"ok   {name}"


def main():
    checks = [checksums, *(check for part in PARTS for check in CHECKS[part])]
    results = Counter()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        system_path = system_commands(Path(scratch, "system"))
        places = [Place(Path(tempfile.mkdtemp(dir=scratch)), system_path) for _ in checks]
        for result, report in pool.map(attempt, checks, places):
            results[result] += 1
            print(report, flush=True)
    print(", ".join(f"{results[it]} {it}" for it in ("passed", "failed", "skipped")))
    return 1 if results["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
