"""Writes the man page from the binary's own help, so that the two cannot disagree.

manpage.py BINARY OUTPUT
"""

import os
import re
import subprocess
import sys
import textwrap
import time
from pathlib import Path

HEADING = re.compile(r"^([A-Z][A-Za-z ]{0,30}):(?:\n|(?<=^Usage:) )", re.MULTILINE)
# A command, argument or option is indented by 2 to 6 spaces, and what is said of it by more.
ENTRY = re.compile(r"^ {2,6}(?=\S)", re.MULTILINE)
COMMON = "Common options"


def output_of(binary, *arguments):
    environment = {**os.environ, "NO_COLOR": "1", "COLUMNS": "100"}
    command = [Path(binary).resolve(), *arguments]
    return subprocess.check_output(command, encoding="utf-8", env=environment)


def read_help(text):
    """The text before the first heading, and the text under each heading."""
    about, *rest = HEADING.split(text)
    return about.strip(), dict(zip(rest[::2], rest[1::2]))


def entries(text):
    """Each name in a list, with its description, which starts on the same line or the next."""
    pairs = [re.split(r" {2,}|\n|$", entry, maxsplit=1) for entry in ENTRY.split(text)[1:]]
    return [(name, description.strip()) for name, description in pairs]


def escape(line):
    """A line that roff prints as it is, so that a command can be copied from the page."""
    special = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "~": r"\(ti", "^": r"\(ha"}
    line = "".join(special.get(it, it if it.isascii() else rf"\[u{ord(it):04X}]") for it in line)
    return r"\&" + line if line.startswith(".") else line


def filled(text):
    """Running text. Each item of a list of values starts a new line."""
    for number, paragraph in enumerate(re.split(r"\n\s*\n", text)):
        for place, item in enumerate(re.split(r"\n\s*(?=- \S+(?::|$))", paragraph)):
            if number or place:
                yield ".br"
            words = " ".join(item.split())
            yield from map(escape, textwrap.wrap(words, 70, break_on_hyphens=False))


def literal(text):
    return [".nf", *map(escape, textwrap.dedent(text).strip("\n").splitlines()), ".fi"]


def usage(text):
    return literal("\n".join(line.strip() for line in text.splitlines()))


def listed(pairs):
    for name, description in pairs:
        yield from [".TP", rf"\fB{escape(name)}\fR", *filled(description)]


def body(heading, text):
    return literal(text) if heading.startswith("Example") else listed(entries(text))


def command_section(binary, name, common):
    about, sections = read_help(output_of(binary, name, "--help"))
    yield from [f'.SS "gravlex {escape(name)}"', *filled(about), ".PP"]
    yield from usage(sections.pop("Usage"))
    for heading, text in sections.items():
        yield from [".PP", f"{heading}:"]
        if heading == COMMON:
            # These are described once, unless this command describes one in its own way.
            shared = [entry[0].split(" <")[0] for entry in entries(text) if entry in common]
            yield from filled(", ".join(shared))
            yield from listed(entry for entry in entries(text) if entry not in common)
        else:
            yield from [".RS 2", *body(heading, text), ".RE"]


def page(binary):
    about, sections = read_help(output_of(binary, "--help"))
    version = output_of(binary, "--version").strip()
    made = time.gmtime(int(os.environ.get("SOURCE_DATE_EPOCH", time.time())))
    yield f'.TH GRAVLEX 1 {time.strftime("%Y-%m-%d", made)} "{version}" "User Commands"'
    # Options must not be hyphenated.
    yield from [".nh", ".ad l", ".SH NAME", rf"gravlex \- {escape(' '.join(about.split()))}"]
    yield from [".SH SYNOPSIS", *usage(sections.pop("Usage"))]
    for heading, text in sections.items():
        yield from [f'.SH "{heading.upper()}"', *body(heading, text)]
    yield '.SH "EACH COMMAND"'
    common = entries(sections.get(COMMON, ""))
    for name, _ in entries(sections["Commands"]):
        if name != "help":
            yield from command_section(binary, name, common)
    yield '.SH "SEE ALSO"'
    yield from filled("The manual is in the docs folder of the archive and of the source.")


if __name__ == "__main__":
    binary, output = sys.argv[1:]
    Path(output).write_bytes("".join(f"{line}\n" for line in page(binary)).encode("ascii"))
