"""A Lox scanner with three mistakes, for the lesson in docs/lessons/lexing.md. Find them with

    gravlex compare --with 'python3 examples/student_scanner.py' examples/tricky_tokens.lox
"""

import re
import sys

KEYWORDS = "and|class|else|false|for|fun|if|nil|or|print|return|super|this|true|var|while"
SYMBOLS = {
    "(": "LEFT_PAREN", ")": "RIGHT_PAREN", "{": "LEFT_BRACE", "}": "RIGHT_BRACE",
    ",": "COMMA", ".": "DOT", "-": "MINUS", "+": "PLUS", ";": "SEMICOLON", "/": "SLASH",
    "*": "STAR", "!=": "BANG_EQUAL", "!": "BANG", "==": "EQUAL_EQUAL", "=": "EQUAL",
    "<=": "LESS_EQUAL", "<": "LESS", ">": "GREATER", ">=": "GREATER_EQUAL",
}
# The first pattern that matches wins.
PATTERNS = {
    "skip": r"\s+|//.*",
    "keyword": KEYWORDS,
    "name": r"[A-Za-z_][A-Za-z0-9_]*",
    "number": r"[0-9]+\.?[0-9]*",
    "string": r'"[^"]*"',
    "symbol": "|".join(map(re.escape, SYMBOLS)),
}


def describe(kind: str, lexeme: str) -> str:
    if kind == "number":
        return f"NUMBER {lexeme} {float(lexeme)}"
    if kind == "string":
        return f"STRING {lexeme} {lexeme[1:-1]}"
    if kind == "name":
        return f"IDENTIFIER {lexeme} null"
    return f"{SYMBOLS.get(lexeme, lexeme.upper())} {lexeme} null"


with open(sys.argv[1], encoding="utf-8") as file:
    for token in re.finditer("|".join(f"(?P<{k}>{p})" for k, p in PATTERNS.items()), file.read()):
        if token.lastgroup != "skip":
            print(describe(str(token.lastgroup), token[0]))
print("EOF  null")
