//! What the editor says that it can do. The server sends nothing that needs more.

use serde::Serialize;
use serde_json::Value as Json;

use super::lines::Unit;

/// Read field by field, so that a fault in a capability that does not matter here does no harm.
#[derive(Default)]
pub(super) struct Editor {
    has_utf8: bool,
    pub prefers_markdown: bool,
    /// Whether it takes a parameter as a place in its signature.
    pub has_label_offsets: bool,
    /// Whether a code action may carry its own edit.
    pub has_action_literals: bool,
    pub has_preferred_actions: bool,
    pub has_nested_symbols: bool,
    pub has_prepare_rename: bool,
    pub has_related_information: bool,
    pub has_diagnostic_versions: bool,
    pub has_unnecessary_tag: bool,
    pub most_folds: Option<u64>,
    pub symbol_kinds: ValueSet,
    pub completion_kinds: ValueSet,
    pub fold_kinds: ValueSet,
    pub token_types: ValueSet,
    pub token_modifiers: ValueSet,
}

/// The values that the editor knows. One that lists none knows the protocol's basic values, and
/// the server uses no others.
#[derive(Default)]
pub(super) struct ValueSet(Vec<Json>);

impl ValueSet {
    fn of(list: &Json) -> ValueSet {
        ValueSet(list.as_array().cloned().unwrap_or_default())
    }

    pub fn allows(&self, value: impl Serialize) -> bool {
        self.0.is_empty() || self.lists(value)
    }

    fn lists(&self, value: impl Serialize) -> bool {
        serde_json::to_value(value).is_ok_and(|it| self.0.contains(&it))
    }
}

impl Editor {
    pub fn new(capabilities: &Json) -> Editor {
        let at = |path| capabilities["textDocument"].pointer(path).unwrap_or(&Json::Null);
        let (has, set) = (|path| *at(path) == true, |path| ValueSet::of(at(path)));
        // The formats are in the order that the editor likes them.
        let formats = set("/hover/contentFormat").0;
        let format = formats.iter().find(|&it| it == "markdown" || it == "plaintext");
        Editor {
            has_utf8: ValueSet::of(&capabilities["general"]["positionEncodings"]).lists("utf-8"),
            prefers_markdown: format.is_some_and(|it| it == "markdown"),
            has_label_offsets: has(
                "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            has_action_literals: at("/codeAction/codeActionLiteralSupport").is_object(),
            has_preferred_actions: has("/codeAction/isPreferredSupport"),
            has_nested_symbols: has("/documentSymbol/hierarchicalDocumentSymbolSupport"),
            has_prepare_rename: has("/rename/prepareSupport"),
            has_related_information: has("/publishDiagnostics/relatedInformation"),
            has_diagnostic_versions: has("/publishDiagnostics/versionSupport"),
            has_unnecessary_tag: set("/publishDiagnostics/tagSupport/valueSet")
                .lists(gen_lsp_types::DiagnosticTag::Unnecessary),
            most_folds: at("/foldingRange/rangeLimit").as_u64(),
            symbol_kinds: set("/documentSymbol/symbolKind/valueSet"),
            completion_kinds: set("/completion/completionItemKind/valueSet"),
            fold_kinds: set("/foldingRange/foldingRangeKind/valueSet"),
            token_types: set("/semanticTokens/tokenTypes"),
            token_modifiers: set("/semanticTokens/tokenModifiers"),
        }
    }

    pub fn unit(&self) -> Unit {
        if self.has_utf8 { Unit::Utf8 } else { Unit::Utf16 }
    }
}
