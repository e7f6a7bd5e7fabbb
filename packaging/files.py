"""Writes the archive and the checksums. The systems share no `zip`, `tar` or `sha256sum` to do it.

files.py archive STAGE VERSION TARGET
files.py checksums
"""

import hashlib
import sys
import tarfile
import zipfile
from pathlib import Path

DIST = Path("dist")
NOT_PACKED = {"Thumbs.db", "desktop.ini", "__pycache__", "gravlex-failures", "target"}


def system_name(target):
    """A Rust target as people know it, such as `macos-arm64`."""
    processor = target.split("-")[0].replace("aarch64", "arm64")
    systems = {"windows": "windows", "darwin": "macos", "musl": "linux-musl", "linux": "linux"}
    return next((f"{name}-{processor}" for word, name in systems.items() if word in target), target)


def files_under(folder):
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in NOT_PACKED:
            continue
        yield from files_under(path) if path.is_dir() else [path]


def without_owner(member):
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    member.mtime = int(member.mtime)
    return member


def archive(stage, version, target):
    name = f"gravlex-{version}-{system_name(target)}"
    # The lessons and the homework use the two token enums.
    named = ["README.md", "CONTRIBUTING.md", "src/lox/token.rs", "src/monkey/token.rs"]
    manual = [*map(Path, named), *files_under(Path("docs")), *files_under(Path("examples"))]
    members = {path: path.relative_to(stage) for path in files_under(Path(stage))}
    members.update({path: path for path in manual})
    if "windows" in target:
        path = DIST / f"{name}.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
            for source, member in members.items():
                packed.write(source, f"{name}/{member.as_posix()}")
    else:
        with tarfile.open(DIST / f"{name}.tar.gz", "w:gz", compresslevel=6) as packed:
            for source, member in members.items():
                packed.add(source, f"{name}/{member.as_posix()}", filter=without_owner)


def checksums():
    files = sorted(path for path in DIST.glob("gravlex-*") if path.is_file())
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in files]
    (DIST / "SHA256SUMS").write_bytes("".join(lines).encode())


if __name__ == "__main__":
    {"archive": archive, "checksums": checksums}[sys.argv[1]](*sys.argv[2:])
