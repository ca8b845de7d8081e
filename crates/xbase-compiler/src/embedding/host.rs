use std::sync::Arc;

use xbase_instrument::Meter;

use super::{Leniency, NameProvider, Restrictions};

/// What an application gives an expression. Types and imports are written as in Xbase.
///
/// ```
/// use xbase_compiler::{Compiler, Host, Restrictions, Source};
///
/// let host = Host::new()
///     .import("java.time.LocalDate")
///     .variable("holidays", "java.util.Set<LocalDate>")
///     .implementing("java.util.function.Predicate<LocalDate>")
///     .parameters(["day"])
///     .restrict(Restrictions::new().allow_basics().allow("java.time.*").budget(10_000));
/// let compiler = Compiler::builder().build()?;
///
/// let rule = compiler.compile_expression(&Source::new("rule", "day.dayOfMonth > 1 && !holidays.contains(day)"), &host);
/// assert!(!rule.has_errors() && !rule.classes.is_empty());
///
/// let refused = compiler.compile_expression(&Source::new("rule", "holidays.add(day)"), &host);
/// assert_eq!(refused.diagnostics[0].message, "`Set.add` is not allowed here");
/// # Ok::<(), xbase_compiler::LoadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Host {
    pub(super) package: Option<String>,
    pub(super) imports: Vec<String>,
    pub(super) fallback_packages: Vec<String>,
    pub(super) variables: Vec<Given>,
    pub(super) names: Option<Arc<dyn NameProvider>>,
    pub(super) interface: Option<String>,
    pub(super) parameters: Option<Vec<String>>,
    pub(super) keeps_variables: bool,
    pub(super) restrictions: Restrictions,
    pub(super) leniency: Leniency,
    pub(super) is_interruptible: bool,
    pub(super) is_traceable: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Given {
    pub(super) name: String,
    pub(super) ty: String,
    pub(super) mutability: Mutability,
    pub(super) is_extension: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mutability {
    Val,
    Var,
    VarIfAssigned,
}

/// An import that lets one source see what an earlier one imported or declared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// A later import with the same key replaces this one: the simple name, or for a wildcard the whole text.
    pub key: String,
    /// For [`Host::import`].
    pub text: String,
    /// Whether it names a declaration of the source, so that later ones need its classes.
    pub is_declared: bool,
}

impl Host {
    /// A host that gives nothing, and restricts nothing.
    pub fn new() -> Host {
        Host::default()
    }

    /// The package of the generated classes, in place of `xbase.generated`. The source's name gives their name.
    pub fn package(mut self, name: impl Into<String>) -> Host {
        self.package = Some(name.into());
        self
    }

    /// Adds what would follow `import`: `java.util.*`, or `static extension com.acme.Prices.*`.
    ///
    /// An import of one name gives way to what the source imports or declares under that name.
    pub fn import(mut self, text: impl Into<String>) -> Host {
        self.imports.push(text.into());
        self
    }

    /// Lets a simple name mean a class of this package, such as `java.util`, where it has no other meaning.
    /// Among such packages, the earlier wins.
    pub fn fallback_package(mut self, name: impl Into<String>) -> Host {
        self.fallback_packages.push(name.into());
        self
    }

    /// Adds a `val`, or replaces the variable of that name. `it` and `this` are implicit receivers.
    ///
    /// Its type may be an intersection: `java.util.List<String> & java.util.RandomAccess`.
    pub fn variable(self, name: impl Into<String>, ty: impl Into<String>) -> Host {
        self.given(name.into(), ty.into(), Mutability::Val)
    }

    /// Adds a `var`, whose last value goes back into the map.
    pub fn mutable_variable(self, name: impl Into<String>, ty: impl Into<String>) -> Host {
        self.given(name.into(), ty.into(), Mutability::Var)
    }

    /// Adds a variable that is a `var` if the script assigns it, and otherwise a `val`, which closures can capture.
    pub fn binding(self, name: impl Into<String>, ty: impl Into<String>) -> Host {
        self.given(name.into(), ty.into(), Mutability::VarIfAssigned)
    }

    /// Makes the methods of a variable that has been added extensions, as `extension val` does.
    pub fn extension_provider(mut self, name: &str) -> Host {
        self.variables.iter_mut().filter(|variable| variable.name == name).for_each(|it| it.is_extension = true);
        self
    }

    /// Takes a variable away again.
    pub fn without_variable(mut self, name: &str) -> Host {
        self.variables.retain(|variable| variable.name != name);
        self
    }

    /// Lets a name that has no other meaning be a value of the application's, which is fetched at each use.
    pub fn names(mut self, provider: Arc<dyn NameProvider>) -> Host {
        self.names = Some(provider);
        self
    }

    /// Makes the script the body of the one abstract method of this type.
    pub fn implementing(mut self, ty: impl Into<String>) -> Host {
        self.interface = Some(ty.into());
        self
    }

    /// Names the parameters of that method. Otherwise they are `it` if there is one, and else `$0`, `$1`, ….
    pub fn parameters(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Host {
        self.parameters = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Has the script put its top-level variables into the map, for later scripts.
    pub fn keep_variables(mut self) -> Host {
        self.keeps_variables = true;
        self
    }

    /// Narrows the language.
    pub fn restrict(mut self, restrictions: Restrictions) -> Host {
        self.restrictions = restrictions;
        self
    }

    /// Relaxes rules of the language.
    pub fn lenient(mut self, leniency: Leniency) -> Host {
        self.leniency = leniency;
        self
    }

    /// Has loops, functions and closures end with an error once `xbase.runtime.Interruption.stop` names their thread.
    ///
    /// A budget replaces this.
    pub fn interruptible(mut self) -> Host {
        self.is_interruptible = true;
        self
    }

    /// Has the code report its steps while `xbase.trace.Trace.of` runs it. It is then slower, also without a trace.
    pub fn traceable(mut self) -> Host {
        self.is_traceable = true;
        self
    }

    pub(super) fn meter(&self) -> Option<Meter> {
        self.restrictions.budget.map(Meter::Budget).or(self.is_interruptible.then_some(Meter::Interruption))
    }

    fn given(self, name: String, ty: String, mutability: Mutability) -> Host {
        let mut host = self.without_variable(&name);
        host.variables.push(Given { name, ty, mutability, is_extension: false });
        host
    }
}
