"""Marked text and the protocol's positions, worked out without the server's help."""

import re

from lsprotocol import types

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}


class Text:
    """Source in which `$0` marks the cursor, and `«` and `»` mark ranges."""

    def __init__(self, marked, encoding):
        self.codec, self.unit = CODECS[encoding]
        self.text, marks = "", {"$0": [], "«": [], "»": []}
        for part in re.split(r"(\$0|«|»)", marked):
            if part in marks:
                marks[part].append(len(self.text))
            else:
                self.text += part
        self.cursor = self.position(marks["$0"][0]) if marks["$0"] else None
        self.marked = [self.range(*ends) for ends in zip(marks["«"], marks["»"], strict=True)]

    def line_starts(self):
        return [0] + [match.end() for match in re.finditer(r"\r\n|\r|\n", self.text)]

    def position(self, offset):
        starts = [start for start in self.line_starts() if start <= offset]
        before = self.text[starts[-1] : offset].encode(self.codec)
        return types.Position(len(starts) - 1, len(before) // self.unit)

    def offset(self, position):
        start = self.line_starts()[position.line]
        before = self.text[start:].encode(self.codec)[: position.character * self.unit]
        offset = start + len(before.decode(self.codec))
        assert self.position(offset) == position, "past the end of its line"
        return offset

    def range(self, start, end):
        return types.Range(self.position(start), self.position(end))

    def whole(self):
        return self.range(0, len(self.text))

    def slice(self, span):
        return self.text[self.offset(span.start) : self.offset(span.end)]

    def edited(self, edits):
        result, done = "", 0
        for edit in sorted(edits, key=lambda edit: edit.range.start):
            start = self.offset(edit.range.start)
            assert start >= done, "edits overlap"
            result += self.text[done:start] + edit.new_text
            done = self.offset(edit.range.end)
        return result + self.text[done:]
