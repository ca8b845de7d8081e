//! What an application that embeds a script gives it, and keeps from it.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use xbase_common::{Name, Purity, name};
use xbase_syntax::tree;

/// With a host, a script is one static method that takes a map of variables by name, in place of `run` and `main`.
///
/// What the host gives has the origin `Host`, and is exempt from the allow-list.
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// They come before those of the text.
    pub imports: Vec<tree::Import>,
    /// Internal names of packages, whose classes a simple name means if it has no other meaning.
    pub fallback_packages: Vec<String>,
    pub variables: Vec<HostVariable>,
    /// Names that mean a value of the host's where they mean no other.
    pub names: Vec<HostVariable>,
    /// If there are any, the script has a closure that implements each, and a method that yields that closure.
    pub interfaces: Vec<tree::Type>,
    /// Whether the script's top-level variables are put into the map.
    pub keeps_variables: bool,
    pub allow_list: Option<Arc<AllowList>>,
    /// What it demands of the script, and of the initial values of fields.
    pub purity: Option<Purity>,
    pub leniency: Leniency,
}

/// The rules that a host relaxes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Leniency {
    pub shares_variables: bool,
    pub has_checked_conversions: bool,
    pub takes_first_extension: bool,
    pub equality: Option<Equality>,
}

/// A public static method, which the host has made sure of.
#[derive(Clone, Copy, Debug)]
pub struct Equality {
    pub class: Name,
    pub method: Name,
}

impl Equality {
    pub const DESCRIPTOR: &str = "(Ljava/lang/Object;Ljava/lang/Object;)Z";
}

#[derive(Clone, Debug)]
pub struct HostVariable {
    pub name: Name,
    /// It has all of these types.
    pub types: Vec<tree::Type>,
    /// Its last value goes back into the map.
    pub is_mutable: bool,
    pub is_extension: bool,
}

impl Host {
    /// The method of the script, or of one of its closures.
    pub fn entry_point(index: usize) -> Name {
        if index == 0 { name!("entry$") } else { Name::new(&format!("entry${index}")) }
    }

    /// The class through which the code of `class` gets the values of [`Host::names`].
    pub fn names_class(class: Name) -> Name {
        Name::new(&format!("{class}$-names"))
    }

    pub(crate) fn entry_points(&self) -> usize {
        self.interfaces.len().max(1)
    }

    /// Those that belong to an entry point.
    pub(crate) fn statements<'t>(&self, script: &'t [tree::Expr], index: usize) -> &'t [tree::Expr] {
        if self.interfaces.is_empty() { script } else { &script[index..=index] }
    }
}

/// By internal names. A package stands for its classes under the name `java/time/*`.
#[derive(Clone, Debug, Default)]
pub struct AllowList(FxHashMap<Name, Access>);

#[derive(Clone, Debug, Default)]
pub struct Access {
    pub may_be_named: bool,
    pub has_all_members: bool,
    /// An earlier script declared it, so what it inherits is allowed only as far as it is in its supertypes.
    pub is_from_script: bool,
    /// Allows all members but some overloads, each a name with the parameters of its descriptor: `toChars(I[CI)`.
    /// Unlike a denial, this gives way to anything else that allows them.
    pub all_members_but: Option<Vec<String>>,
    pub allowed: Vec<Name>,
    pub denied: Vec<Name>,
}

impl AllowList {
    pub fn entry(&mut self, class: Name) -> &mut Access {
        self.0.entry(class).or_default()
    }

    /// What is said of the class and of its package.
    pub(crate) fn of(&self, class: Name) -> impl Iterator<Item = &Access> {
        let package = Name::new(&format!("{}/*", class.package()));
        [class, package].into_iter().filter_map(|name| self.0.get(&name))
    }
}
