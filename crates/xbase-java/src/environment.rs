use xbase_classpath::{Class, ClassPath};
use xbase_common::Name;

/// The classes that Java sources may name, besides their own.
///
/// It must not ask [`JavaClasses`](crate::JavaClasses) in turn: classes that refer to each other would wait forever.
pub trait Environment {
    /// Only these parts are read: flags, type parameters, supertypes, nesting, member classes, fields, and the names
    /// and flags of methods.
    fn class(&self, name: Name) -> Option<&Class>;

    /// The packages that `import module` brings in.
    fn packages_of_module(&self, module: &str) -> Vec<String>;

    /// Whether the types that have a `@Nullable` are optional.
    fn is_strict_null(&self) -> bool {
        false
    }
}

impl Environment for ClassPath {
    fn class(&self, name: Name) -> Option<&Class> {
        // Whoever uses an unreadable class hears of it then.
        ClassPath::class(self, name).ok().flatten()
    }

    fn packages_of_module(&self, module: &str) -> Vec<String> {
        ClassPath::packages_of_module(self, module)
    }

    fn is_strict_null(&self) -> bool {
        ClassPath::is_strict_null(self)
    }
}
