"""A Lox interpreter as far as chapter 7: it prints the value of the one expression in a file.

It has one bug on purpose, for docs/guides/diagnose.md. Find the bug with

    gravlex diagnose --with 'python3 examples/student_interpreter.py'
"""

import math
import re
import sys

# White space, a comment, a string, a number, a word or a symbol.
TOKEN = r'\s+|//.*|"[^"]*"|[0-9]+(?:\.[0-9]+)?|[A-Za-z_]\w*|[!=<>]=?|[-+*/(){},.;]'
CONSTANTS = {"true": True, "false": False, "nil": None}
# The binary operators, from the lowest precedence to the highest.
LEVELS = [("==", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "/")]
ON_NUMBERS = {
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b if b else a * math.copysign(math.inf, b),
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a < b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
}


def fail(message, exit_code):
    print(message, file=sys.stderr)
    sys.exit(exit_code)


def scan(source):
    """Returns the text and the line of each token. The last token is the empty text."""
    tokens, line = [], 1
    for text in re.findall(TOKEN + "|.", source):
        line += text.count("\n")
        if text == '"':
            fail(f"[line {line}] Error: Unterminated string.", 65)
        if not re.fullmatch(TOKEN, text):
            fail(f"[line {line}] Error: Unexpected character.", 65)
        if not text.isspace() and not text.startswith("//"):
            tokens.append((text, line))
    return tokens + [("", line)]


def syntax_error(token, message):
    text, line = token
    place = f"'{text}'" if text else "end"
    fail(f"[line {line}] Error at {place}: {message}", 65)


def parse_binary(tokens, level=0):
    """Returns a tree, which is a value or a tuple of an operator, its line and its operands."""
    if level == len(LEVELS):
        return parse_operand(tokens)
    tree = parse_binary(tokens, level + 1)
    while tokens[0][0] in LEVELS[level]:
        operator, line = tokens.pop(0)
        tree = (operator, line, tree, parse_binary(tokens, level + 1))
    return tree


def parse_operand(tokens):
    text, line = token = tokens.pop(0)
    if text in ("!", "-"):
        return (text, line, parse_operand(tokens))
    if text == "(":
        tree = parse_binary(tokens)
        if tokens[0][0] != ")":
            syntax_error(tokens[0], "Expect ')' after expression.")
        tokens.pop(0)
        return tree
    if text in CONSTANTS:
        return CONSTANTS[text]
    if text.startswith('"'):
        return text[1:-1]
    if re.match("[0-9]", text):
        return float(text)
    syntax_error(token, "Expect expression.")


def evaluate(tree):
    if not isinstance(tree, tuple):
        return tree
    operator, line, *operands = tree
    values = [evaluate(operand) for operand in operands]
    types = {type(value) for value in values}
    if operator == "!":
        return values[0] is None or values[0] is False
    if len(values) == 1:
        if types != {float}:
            fail(f"Operand must be a number.\n[line {line}]", 70)
        return -values[0]
    left, right = values
    if operator in ("==", "!="):
        are_equal = len(types) == 1 and left == right
        return are_equal if operator == "==" else not are_equal
    if operator == "+":
        if types not in ({float}, {str}):
            fail(f"Operands must be two numbers or two strings.\n[line {line}]", 70)
        return left + right
    if types != {float}:
        fail(f"Operands must be numbers.\n[line {line}]", 70)
    return ON_NUMBERS[operator](left, right)


def show(value):
    if value is None:
        return "nil"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return value


with open(sys.argv[1], encoding="utf-8") as file:
    print(show(evaluate(parse_binary(scan(file.read())))))
