//! A text that the editor has open. The server never reads a file.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use gen_lsp_types::{TextDocumentContentChangeEvent as Change, TextEdit};

use super::lines::{Lines, Unit};
use crate::ide::analysis::Analysis;
use crate::{Diagnostic, Language, Options, Source};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub(super) struct Document {
    pub options: Options,
    pub version: i32,
    /// Whether it has changed since its diagnostics were sent.
    pub is_stale: bool,
    /// As the editor has it, line endings and all.
    text: String,
    unit: Unit,
    view: OnceCell<View>,
}

/// What is known of the text as it now stands.
pub(super) struct View {
    pub analysis: Analysis,
    pub diagnostics: Vec<Diagnostic>,
    /// Of the analysis's text, whose lines all end in `\n`.
    pub lines: Lines,
    line_ending: &'static str,
}

/// The language that an editor's name for it, or else the extension in `uri`, stands for.
pub(super) fn language_of(id: &str, uri: &str) -> Option<Language> {
    let by_extension = Language::for_path(Path::new(uri));
    match &*id.to_ascii_lowercase() {
        "lox-plus" | "loxplus" | "lox_plus" | "loxp" | "lox+" => Some(Language::LoxPlus),
        "monkey" => Some(Language::Monkey),
        // An editor may have one mode for the two dialects.
        "lox" => by_extension.filter(|&it| it == Language::LoxPlus).or(Some(Language::Lox)),
        _ => Language::for_named_file(Path::new(uri)),
    }
}

impl Document {
    pub fn new(text: String, version: i32, options: Options, unit: Unit) -> Document {
        Document { options, version, is_stale: true, text, unit, view: OnceCell::new() }
    }

    pub fn change(&mut self, changes: Vec<Change>, version: i32) {
        for change in changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => self.text = whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let bytes = Lines::new(&self.text, self.unit, 0).bytes(part.range);
                    self.text.replace_range(bytes, &part.text);
                }
            }
        }
        (self.version, self.is_stale, self.view) = (version, true, OnceCell::new());
    }

    pub fn view(&self) -> &View {
        self.view.get_or_init(|| {
            let analysis = Analysis::new(self.options, Source::from(&*self.text));
            let has_mark = self.text.starts_with(BYTE_ORDER_MARK);
            let hidden = if has_mark { self.unit.width(BYTE_ORDER_MARK) } else { 0 };
            let first_ending = self.text.find(['\r', '\n']).map_or("", |at| &self.text[at..]);
            View {
                diagnostics: analysis.diagnostics(),
                lines: Lines::new(analysis.text(), self.unit, hidden),
                line_ending: ["\r\n", "\r"]
                    .into_iter()
                    .find(|it| first_ending.starts_with(it))
                    .unwrap_or("\n"),
                analysis,
            }
        })
    }
}

impl View {
    /// Writes `text`, with the document's own line endings, in the place of some bytes.
    pub fn edit(&self, bytes: Range<usize>, text: &str) -> TextEdit {
        TextEdit { range: self.lines.range(bytes), new_text: text.replace('\n', self.line_ending) }
    }
}
