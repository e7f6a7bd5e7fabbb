"""Text with syntax errors."""

import pytest
from lsprotocol import types


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox", "var = ;\nfun f(«a») {\n  print (1 +;\n  return «$0a»;\n}\n"),
        ("lox", "fun f(«a») {\n  if (true) {\n    print «$0a»"),
        ("lox-plus", "fn f(«a») { return «$0a»; }\n/* never closed"),
        ("monkey", "let = 1;\nlet f = fn(«a») { «$0a» + };\n"),
    ],
)
async def test_names_still_resolve(edit, language, source):
    document = await edit(source, language)
    assert document.errors
    assert await document.definitions() == document.marked[:1]
    assert await document.references() == document.marked
    assert "f" in [it.name for it in await document.ask("documentSymbol")]
    assert ("a", "parameter") in await document.tokens()


async def test_formatting_leaves_it_alone(edit):
    assert await (await edit("print   (1 +;")).formatting() == []


@pytest.mark.parametrize(
    "language, source",
    [
        ("lox-plus", 'class A < B {\n  f(a) { /* é */ print "😀${self.f([a], 1)}"; }\n}'),
        ("monkey", 'let f = fn(a) {\n  if (a) { f({"😀": [a]}, 1) }\n};'),
    ],
    ids=["lox-plus", "monkey"],
)
async def test_every_keystroke_gets_its_answers(edit, language, source):
    document = await edit("", language)
    for character in source:
        end = document.whole().end
        await document.apply([types.TextEdit(types.Range(end, end), character)])
        document.cursor = document.whole().end
        for method in ["hover", "definition", "completion", "signatureHelp", "documentHighlight"]:
            await document.ask_here(method)
        for method in ["documentSymbol", "foldingRange"]:
            await document.ask(method)
        await document.tokens()
    assert document.errors == []


async def test_deep_nesting_is_an_error_and_no_crash(edit):
    document = await edit("print " + "(" * 20_000)
    assert document.errors
    assert (await edit("print 1;")).diagnostics == []
