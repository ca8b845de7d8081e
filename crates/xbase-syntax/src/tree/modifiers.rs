use xbase_common::{Purity, Span};

/// The modifiers of a declaration, each once and in the order of the text. None is implied.
#[derive(Clone, Debug, Default)]
pub struct Modifiers(pub(crate) Vec<(Modifier, Span)>);

impl Modifiers {
    pub fn has(&self, modifier: Modifier) -> bool {
        self.span(modifier).is_some()
    }

    pub fn span(&self, modifier: Modifier) -> Option<Span> {
        self.0.iter().find(|(written, _)| *written == modifier).map(|&(_, span)| span)
    }

    pub fn iter(&self) -> impl Iterator<Item = Modifier> {
        self.0.iter().map(|&(modifier, _)| modifier)
    }

    /// `Public`, `Protected`, `Package` or `Private`
    pub fn visibility(&self) -> Option<Modifier> {
        self.iter().find(|modifier| modifier.is_visibility())
    }
}

macro_rules! modifiers {
    ($($(#[$doc:meta])* $modifier:ident $word:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Modifier {
            $($(#[$doc])* $modifier,)*
        }

        impl Modifier {
            pub fn of(word: &str) -> Option<Modifier> {
                match word {
                    $($word => Some(Self::$modifier),)*
                    _ => None,
                }
            }

            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$modifier => $word,)*
                }
            }
        }
    };
}

modifiers! {
    Public "public" Protected "protected" Package "package" Private "private"
    Static "static" Abstract "abstract" Final "final" Sealed "sealed" Override "override"
    Synchronized "synchronized" Native "native" Strictfp "strictfp" Volatile "volatile" Transient "transient"
    /// The variable says so too.
    Extension "extension"
    /// The function's mode says so too.
    Dispatch "dispatch"
    /// The function's mode says so too.
    Cached "cached"
    Pure "pure" Readonly "readonly"
}

impl Modifier {
    pub fn purity(self) -> Option<Purity> {
        match self {
            Self::Pure => Some(Purity::Pure),
            Self::Readonly => Some(Purity::Readonly),
            _ => None,
        }
    }

    pub fn is_visibility(self) -> bool {
        matches!(self, Self::Public | Self::Protected | Self::Package | Self::Private)
    }
}
