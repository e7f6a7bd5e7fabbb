"""Completion and signature help, which are mostly asked of unfinished text."""

import pytest


@pytest.mark.parametrize(
    "language, source, offered, withheld",
    [
        (
            "lox",
            "var top; fun f(arg) { { var gone; } var near; print $0; var late; } fun g(other) {}",
            "top f g arg near clock",
            "gone late other len",
        ),
        ("lox", "fun f(arg) { var near = 1; print ne$0", "near", ""),
        ("lox-plus", 'fn f(arg) { print "${$0}"; }', "arg len", ""),
        ("monkey", "let f = fn(other) {}; let g = fn(arg) { $0 };", "f arg puts", "other clock"),
    ],
)
async def test_completion_by_scope(edit, language, source, offered, withheld):
    labels = await (await edit(source, language)).completions()
    assert set(offered.split()) <= labels
    assert not set(withheld.split()) & labels


@pytest.mark.parametrize(
    "rest",
    ["var box = Box();\nbox.$0", "class Big < Box { f() { this.$0 } }", "print Box().$0size;"],
)
async def test_completion_after_a_dot(edit, rest):
    document = await edit("var top;\nclass Box { init() { this.size = 1; } area() {} }\n" + rest)
    labels = await document.completions()
    assert {"size", "area"} <= labels
    assert not {"top", "Box", "while"} & labels


@pytest.mark.parametrize(
    "language, source, active",
    [
        ("lox", "fun f(left, right) {} f($0);", 0),
        ("lox", "fun f(left, right) {} f(1, $0", 1),
        ("lox", 'fun f(left, right) {} fun g(a, b) {} f(g(1, 2) + ","$0, 3);', 0),
        ("lox", "class A { init(left, right) {} } A(1, $02);", 1),
        ("monkey", "let f = fn(left, right) {}; f([1, 2, 3], $0)", 1),
    ],
)
async def test_signature_help(edit, language, source, active):
    reply = await (await edit(source, language)).ask_here("signatureHelp")
    [signature] = reply.signatures
    labels = [parameter.label for parameter in signature.parameters]
    names = [it if isinstance(it, str) else signature.label[slice(*it)] for it in labels]
    assert names == ["left", "right"]
    assert (signature.active_parameter or reply.active_parameter or 0) == active
