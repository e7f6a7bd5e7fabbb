"""What is shown of a whole document: symbols, folds, colours, hints and its layout."""

import pytest
from lsprotocol.types import SymbolKind

PROGRAM = """\
class Box {
  area(scale) {
    return this.size * scale;
  }
}
fun add(left, right) {
  return left + right;
}
var sum = add(1, 2);
"""


async def test_symbols(edit):
    document = await edit(PROGRAM)
    symbols = await document.ask("documentSymbol")
    assert [(it.name, it.kind) for it in symbols] == [
        ("Box", SymbolKind.Class),
        ("add", SymbolKind.Function),
        ("sum", SymbolKind.Variable),
    ]
    [method] = symbols[0].children
    assert (method.name, method.kind) == ("area", SymbolKind.Method)
    # VS Code drops the whole outline if a name lies outside its symbol.
    for it in [*symbols, method]:
        assert document.slice(it.selection_range) == it.name
        assert it.range.start <= it.selection_range.start <= it.selection_range.end <= it.range.end


async def test_symbols_in_monkey(edit):
    symbols = await (await edit("let a = 1; let f = fn() {};", "monkey")).ask("documentSymbol")
    assert [it.name for it in symbols] == ["a", "f"]
    assert symbols[1].kind == SymbolKind.Function


async def test_a_fold_leaves_the_closing_brace_in_view(edit):
    folds = await (await edit(PROGRAM)).ask("foldingRange")
    assert sorted((it.start_line, it.end_line) for it in folds) == [(0, 3), (1, 2), (5, 6)]


async def test_semantic_tokens(edit):
    tokens = await (await edit(PROGRAM)).tokens()
    expected = {
        "Box": ["class"],
        "area": ["method"],
        "scale": ["parameter"] * 2,
        "size": ["property"],
        "add": ["function"] * 2,
        "sum": ["variable"],
    }
    assert {name: [kind for text, kind in tokens if text == name] for name in expected} == expected


@pytest.mark.parametrize(
    "language, declaration",
    [("lox", "fun f(left, right) {}"), ("monkey", "let f = fn(left, right) {};")],
)
async def test_inlay_hints(edit, language, declaration):
    document = await edit(f"{declaration} f(1, 2);", language)
    assert await document.hints() == f"{declaration} f(<left:>1, <right:>2);"


@pytest.mark.parametrize(
    "language, before, after",
    [
        ("lox", "fun f(a){\nprint a+1;// Why.\n}", "fun f(a) {\n  print a + 1; // Why.\n}\n"),
        ("lox-plus", "print  [1,2][0]%2 ;", "print [1, 2][0] % 2;\n"),
        ("monkey", "let a=[1,2];puts( a );", "let a = [1, 2];\nputs(a);\n"),
    ],
)
async def test_formatting(edit, language, before, after):
    document = await edit(before, language)
    await document.apply(await document.formatting())
    assert document.text == after
    assert await document.formatting() == []
