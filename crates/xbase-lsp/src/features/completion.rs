//! Completion. The resolver says what may stand at the cursor, and the editor narrows that down.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemLabelDetails, CompletionItemTag, CompletionList,
    CompletionParams, CompletionResponse, InsertTextFormat, TextEdit,
};
use xbase_common::Span;
use xbase_compiler::analysis::{self, Proposal, SymbolKind};
use xbase_syntax::TokenKind;

use super::words::{CONTEXTUAL_KEYWORDS, KEYWORDS, PRIMITIVE_TYPES, TEMPLATE_KEYWORDS, is_name_part};
use crate::capabilities::Client;
use crate::failure::Result;
use crate::file::File;
use crate::positions::Text;
use crate::snapshot::Snapshot;

/// Where a name is being typed.
struct Site<'a> {
    source: &'a Text,
    typed: Span,
    is_after_dot: bool,
    wants_keywords: bool,
    is_in_template: bool,
    wants_brackets: bool,
}

pub(super) fn complete(
    snapshot: &Snapshot,
    client: Client,
    params: CompletionParams,
) -> Result<Option<CompletionResponse>> {
    let cursor = snapshot.cursor(&params.text_document_position)?;
    let Some(site) = Site::at(&snapshot.files[cursor.file], cursor.offset, client) else { return Ok(None) };
    let ask =
        |compiler: &_, documents: &[&_], file| analysis::at_cursor(compiler, documents, file, cursor.offset, None);
    let mut proposals = snapshot.ask(cursor.file, ask)?.proposals;
    // A record's `name()` and `getName()` come to the same text.
    let mut seen = rustc_hash::FxHashSet::default();
    proposals.retain(|it| it.kind >= SymbolKind::Class || seen.insert((it.name.clone(), it.parameters.clone())));

    // There are too many classes to send, so the list depends on what is typed.
    let is_incomplete = !site.is_after_dot || proposals.iter().any(|it| it.kind >= SymbolKind::Class);
    proposals.retain(|it| !is_incomplete || site.could_mean(&it.name));
    let mut items: Vec<CompletionItem> = proposals.into_iter().map(|proposal| site.item(proposal)).collect();
    if site.wants_keywords {
        let of_templates = if site.is_in_template { TEMPLATE_KEYWORDS } else { &[] };
        let words = [KEYWORDS, CONTEXTUAL_KEYWORDS, PRIMITIVE_TYPES, of_templates].into_iter().flatten();
        items.extend(words.filter(|word| site.could_mean(word)).map(|word| keyword(word)));
    }
    Ok(Some(CompletionResponse::List(CompletionList { is_incomplete, items })))
}

