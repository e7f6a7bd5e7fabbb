"""Definition, references, highlights, rename and hover."""

import re

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox", "var a = 1; { var «a» = 2; print $0a; }"),
        ("lox", "var «a» = 1; { var a = 2; } print a$0;"),
        ("lox", "fun f() { return $0g(); } fun «g»() {}"),
        ("lox", "class A { «m»() {} n() { this.$0m(); } }"),
        ("lox-plus", 'fn f(«a») { return "${"${$0a}"}"; }'),
        ("monkey", "let a = 1; let f = fn(«a») { fn() { $0a } };"),
    ],
)
async def test_definition(edit, language, source):
    document = await edit(source, language)
    assert await document.definitions() == document.marked


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox", 'var «a» = 1; fun f(a) { return a; } «$0a» = «a» + "a"; // a'),
        ("monkey", "let «a» = 1; let f = fn(a) { a }; f(«$0a» + «a»)"),
    ],
)
async def test_references(edit, language, source):
    document = await edit(source, language)
    assert await document.references() == document.marked
    assert await document.references(declaration=False) == document.marked[1:]


async def test_highlights_tell_reads_from_writes(edit):
    document = await edit("var «a» = 1; «a» = «$0a» + 1; { var a; }")
    found = sorted(await document.ask_here("documentHighlight"), key=lambda it: it.range.start)
    assert [it.range for it in found] == document.marked
    kind = types.DocumentHighlightKind
    assert [it.kind for it in found[1:]] == [kind.Write, kind.Read]


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox", "var a; fun f(«a») { fun g() { «a» = «$0a»; } return g; } print a;"),
        ("lox-plus", 'var «$0a» = 1; print "a ${«a»}"; /* a */'),
        ("monkey", 'let «a» = 1; let f = fn(a) { a }; f({"a": «$0a»})'),
    ],
)
async def test_rename(edit, language, source):
    document = await edit(source, language)
    await document.rename("total")
    assert document.text == re.sub("«.*?»", "total", source)


@pytest.mark.parametrize(
    "language, source, name",
    [
        ("lox", "var $0a = 1; { var b = 2; print a + b; }", "b"),
        ("lox", "var a = 1; { var $0b = 2; print a + b; }", "a"),
        ("lox", "{ var $0a = 1; print a + clock(); }", "clock"),
        ("monkey", "let $0a = 1; fn(b) { a + b }", "b"),
    ],
)
async def test_rename_refuses_a_captured_name(edit, language, source, name):
    document = await edit(source, language)
    with pytest.raises(JsonRpcException, match="captured"):
        await document.ask_here("rename", new_name=name)


@pytest.mark.parametrize(
    "language, source, name",
    [
        ("lox", "var $0a;", "class"),
        ("lox", "var $0a;", "b c"),
        ("lox-plus", "var $0a;", "self"),
        ("monkey", "let $0a = 1;", "row2"),
    ],
)
async def test_rename_refuses_what_is_no_name(edit, language, source, name):
    document = await edit(source, language)
    with pytest.raises(JsonRpcException, match=f"`{name}`"):
        await document.ask_here("rename", new_name=name)


@pytest.mark.parametrize(
    "language, source, declaration",
    [
        ("lox", "// Not this.\n\n// Adds up.\nfun add(a, b) {}\n$0add(1, 2);", "fun add(a, b)"),
        ("monkey", "// Not this.\n\n// Adds up.\nlet add = fn(a, b) {};\n$0add(1, 2)", "fn(a, b)"),
    ],
)
async def test_hover_shows_the_declaration_and_its_comment(edit, language, source, declaration):
    hover = await (await edit(source, language)).hover()
    assert declaration in hover
    assert "Adds up." in hover
    assert "Not this." not in hover


@pytest.mark.parametrize(
    "language, source, word",
    [
        ("lox", "var a; print $0a;", "global"),
        ("lox", "fun f() { var a; print $0a; }", "local"),
        ("lox", "fun f() { var a; fun g() { print $0a; } }", "captured"),
        ("monkey", "let a = 1; fn() { $0a }", "global"),
        ("monkey", "fn() { let a = 1; $0a }", "local"),
        ("monkey", "fn(a) { fn() { $0a } }", "captured"),
    ],
)
async def test_hover_says_where_a_name_lives(edit, language, source, word):
    hover = (await (await edit(source, language)).hover()).lower()
    assert word in hover
    assert ("global" in hover, "captured" in hover) == (word == "global", word == "captured")


async def test_a_comment_holds_no_names(edit):
    document = await edit("var a; // $0a")
    assert await document.ask_here("hover") is None
    assert await document.definitions() == []
