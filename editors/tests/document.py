"""A document that is open in the server, and the requests that an editor makes about it."""

import asyncio

from lsprotocol import types

from text import Text

# Long enough for a busy machine. Only a hang should reach it.
TIMEOUT = 20


class Document(Text):
    def __init__(self, client, uri, marked):
        super().__init__(marked, client.encoding)
        self.client, self.uri, self.version = client, uri, 1
        self.id = types.TextDocumentIdentifier(uri)

    @property
    def diagnostics(self):
        return list(self.client.diagnostics[self.uri])

    @property
    def errors(self):
        return [it for it in self.diagnostics if it.severity == types.DiagnosticSeverity.Error]

    async def notify(self, method, params):
        """Sends a notification, and waits for the diagnostics that it causes."""
        self.client.diagnostics.pop(self.uri, None)
        self.client.protocol.notify(f"textDocument/{method}", params)
        async with asyncio.timeout(TIMEOUT):
            while self.uri not in self.client.diagnostics:
                await self.client.wait_for_notification("textDocument/publishDiagnostics")

    async def open(self, language):
        item = types.TextDocumentItem(self.uri, language, self.version, self.text)
        await self.notify("didOpen", types.DidOpenTextDocumentParams(item))

    async def close(self):
        await self.notify("didClose", types.DidCloseTextDocumentParams(self.id))

    async def apply(self, edits):
        """Makes the edits, last first, so that the ranges of the others stay true."""
        self.text = self.edited(edits)
        self.version += 1
        if self.client.incremental:
            edits = sorted(edits, key=lambda edit: edit.range.start)[::-1]
            changes = [types.TextDocumentContentChangePartial(e.range, e.new_text) for e in edits]
        else:
            changes = [types.TextDocumentContentChangeWholeDocument(self.text)]
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=self.uri)
        await self.notify("didChange", types.DidChangeTextDocumentParams(document, changes))

    async def replace(self, old, new):
        start = self.text.index(old)
        await self.apply([types.TextEdit(self.range(start, start + len(old)), new)])

    async def apply_workspace_edit(self, edit):
        changes = edit.changes or {it.text_document.uri: it.edits for it in edit.document_changes}
        assert list(changes) == [self.uri]
        await self.apply(changes[self.uri])

    async def ask(self, method, **fields):
        method = f"textDocument/{method}"
        params = types.METHOD_TO_TYPES[method][2](text_document=self.id, **fields)
        reply = self.client.protocol.send_request_async(method, params)
        return await asyncio.wait_for(reply, TIMEOUT)

    async def ask_here(self, method, **fields):
        return await self.ask(method, position=self.cursor, **fields)

    async def definitions(self):
        reply = await self.ask_here("definition") or []
        places = [reply] if isinstance(reply, types.Location) else reply
        assert all(place.uri == self.uri for place in places)
        return [place.range for place in places]

    async def references(self, declaration=True):
        places = await self.ask_here("references", context=types.ReferenceContext(declaration))
        return sorted((place.range for place in places), key=lambda span: span.start)

    async def rename(self, name):
        await self.apply_workspace_edit(await self.ask_here("rename", new_name=name))

    async def hover(self):
        return (await self.ask_here("hover")).contents.value

    async def completions(self):
        reply = await self.ask_here("completion") or []
        return {item.label for item in getattr(reply, "items", reply)}

    async def fixes(self, diagnostic):
        context = types.CodeActionContext([diagnostic])
        return await self.ask("codeAction", range=diagnostic.range, context=context)

    async def formatting(self):
        # gravlex has one style, so it must ignore these.
        options = types.FormattingOptions(tab_size=8, insert_spaces=False)
        return await self.ask("formatting", options=options) or []

    async def tokens(self):
        """The text and type of each semantic token."""
        data = (await self.ask("semanticTokens/full")).data
        names = self.client.offered.semantic_tokens_provider.legend.token_types
        tokens, line, column = [], 0, 0
        for index in range(0, len(data), 5):
            down, right, length, kind, _ = data[index : index + 5]
            line, column = line + down, right if down else column + right
            span = types.Range(types.Position(line, column), types.Position(line, column + length))
            tokens.append((self.slice(span), names[kind]))
        return tokens

    async def hints(self):
        """The text, with its inlay hints written into it."""
        hints = await self.ask("inlayHint", range=self.whole())
        return self.edited(
            types.TextEdit(types.Range(it.position, it.position), f"<{it.label}>") for it in hints
        )