impl<'a> Site<'a> {
    /// `None` in a comment, a string or a number.
    fn at(file: &'a File, offset: u32, client: Client) -> Option<Site<'a>> {
        let (source, lexed) = (&file.source, file.lexed());
        let (before, after) = source.text().split_at(offset as usize);
        let stem = before.trim_end_matches(is_name_part);
        let typed = Span::new(stem.strip_suffix('^').unwrap_or(stem).len(), before.len());
        let is_within = |span: Span| span.start < offset && offset < span.end;
        let is_in_comment = |&span: &Span| is_within(span) || span.end == offset && !source.slice(span).ends_with("*/");
        let is_in_text = lexed.tokens.iter().any(|token| {
            use TokenKind::{Invalid, Text, TextEnd, TextMiddle, TextStart};
            matches!(token.kind, Text | TextStart | TextMiddle | TextEnd | Invalid) && is_within(token.span)
        });
        if is_in_text || lexed.comments.iter().any(is_in_comment) || source.slice(typed).starts_with(char::is_numeric) {
            return None;
        }
        let previous = lexed.tokens.iter().rfind(|token| token.span.end <= typed.start).map(|token| token.kind);
        let is_after_dot = matches!(previous, Some(TokenKind::Dot | TokenKind::QuestionDot | TokenKind::ColonColon));
        let is_import = before.rsplit(['\n', '\r']).next().is_some_and(|line| line.trim_start().starts_with("import "));
        let has_brackets = after.trim_start_matches(is_name_part).starts_with(['(', '[']);
        Some(Site {
            source,
            typed,
            is_after_dot,
            wants_keywords: !is_after_dot
                && !matches!(previous, Some(TokenKind::New | TokenKind::Val | TokenKind::Var)),
            is_in_template: before.rfind('«') > before.rfind('»'),
            wants_brackets: client.snippets && !is_import && !has_brackets,
        })
    }

    fn could_mean(&self, name: &str) -> bool {
        analysis::could_mean(self.source.slice(self.typed), name)
    }

    fn item(&self, proposal: Proposal) -> CompletionItem {
        let Proposal { name, kind, description, parameters, ends_in_closure, is_deprecated, import, .. } = proposal;
        let needs_escape = TokenKind::keyword(&name).is_some() && !self.is_after_dot;
        let mut text = if needs_escape { format!("^{name}") } else { name.clone() };
        let is_snippet = self.wants_brackets && !parameters.is_empty();
        if is_snippet {
            text = text.replace('$', "\\$")
                + match (ends_in_closure, parameters.len()) {
                    (true, 1) => "[$0]",
                    (true, _) => "($1)[$0]",
                    (false, _) => "($0)",
                };
        }
        // The protocol forbids two edits at one place.
        let (touching, apart) = match import {
            Some(import) if import.span.start == self.typed.start => (import.replacement, None),
            other => (String::new(), other),
        };
        let label_details = CompletionItemLabelDetails {
            detail: (!parameters.is_empty()).then(|| format!("({})", parameters.join(", "))),
            description: description.rsplit(' ').next().filter(|_| apart.is_some()).map(str::to_owned),
        };
        CompletionItem {
            kind: Some(item_kind(kind)),
            detail: Some(description),
            label_details: (label_details != Default::default()).then_some(label_details),
            tags: is_deprecated.then(|| vec![CompletionItemTag::DEPRECATED]),
            sort_text: Some(format!("{}{name}", rank(kind, is_deprecated || apart.is_some() || !touching.is_empty()))),
            insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
            text_edit: Some(TextEdit::new(self.source.range(self.typed), touching + &text).into()),
            additional_text_edits: apart.map(|import| vec![self.source.text_edit(&import)]),
            label: name,
            ..Default::default()
        }
    }
}

fn keyword(word: &str) -> CompletionItem {
    CompletionItem {
        label: word.into(),
        kind: Some(CompletionItemKind::KEYWORD),
        sort_text: Some(format!("{}{word}", rank(SymbolKind::Function, false))),
        ..Default::default()
    }
}

/// What is near comes first.
fn rank(kind: SymbolKind, is_unlikely: bool) -> u8 {
    match kind {
        _ if is_unlikely => 5,
        SymbolKind::Val | SymbolKind::Var | SymbolKind::Parameter | SymbolKind::EnumConstant => 1,
        SymbolKind::Field | SymbolKind::Property | SymbolKind::Method => 2,
        SymbolKind::Extension | SymbolKind::Function => 3,
        _ => 4,
    }
}

fn item_kind(kind: SymbolKind) -> CompletionItemKind {
    match kind {
        SymbolKind::Val | SymbolKind::Var | SymbolKind::Parameter => CompletionItemKind::VARIABLE,
        SymbolKind::EnumConstant => CompletionItemKind::ENUM_MEMBER,
        SymbolKind::Field => CompletionItemKind::FIELD,
        SymbolKind::Property => CompletionItemKind::PROPERTY,
        SymbolKind::Method => CompletionItemKind::METHOD,
        SymbolKind::Extension | SymbolKind::Function => CompletionItemKind::FUNCTION,
        SymbolKind::Constructor => CompletionItemKind::CONSTRUCTOR,
        SymbolKind::TypeParameter => CompletionItemKind::TYPE_PARAMETER,
        SymbolKind::Class => CompletionItemKind::CLASS,
        SymbolKind::Interface => CompletionItemKind::INTERFACE,
        SymbolKind::Enum => CompletionItemKind::ENUM,
        SymbolKind::Package => CompletionItemKind::MODULE,
    }
}
