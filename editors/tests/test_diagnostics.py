"""Errors, warnings and their fixes."""

import re

import pytest
from lsprotocol import types


async def test_errors_come_and_go_as_you_type(edit):
    document = await edit("var a = 1;\nprint a;\n")
    assert document.diagnostics == []
    await document.replace("var", "let")
    [error] = document.errors
    assert (error.code, document.slice(error.range)) == ("H0201", "let")
    await document.replace("let", "var")
    assert document.diagnostics == []


async def test_every_error_is_reported(edit):
    document = await edit("print (1;\nprint 2;\nprint 3 +;\n")
    assert [error.range.start.line for error in document.errors] == [0, 2]


async def test_closing_clears_only_that_document(edit):
    first, second = await edit("print ;"), await edit("print ;")
    assert first.errors
    await first.close()
    assert first.diagnostics == []
    assert second.errors


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox", "print «nowhere»;"),
        ("lox", "{ var «unused» = 1; }"),
        ("monkey", "puts(«nowhere»);"),
    ],
)
async def test_a_warning(edit, language, source):
    document = await edit(source, language)
    [warning] = document.diagnostics
    assert warning.severity == types.DiagnosticSeverity.Warning
    assert re.fullmatch(r"W\d{4}", warning.code)
    assert [warning.range] == document.marked


@pytest.mark.parametrize(
    "language, before, after",
    [
        ("lox", "let a = 1;\nprint a;\n", "var a = 1;\nprint a;\n"),
        ("lox", "print 1\nprint 2;\n", "print 1;\nprint 2;\n"),
        ("lox", "var count = 1;\nprint cuont;\n", "var count = 1;\nprint count;\n"),
        ("lox-plus", "print true && false;\n", "print true and false;\n"),
        ("monkey", "var a = 1;\nputs(a);\n", "let a = 1;\nputs(a);\n"),
    ],
)
async def test_a_quick_fix(edit, language, before, after):
    document = await edit(before, language)
    fix, *_ = await document.fixes(document.diagnostics[0])
    assert fix.kind == types.CodeActionKind.QuickFix
    await document.apply_workspace_edit(fix.edit)
    assert document.text == after
    assert document.diagnostics == []
