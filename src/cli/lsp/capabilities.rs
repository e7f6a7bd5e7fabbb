//! What the server says that it can do.

use gen_lsp_types as lsp;
use serde::Serialize;

use super::colours;
use super::editor::Editor;
use super::lines::Unit;

/// The reply to `initialize`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Welcome {
    server_info: lsp::ServerInfo,
    capabilities: Capabilities,
}

/// The few fields of the protocol's `ServerCapabilities` that the server fills in.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Capabilities {
    position_encoding: &'static str,
    text_document_sync: Provider,
    code_action_provider: Provider,
    completion_provider: Provider,
    definition_provider: bool,
    document_formatting_provider: bool,
    document_highlight_provider: bool,
    document_symbol_provider: bool,
    folding_range_provider: bool,
    hover_provider: bool,
    inlay_hint_provider: bool,
    references_provider: bool,
    rename_provider: Provider,
    semantic_tokens_provider: Provider,
    signature_help_provider: Provider,
}

/// The options of one feature.
#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Provider {
    /// An editor that knows no options of a feature takes only true or false.
    Plain(bool),
    Sync {
        open_close: bool,
        change: lsp::TextDocumentSyncKind,
    },
    CodeActions {
        code_action_kinds: [lsp::CodeActionKind; 1],
    },
    Triggered {
        trigger_characters: &'static [char],
    },
    Rename {
        prepare_provider: bool,
    },
    SemanticTokens {
        legend: lsp::SemanticTokensLegend,
        full: bool,
    },
}

impl Welcome {
    pub fn to(editor: &Editor) -> Welcome {
        let change = lsp::TextDocumentSyncKind::Incremental;
        let capabilities = Capabilities {
            position_encoding: if editor.unit() == Unit::Utf8 { "utf-8" } else { "utf-16" },
            text_document_sync: Provider::Sync { open_close: true, change },
            code_action_provider: match editor.has_action_literals {
                true => {
                    Provider::CodeActions { code_action_kinds: [lsp::CodeActionKind::QuickFix] }
                }
                false => Provider::Plain(false),
            },
            completion_provider: Provider::Triggered { trigger_characters: &['.'] },
            definition_provider: true,
            document_formatting_provider: true,
            document_highlight_provider: true,
            document_symbol_provider: true,
            folding_range_provider: true,
            hover_provider: true,
            inlay_hint_provider: true,
            references_provider: true,
            rename_provider: match editor.has_prepare_rename {
                true => Provider::Rename { prepare_provider: true },
                false => Provider::Plain(true),
            },
            semantic_tokens_provider: Provider::SemanticTokens {
                legend: colours::legend(editor),
                full: true,
            },
            signature_help_provider: Provider::Triggered { trigger_characters: &['(', ','] },
        };
        let version = Some(env!("CARGO_PKG_VERSION").into());
        Welcome { server_info: lsp::ServerInfo { name: "gravlex".into(), version }, capabilities }
    }
}
