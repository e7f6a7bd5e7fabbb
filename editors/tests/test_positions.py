"""Characters of two, three and four bytes, under each encoding and each line ending."""

import pytest

endings = pytest.mark.parametrize("end", ["\n", "\r\n", "\r"], ids=["lf", "crlf", "cr"])


async def test_the_encoding_is_agreed(client):
    assert (client.offered.position_encoding or "utf-16") == client.encoding


@endings
async def test_names(edit, end):
    source = '// é\nprint "é語😀"; var «ab» = "😀\n😀"; fun f(p, q) {}\nf("😀😀", «a$0b»);\n'
    document = await edit(source.replace("\n", end))
    assert await document.definitions() == document.marked[:1]
    assert await document.references() == document.marked
    assert (await document.tokens()).count(("ab", "variable")) == 2
    assert 'f(<p:>"😀😀", ' in await document.hints()
    renamed = document.text.replace("ab", "xyz")
    await document.rename("xyz")
    assert (document.text, document.diagnostics) == (renamed, [])


@endings
async def test_edits_and_fixes(edit, end):
    document = await edit(f'// 語{end}print "é語😀"; var a = 1;{end}print a;{end}')
    valid = document.text
    await document.replace("var", "let")
    [error] = document.errors
    assert document.slice(error.range) == "let"
    fix, *_ = await document.fixes(error)
    await document.apply_workspace_edit(fix.edit)
    assert (document.text, document.diagnostics) == (valid, [])


@endings
async def test_formatting_keeps_the_line_ending(edit, end):
    document = await edit(f'print  "😀"+"é";{end}print  2;{end}')
    await document.apply(await document.formatting())
    assert document.text == f'print "😀" + "é";{end}print 2;{end}'


async def test_mixed_line_endings(edit):
    document = await edit("\r\n\r\rvar «a»;\n\r\r\nprint «$0a»;")
    assert await document.references() == document.marked


async def test_a_byte_order_mark_and_a_first_line_for_the_shell(edit):
    for start in ["\ufeff", "#!/usr/bin/env gravlex\n"]:
        document = await edit(start + "var «a»; print «$0a»;")
        assert document.diagnostics == []
        assert await document.references() == document.marked
