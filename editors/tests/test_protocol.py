"""Which language a document is in, and requests that are wrong."""

import asyncio
from types import SimpleNamespace

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams, JsonRpcMethodNotFound

from document import TIMEOUT, Document

# Each is valid in one language only.
PROGRAMS = {"lox": "var fn = 1;", "lox-plus": "print 5 % 2;", "monkey": "let a = 1;"}


@pytest.mark.parametrize(
    "language_id, uri, language",
    [
        ("lox", "untitled:Untitled-1", "lox"),
        ("lox-plus", "untitled:Untitled-1", "lox-plus"),
        ("loxp", "untitled:Untitled-1", "lox-plus"),
        ("loxplus", "untitled:Untitled-1", "lox-plus"),
        ("monkey", "untitled:Untitled-1", "monkey"),
        ("monkey", "file:///unsaved/a.lox", "monkey"),
        ("lox", "file:///unsaved/a.loxp", "lox-plus"),
        ("plaintext", "file:///c%3A/a%20b/%C3%A9.lox", "lox"),
        ("plaintext", "file:///unsaved/a.loxp", "lox-plus"),
        ("", "file:///unsaved/a.mky", "monkey"),
    ],
)
async def test_the_language(edit, language_id, uri, language):
    for name, program in PROGRAMS.items():
        document = await edit(program, language_id, uri)
        assert (document.errors == []) == (name == language)
        await document.close()


async def test_an_untitled_document_can_be_edited(edit):
    document = await edit("let $0a = 1; puts(a);", "monkey", "untitled:Untitled-2")
    await document.rename("b")
    assert document.text == "let b = 1; puts(b);"


async def test_the_editors_text_wins_over_the_files(edit, tmp_path):
    path = tmp_path / "saved.lox"
    path.write_text("print (;")
    assert (await edit("print 1;", uri=path.as_uri())).diagnostics == []


@pytest.mark.parametrize(
    "method, error",
    [("gravlex/nothing", JsonRpcMethodNotFound), ("textDocument/hover", JsonRpcInvalidParams)],
)
async def test_a_bad_request_gets_an_error(client, edit, method, error):
    document = await edit("var «a»; print $0a;")
    params = types.HoverParams(SimpleNamespace(uri=5), document.cursor)
    reply = client.protocol.send_request_async(method, params)
    with pytest.raises(error):
        await asyncio.wait_for(reply, TIMEOUT)
    assert await document.definitions() == document.marked


async def test_a_document_that_is_not_open_gets_an_error(client):
    with pytest.raises(JsonRpcException):
        await Document(client, "untitled:never", "$0").ask_here("hover")


async def test_a_column_past_the_end_means_the_end_of_the_line(edit):
    document = await edit("var «a»; print a\n;")
    document.cursor = types.Position(0, 1000)
    assert await document.definitions() == document.marked
