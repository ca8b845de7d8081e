use xbase_common::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

macro_rules! token_kinds {
    (
        varying { $($(#[$doc:meta])* $varying:ident)* }
        keywords { $($keyword:ident $word:literal)* }
        symbols { $($symbol:ident $text:literal)* }
    ) => {
        /// `<` and `>` are always tokens of their own, since they also enclose type arguments:
        /// `>>=` is three tokens that touch.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum TokenKind {
            $($(#[$doc])* $varying,)*
            $($keyword,)*
            $($symbol,)*
        }

        impl TokenKind {
            /// The text of a keyword or a symbol.
            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$keyword => Some($word),)*
                    $(Self::$symbol => Some($text),)*
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|*)
            }

            /// The keyword that is spelt `word`.
            pub fn keyword(word: &str) -> Option<TokenKind> {
                match word {
                    $($word => Some(Self::$keyword),)*
                    _ => None,
                }
            }
        }
    };
}

token_kinds! {
    varying {
        /// Also a word that is a keyword only in some positions, and any keyword after a dot on the same line.
        Identifier
        Number
        /// A string of any kind without interpolations, or a template without holes.
        Text
        /// `"…\{`, or in a template `'''…«`
        TextStart
        /// `}…\{` or `»…«`
        TextMiddle
        /// `}…"` or `»…'''`
        TextEnd
        /// Already reported.
        Invalid
        /// What the parser sees after the last token.
        End
    }
    keywords {
        As "as" Case "case" Catch "catch" Default "default" Do "do" Else "else" Extends "extends" False "false"
        Finally "finally" For "for" If "if" InstanceOf "instanceof" New "new" Null "null" Return "return"
        Super "super" Switch "switch" Synchronized "synchronized" Throw "throw" True "true" Try "try"
        TypeOf "typeof" Val "val" Var "var" While "while"
    }
    symbols {
        OpenParenthesis "(" CloseParenthesis ")" OpenBracket "[" CloseBracket "]" OpenBrace "{" CloseBrace "}"
        OpenList "#[" OpenSet "#{" Less "<" Greater ">"
        Comma "," Semicolon ";" Colon ":" ColonColon "::" Dot "." DotDot ".." Ellipsis "..." At "@"
        Question "?" QuestionDot "?." QuestionColon "?:" Arrow "->" FatArrow "=>"
        Equals "=" EqualsEquals "==" EqualsEqualsEquals "===" Bang "!" BangEquals "!=" BangEqualsEquals "!=="
        Plus "+" PlusPlus "++" PlusEquals "+=" Minus "-" MinusMinus "--" MinusEquals "-="
        Star "*" StarStar "**" StarEquals "*=" Slash "/" SlashEquals "/=" Percent "%" PercentEquals "%="
        Ampersand "&" AmpersandAmpersand "&&" Bar "|" BarBar "||" Caret "^" Tilde "~"
    }
}

impl TokenKind {
    /// For an opening bracket, the kind that closes it.
    pub fn closer(self) -> Option<TokenKind> {
        match self {
            Self::OpenParenthesis => Some(Self::CloseParenthesis),
            Self::OpenBracket | Self::OpenList => Some(Self::CloseBracket),
            Self::OpenBrace | Self::OpenSet => Some(Self::CloseBrace),
            Self::TextStart | Self::TextMiddle => Some(Self::TextEnd),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(
            self,
            Self::CloseParenthesis | Self::CloseBracket | Self::CloseBrace | Self::TextMiddle | Self::TextEnd
        )
    }
}
