//! What a method may do beside yielding a value.

/// What a function declares of itself, or a host demands. The stricter comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purity {
    Pure,
    Readonly,
}

impl Purity {
    pub fn word(self) -> &'static str {
        match self {
            Purity::Pure => "pure",
            Purity::Readonly => "readonly",
        }
    }
}

bitflags::bitflags! {
    /// It is empty where nothing is known. Class files keep it in [`Effects::ANNOTATION`], so the bits never change.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Effects: u16 {
        /// It is declared so, which binds its overriders.
        const PURE = 1;
        const READONLY = 1 << 1;
        /// Its code was analysed, so it has no effects but those that follow.
        const INFERRED = 1 << 2;
        const READS = 1 << 3;
        const READS_RECEIVER = 1 << 4;
        /// Something that it reads is a mutable object, which may hold a function.
        const READS_OBJECT = 1 << 5;
        /// It changes something outside itself, or may do anything.
        const WRITES = 1 << 6;
        const WRITES_RECEIVER = 1 << 7;
        /// It uses a function that it neither wrote nor has as a parameter.
        const CALLS_HELD = 1 << 8;
        /// It has one of Java's annotations `@Pure` and `@SideEffectFree`.
        const ANNOTATED = 1 << 9;
    }
}

impl Effects {
    pub const ANNOTATION: &str = "xbase/runtime/Effects";

    /// What an annotation of this simple name says, in any package.
    pub fn of_java_annotation(simple_name: &str) -> Effects {
        if matches!(simple_name, "Pure" | "SideEffectFree") { Effects::ANNOTATED } else { Effects::empty() }
    }

    pub fn declared(self) -> Option<Purity> {
        [Purity::Pure, Purity::Readonly].into_iter().find(|&purity| self.contains(purity.into()))
    }
}

impl From<Purity> for Effects {
    fn from(purity: Purity) -> Effects {
        match purity {
            Purity::Pure => Effects::PURE,
            Purity::Readonly => Effects::READONLY,
        }
    }
}
