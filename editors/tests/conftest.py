"""Starts the binary that GRAVLEX names, once for each test and each kind of client."""

import asyncio
import itertools
import os

import pytest
import pytest_lsp
from lsprotocol import types

from document import TIMEOUT, Document

EXTENSIONS = {"lox": "lox", "lox-plus": "loxp", "monkey": "monkey"}


@pytest_lsp.fixture(
    config=pytest_lsp.ClientServerConfig([os.environ["GRAVLEX"], "lsp", "--stdio"]),
    params=[("visual-studio-code", "utf-16"), ("neovim@v0.11", "utf-8")],
    ids=lambda param: param[1],
)
async def client(request, started: pytest_lsp.LanguageClient):
    editor, started.encoding = request.param
    capabilities = pytest_lsp.client_capabilities(editor)
    # UTF-16 is what a client gets by saying nothing.
    capabilities.general.position_encodings = ["utf-8"] if started.encoding == "utf-8" else None
    reply = started.initialize_session(types.InitializeParams(capabilities))
    started.offered = (await asyncio.wait_for(reply, TIMEOUT)).capabilities
    sync = started.offered.text_document_sync
    started.incremental = getattr(sync, "change", sync) == types.TextDocumentSyncKind.Incremental
    yield
    await asyncio.wait_for(started.shutdown_session(), TIMEOUT)


@pytest.fixture
def edit(client, tmp_path):
    """Opens marked text as a document. No file holds it."""
    numbers = itertools.count()

    async def edit(marked, language="lox", uri=None):
        uri = uri or (tmp_path / f"{next(numbers)}.{EXTENSIONS[language]}").as_uri()
        document = Document(client, uri, marked)
        await document.open(language)
        return document

    return edit
