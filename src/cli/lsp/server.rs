//! The server's life, its documents, and which answer each request gets.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use gen_lsp_types::{
    self as lsp, LspNotificationMethod as Notice, LspRequestMethod as Method, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde_json::Value as Json;

use super::answers::{Asked, Refused};
use super::capabilities::Welcome;
use super::document::{Document, language_of};
use super::editor::Editor;
use super::transport::{self, Incoming};
use crate::cli::settings::Settings;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    New,
    Running,
    ShutDown,
}

pub(super) struct Server<'a, W> {
    pub stage: Stage,
    settings: &'a Settings,
    out: W,
    editor: Editor,
    documents: HashMap<Uri, Document>,
}

impl<'a, W: Write> Server<'a, W> {
    pub fn new(settings: &'a Settings, out: W) -> Self {
        Server {
            stage: Stage::New,
            settings,
            out,
            editor: Editor::default(),
            documents: HashMap::new(),
        }
    }

    /// Deals with one message, and breaks at `exit`.
    pub fn take(&mut self, incoming: Incoming) -> io::Result<ControlFlow<()>> {
        if !matches!(&incoming, Incoming::Message(Message::Notification(it)) if Notice::from(&*it.method) == Notice::TextDocumentDidChange)
        {
            self.publish_diagnostics()?;
        }
        match incoming {
            Incoming::Malformed { id, code, reason } => {
                transport::write_refusal(&id, code, &reason, &mut self.out)?
            }
            Incoming::Message(Message::Request(Request { id, method, params })) => {
                let response = match self.answer(Method::from(&*method), params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err(Refused(code, reason)) => Response::new_err(id, code as i32, reason),
                };
                Message::from(response).write(&mut self.out)?;
            }
            Incoming::Message(Message::Notification(Notification { method, params })) => {
                match Notice::from(&*method) {
                    Notice::Exit => return Ok(ControlFlow::Break(())),
                    notice if self.stage == Stage::Running => self.heed(notice, params)?,
                    _ => {}
                }
            }
            Incoming::Message(Message::Response(_)) => {}
        }
        Ok(ControlFlow::Continue(()))
    }

    pub fn publish_diagnostics(&mut self) -> io::Result<()> {
        for (uri, document) in self.documents.iter_mut().filter(|it| it.1.is_stale) {
            document.is_stale = false;
            let diagnostics = Asked {
                uri,
                view: document.view(),
                options: document.options,
                editor: &self.editor,
            }
            .diagnostics();
            let version = self.editor.has_diagnostic_versions.then_some(document.version);
            publish(uri.clone(), version, diagnostics, &mut self.out)?;
        }
        Ok(())
    }

