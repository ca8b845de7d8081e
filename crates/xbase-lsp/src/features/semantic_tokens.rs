//! Colours. Keywords and literals are among them, for the editors that have no grammar.

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier as Modifier, SemanticTokenType as Type, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensResult,
};
use xbase_common::Span;
use xbase_compiler::analysis::{Occurrence, SymbolKind};
use xbase_syntax::{Token, TokenKind};

use super::words::{CONTEXTUAL_KEYWORDS, PRIMITIVE_TYPES, TEMPLATE_KEYWORDS};
use crate::failure::Result;
use crate::positions::{Text, utf16_length};
use crate::snapshot::Snapshot;

const TYPES: [Type; 15] = [
    Type::KEYWORD,
    Type::COMMENT,
    Type::STRING,
    Type::NUMBER,
    Type::VARIABLE,
    Type::PARAMETER,
    Type::ENUM_MEMBER,
    Type::PROPERTY,
    Type::METHOD,
    Type::FUNCTION,
    Type::TYPE,
    Type::TYPE_PARAMETER,
    Type::CLASS,
    Type::INTERFACE,
    Type::ENUM,
];

pub(crate) fn legend() -> SemanticTokensLegend {
    let token_modifiers = vec![Modifier::DECLARATION, Modifier::READONLY, Modifier::DEPRECATED];
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers }
}

/// In the order of the legend.
fn modifiers(name: &Occurrence) -> u32 {
    u32::from(name.is_declaration) | u32::from(name.kind == SymbolKind::Val) << 1 | u32::from(name.is_deprecated) << 2
}

pub(super) fn tokens(snapshot: &Snapshot, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
    let index = snapshot.find(&params.text_document)?;
    let (file, occurrences) = (&snapshot.files[index], snapshot.occurrences(index)?);
    let colour = |&Token { kind, span }: &Token| {
        let name = occurrences.get(occurrences.partition_point(|it| it.span < span));
        match name.filter(|it| it.span == span && kind == TokenKind::Identifier && file.source.slice(span) != "this") {
            Some(name) => Some((span, type_of_name(name.kind)?, modifiers(name))),
            None => Some((span, type_of_token(kind, file.source.slice(span))?, 0)),
        }
    };
    let mut coloured: Vec<_> = file.lexed().tokens.iter().filter_map(colour).collect();
    coloured.extend(file.lexed().comments.iter().map(|&span| (span, Type::COMMENT, 0)));
    coloured.sort_by_key(|&(span, ..)| span);
    Ok(Some(SemanticTokens { result_id: None, data: encode(&file.source, coloured) }.into()))
}

fn type_of_name(kind: SymbolKind) -> Option<Type> {
    Some(match kind {
        SymbolKind::Val | SymbolKind::Var => Type::VARIABLE,
        SymbolKind::Parameter => Type::PARAMETER,
        SymbolKind::EnumConstant => Type::ENUM_MEMBER,
        SymbolKind::Field | SymbolKind::Property => Type::PROPERTY,
        SymbolKind::Method => Type::METHOD,
        SymbolKind::Extension | SymbolKind::Function => Type::FUNCTION,
        SymbolKind::TypeParameter => Type::TYPE_PARAMETER,
        SymbolKind::Class | SymbolKind::Constructor => Type::CLASS,
        SymbolKind::Interface => Type::INTERFACE,
        SymbolKind::Enum => Type::ENUM,
        SymbolKind::Package => return None,
    })
}

fn type_of_token(kind: TokenKind, text: &str) -> Option<Type> {
    match kind {
        TokenKind::Number => Some(Type::NUMBER),
        TokenKind::Text | TokenKind::TextStart | TokenKind::TextMiddle | TokenKind::TextEnd => Some(Type::STRING),
        TokenKind::Identifier if PRIMITIVE_TYPES.contains(&text) => Some(Type::TYPE),
        TokenKind::Identifier if text == "this" || TEMPLATE_KEYWORDS.contains(&text) => Some(Type::KEYWORD),
        _ => (kind.is_keyword() || CONTEXTUAL_KEYWORDS.contains(&text)).then_some(Type::KEYWORD),
    }
}

/// Each token is placed relative to the one before, and none may span lines.
fn encode(source: &Text, coloured: Vec<(Span, Type, u32)>) -> Vec<SemanticToken> {
    let (mut data, mut previous) = (Vec::new(), Position::default());
    for (span, ty, token_modifiers_bitset) in coloured {
        let token_type = TYPES.iter().position(|other| *other == ty).unwrap_or(0) as u32;
        let mut start = span.start;
        for piece in source.slice(span).split(['\r', '\n']) {
            if !piece.is_empty() {
                let position = source.position(start);
                let delta_line = position.line - previous.line;
                let delta_start = position.character - if delta_line == 0 { previous.character } else { 0 };
                let length = utf16_length(piece);
                data.push(SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset });
                previous = position;
            }
            start += piece.len() as u32 + 1;
        }
    }
    data
}
