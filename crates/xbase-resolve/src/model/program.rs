//! The files that are compiled together, and the classes that they declare.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_classpath::{Catalog, Class, ClassPath, LoadError, Method, TypeSignature};
use xbase_common::{Name, Origin, Source, Span};
use xbase_java::{JavaClasses, JavaSources};
use xbase_syntax::tree;
use xbase_typed::Type as Erased;

use super::{Callee, Definition, DefinitionId, DefinitionKind, FailureSources, File, Host, MemberKey, SourceClass};

#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub source: &'a Source,
    pub tree: &'a tree::File,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether `test` blocks become methods. They are checked either way.
    pub include_tests: bool,
    /// Whether the typed tree has [marks](xbase_typed::Mark). A variable that holds a secret then has no name.
    pub marks: bool,
    /// The Java release of the class files. From 16, a record is a `java.lang.Record`.
    pub release: u32,
    /// Their classes come after those of the program, and before those of the class path.
    pub java_sources: Arc<JavaSources>,
    /// For a program of one file that an application embeds.
    pub host: Option<Host>,
    /// Diagnostics then suggest no names.
    pub observe: Option<Observe>,
}

/// What an editor wants to know.
#[derive(Clone, Copy, Debug)]
pub enum Observe {
    /// What each name means.
    References,
    /// What is in scope at one place.
    Cursor(Cursor),
}

#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub file: usize,
    pub offset: u32,
    /// Whether a member's name is worth looking up, given what has been typed of it.
    pub wants_member: fn(typed: &str, name: &str) -> bool,
}

/// Where a class or a member is declared.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub file: usize,
    pub span: Span,
    /// `Synthetic` if the source implies it without naming it, as an enum does `values`.
    pub origin: Origin,
}

/// The parameters of one case of a `dispatch` function.
#[derive(Clone)]
pub(crate) struct DispatchCase {
    pub(crate) erased: Vec<Erased>,
    /// In the type parameters of the dispatcher, if it has any.
    pub(crate) generic: Vec<TypeSignature>,
}

pub(crate) struct Program<'a> {
    pub(crate) class_path: &'a ClassPath,
    pub(crate) options: Options,
    pub(crate) files: Vec<File<'a>>,
    /// The classes of the sources.
    pub(crate) declared: FxHashMap<Name, Class>,
    pub(crate) source_classes: FxHashMap<Name, SourceClass<'a>>,
    pub(crate) packages: FxHashSet<&'static str>,
    pub(crate) aliases: FxHashMap<Name, DefinitionId>,
    /// The members whose type or constant value only their bodies can tell, by class, name and provisional descriptor.
    pub(crate) incomplete: FxHashMap<[Name; 3], DefinitionId>,
    /// The constrained types of methods' parameters.
    pub(crate) constraints: FxHashMap<MemberKey, Vec<Option<Name>>>,
    /// The cases of each dispatcher.
    pub(crate) dispatchers: FxHashMap<MemberKey, Vec<DispatchCase>>,
    pub(crate) failure_sources: FailureSources,
    pub(crate) class_places: FxHashMap<Name, Place>,
    /// Filled only for an editor.
    pub(crate) member_places: FxHashMap<MemberKey, Place>,
    /// Whether any class that has been looked up has a `pure` or `readonly` method.
    pub(crate) has_met_purity: AtomicBool,
    pub(super) java_classes: JavaClasses,
    declared_names: OnceLock<Catalog>,
}

impl<'a> Program<'a> {
    pub(crate) fn new(class_path: &'a ClassPath, options: Options) -> Program<'a> {
        Program {
            class_path,
            java_classes: JavaClasses::new(Arc::clone(&options.java_sources)),
            options,
            files: Vec::new(),
            declared: FxHashMap::default(),
            source_classes: FxHashMap::default(),
            packages: FxHashSet::default(),
            aliases: FxHashMap::default(),
            incomplete: FxHashMap::default(),
            constraints: FxHashMap::default(),
            dispatchers: FxHashMap::default(),
            failure_sources: FailureSources::default(),
            class_places: FxHashMap::default(),
            member_places: FxHashMap::default(),
            has_met_purity: AtomicBool::new(false),
            declared_names: OnceLock::new(),
        }
    }

    pub(crate) fn class(&self, name: Name) -> Result<Option<&Class>, LoadError> {
        if let Some(class) = self.declared.get(&name) {
            return Ok(Some(class));
        }
        match self.java_symbol(name)? {
            Some(class) => Ok(Some(class)),
            None => self.class_path.class(name),
        }
    }

    pub(crate) fn has_package(&self, package: &str) -> bool {
        self.packages.contains(package)
            || self.options.java_sources.has_package(package)
            || self.class_path.has_package(package)
    }

    pub(crate) fn definition(&self, id: DefinitionId) -> &Definition<'a> {
        &self.files[id.file].definitions[id.index]
    }

    /// The definition that has to be checked before the member's type or constant value is known.
    pub(crate) fn inferring_definition(&self, callee: Callee) -> Option<DefinitionId> {
        self.incomplete.get(&[callee.owner().name, callee.name(), callee.descriptor()]).copied()
    }

    /// A class file has a bridge for each descriptor under which a method overrides. Symbols from source have none.
    pub(crate) fn has_bridges(&self, class: Name) -> bool {
        !self.declared.contains_key(&class) && !matches!(self.java_symbol(class), Ok(Some(_)))
    }

    pub(crate) fn alias(&self, class: Name) -> Option<(&File<'a>, &'a tree::Alias)> {
        let id = *self.aliases.get(&class)?;
        let DefinitionKind::Alias(alias) = self.definition(id).kind else { return None };
        Some((&self.files[id.file], alias))
    }

    /// Known only for a method in the sources.
    pub(crate) fn parameter_constraints(&self, owner: Name, method: &Method) -> &[Option<Name>] {
        self.constraints.get(&MemberKey::of_method(owner, method)).map_or(&[], Vec::as_slice)
    }

    /// Known only for a dispatcher in the sources.
    pub(crate) fn dispatch_cases(&self, owner: Name, method: &Method) -> Option<&[DispatchCase]> {
        self.dispatchers.get(&MemberKey::of_method(owner, method)).map(Vec::as_slice)
    }

    /// Searching for similar names is slow, and an editor that observes does not read the diagnostics.
    pub(crate) fn wants_suggestions(&self) -> bool {
        self.options.observe.is_none()
    }

    /// The internal names that start so. Slow the first time, so only for suggestions.
    pub(crate) fn class_names(&self, prefix: &str) -> impl Iterator<Item = &str> {
        let others = self.catalogs().into_iter().flat_map(|catalog| catalog.starting_with(prefix));
        self.declared_names(prefix).iter().chain(others).map(String::as_str)
    }

    /// The same, of the classes that the program declares.
    pub(crate) fn declared_names(&self, prefix: &str) -> &[String] {
        let list_declared = || Catalog::new(self.declared.keys().map(Name::to_string).collect());
        self.declared_names.get_or_init(list_declared).starting_with(prefix)
    }

    /// The names of the classes that the program does not declare itself.
    pub(crate) fn catalogs(&self) -> [&Catalog; 2] {
        [self.options.java_sources.class_names(), self.class_path.class_names()]
    }
}