    /// A notification has no reply, so one that makes no sense is passed over.
    fn heed(&mut self, notice: Notice<'_>, params: Json) -> io::Result<()> {
        match notice {
            Notice::TextDocumentDidOpen => {
                let id =
                    params["textDocument"]["languageId"].as_str().unwrap_or_default().to_owned();
                if let Ok(lsp::DidOpenTextDocumentParams { text_document: item }) =
                    serde_json::from_value(params)
                {
                    let language = self
                        .settings
                        .lang
                        .or(language_of(&id, item.uri.as_ref()))
                        .unwrap_or_default();
                    let document = Document::new(
                        item.text,
                        item.version,
                        self.settings.options(language),
                        self.editor.unit(),
                    );
                    self.documents.insert(item.uri, document);
                }
            }
            Notice::TextDocumentDidChange => {
                if let Ok(lsp::DidChangeTextDocumentParams { text_document: id, content_changes }) =
                    serde_json::from_value(params)
                    && let Some(document) = self.documents.get_mut(&id.text_document_identifier.uri)
                {
                    document.change(content_changes, id.version);
                }
            }
            Notice::TextDocumentDidClose => {
                if let Ok(lsp::DidCloseTextDocumentParams { text_document: id }) =
                    serde_json::from_value(params)
                {
                    self.documents.remove(&id.uri);
                    publish(id.uri, None, Vec::new(), &mut self.out)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn answer(&mut self, method: Method<'_>, params: Json) -> Result<Json, Refused> {
        let refuse = |code, reason: &str| Err(Refused(code, reason.into()));
        match (self.stage, method) {
            (Stage::New, Method::Initialize) => {
                (self.stage, self.editor) = (Stage::Running, Editor::new(&params["capabilities"]));
                reply(Welcome::to(&self.editor))
            }
            (Stage::New, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Stage::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            (_, Method::Initialize) => {
                refuse(ErrorCode::InvalidRequest, "the server is already initialized")
            }
            (_, Method::Shutdown) => {
                self.stage = Stage::ShutDown;
                Ok(Json::Null)
            }
            (_, Method::TextDocumentDefinition) => {
                self.ask::<lsp::DefinitionRequest>(params, |it, p| it.definition(p))
            }
            (_, Method::TextDocumentReferences) => {
                self.ask::<lsp::ReferencesRequest>(params, |it, p| it.references(p))
            }
            (_, Method::TextDocumentDocumentHighlight) => {
                self.ask::<lsp::DocumentHighlightRequest>(params, |it, p| it.highlights(p))
            }
            (_, Method::TextDocumentPrepareRename) => {
                self.ask::<lsp::PrepareRenameRequest>(params, |it, p| it.prepare_rename(p))
            }
            (_, Method::TextDocumentRename) => {
                self.ask::<lsp::RenameRequest>(params, |it, p| it.rename(p))
            }
            (_, Method::TextDocumentHover) => {
                self.ask::<lsp::HoverRequest>(params, |it, p| it.hover(p))
            }
            (_, Method::TextDocumentCompletion) => {
                self.ask::<lsp::CompletionRequest>(params, |it, p| it.completion(p))
            }
            (_, Method::TextDocumentSignatureHelp) => {
                self.ask::<lsp::SignatureHelpRequest>(params, |it, p| it.signature_help(p))
            }
            (_, Method::TextDocumentDocumentSymbol) => {
                self.ask::<lsp::DocumentSymbolRequest>(params, |it, _| it.symbols())
            }
            (_, Method::TextDocumentFoldingRange) => {
                self.ask::<lsp::FoldingRangeRequest>(params, |it, _| it.folds())
            }
            (_, Method::TextDocumentSemanticTokensFull) => {
                self.ask::<lsp::SemanticTokensRequest>(params, |it, _| it.semantic_tokens())
            }
            (_, Method::TextDocumentInlayHint) => {
                self.ask::<lsp::InlayHintRequest>(params, |it, p| it.inlay_hints(p))
            }
            (_, Method::TextDocumentCodeAction) => {
                self.ask::<lsp::CodeActionRequest>(params, |it, p| it.quick_fixes(p))
            }
            (_, Method::TextDocumentFormatting) => {
                self.ask::<lsp::DocumentFormattingRequest>(params, |it, _| it.formatting())
            }
            (_, other) => {
                refuse(ErrorCode::MethodNotFound, &format!("there is no method `{other}`"))
            }
        }
    }

    /// Gives a request about an open document to `answer`.
    fn ask<R: lsp::Request>(
        &self,
        params: Json,
        answer: impl FnOnce(Asked<'_>, R::Params) -> Result<R::Result, Refused>,
    ) -> Result<Json, Refused> {
        let invalid =
            |error: serde_json::Error| Refused(ErrorCode::InvalidParams, error.to_string());
        let uri: Uri =
            serde_json::from_value(params["textDocument"]["uri"].clone()).map_err(invalid)?;
        let params = serde_json::from_value(params).map_err(invalid)?;
        let document = self
            .documents
            .get(&uri)
            .ok_or_else(|| Refused(ErrorCode::InvalidParams, format!("{uri} is not open")))?;
        let (view, options) = (document.view(), document.options);
        reply(answer(Asked { uri: &uri, view, options, editor: &self.editor }, params)?)
    }
}

fn reply(result: impl Serialize) -> Result<Json, Refused> {
    serde_json::to_value(result).map_err(|it| Refused(ErrorCode::InternalError, it.to_string()))
}

fn publish(
    uri: Uri,
    version: Option<i32>,
    diagnostics: Vec<lsp::Diagnostic>,
    out: &mut impl Write,
) -> io::Result<()> {
    let params = lsp::PublishDiagnosticsParams { uri, version, diagnostics };
    Message::from(Notification::new(Notice::TextDocumentPublishDiagnostics.into(), params))
        .write(out)
}
