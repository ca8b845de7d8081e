//! A file's imports, and the lookup of class names through them.

use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;
use xbase_classpath::Class;
use xbase_common::{Diagnostic, Flags, Name, Span};
use xbase_syntax::tree::{self, ImportKind};

use super::path_text;
use crate::check::suggest_import;
use crate::classes::{Classes, dotted, package_of};
use crate::codes;
use crate::file::File;

const IMPLICIT_PACKAGES: [&str; 2] = ["java/lang/", "org/eclipse/xtext/xbase/lib/"];

#[derive(Default)]
pub(crate) struct Imports {
    /// By simple name. The class is absent where the import failed, so that its uses are not reported again.
    classes: FxHashMap<Name, (Option<Name>, usize)>,
    /// A package and a slash, or a class and a dollar sign.
    prefixes: Vec<(String, usize)>,
    pub(crate) statics: Vec<StaticImport>,
    /// The static members that are imported by name.
    members: Vec<(Name, tree::Identifier)>,
    /// Some import that could have supplied any name has failed.
    pub(crate) is_incomplete: bool,
    uses: Vec<(Span, AtomicBool)>,
}

pub(crate) struct StaticImport {
    pub(crate) class: Name,
    /// Absent for `.*`.
    pub(crate) member: Option<Name>,
    pub(crate) is_extension: bool,
    pub(crate) index: usize,
}

pub(crate) enum Lookup<'p> {
    Found(&'p Class),
    Ambiguous(Name, Name),
    /// Its import has been reported.
    Broken,
    Absent,
}

impl Imports {
    pub(super) fn resolve(classes: &Classes, file: &File) -> (Imports, Vec<Diagnostic>) {
        let mut imports = Imports::default();
        let mut diagnostics = Vec::new();
        for (index, import) in file.tree.imports.iter().enumerate() {
            imports.uses.push((import.span, AtomicBool::new(false)));
            let failure = imports.add(classes, import, index).err();
            imports.is_incomplete |= failure.is_some() && (import.wildcard || import.kind != ImportKind::Type);
            let fault = classes.take_fault().map(|(code, message)| Diagnostic::new(code, import.span, message));
            diagnostics.extend(fault.or(failure.map(|failure| *failure)));
        }
        (imports, diagnostics)
    }

    fn add(&mut self, classes: &Classes, import: &tree::Import, index: usize) -> Result<(), Box<Diagnostic>> {
        let names_member = import.kind != ImportKind::Type && !import.wildcard;
        let Some((last, qualifier)) = import.path.split_last() else { return Ok(()) };
        let path = if names_member && !qualifier.is_empty() { qualifier } else { &import.path };
        let span = path[0].span.to(path[path.len() - 1].span);
        let class = qualified_class(classes, path).filter(|(_, used)| *used == path.len()).map(|(class, _)| class);
        let unknown = |what: &str| {
            let error =
                Diagnostic::new(codes::UNKNOWN_IMPORT, span, format!("there is no {what} `{}`", path_text(path)));
            Box::new(suggest_import(classes, error, path))
        };
        match (import.kind, import.wildcard, class) {
            (ImportKind::Type, true, Some(class)) => self.prefixes.push((format!("{}$", class.name), index)),
            (ImportKind::Type, true, None) => {
                let package = path_text(path).replace('.', "/");
                if !classes.program.has_package(&package) {
                    return Err(unknown("package"));
                }
                self.prefixes.push((package + "/", index));
            }
            (ImportKind::Type, false, _) => {
                let found = class.map(|class| class.name);
                let (first, _) = *self.classes.entry(last.name).or_insert((found, index));
                if let Some(nesting) = class.and_then(|class| class.nesting) {
                    self.classes.entry(nesting.simple_name).or_insert((found, index));
                }
                let class = found.ok_or_else(|| unknown("class"))?;
                if let Some(first) = first.filter(|&first| first != class) {
                    let message = format!("`{}` is already imported as `{}`", last.name, dotted(first));
                    return Err(Box::new(Diagnostic::new(codes::AMBIGUOUS_TYPE, span, message)));
                }
            }
            (_, _, None) => return Err(unknown("class")),
            (kind, _, Some(class)) => {
                let member = names_member.then_some(last.name);
                if let Some(nested) = member.and_then(|member| nested_class(classes, class, member)) {
                    self.classes.insert(last.name, (Some(nested.name), index));
                } else if member.is_some() {
                    self.members.push((class.name, *last));
                }
                if import.wildcard {
                    self.prefixes.push((format!("{}$", class.name), index));
                }
                self.statics.push(StaticImport {
                    class: class.name,
                    member,
                    is_extension: kind == ImportKind::Extension,
                    index,
                });
            }
        }
        Ok(())
    }

    /// Only known once every file has declared its members.
    pub(super) fn missing_members(&self, classes: &Classes) -> Vec<Diagnostic> {
        let missing = self.members.iter().filter(|(class, member)| !has_static_member(classes, *class, member.name));
        missing
            .map(|(class, member)| {
                let message = format!("`{}` has no static member `{}`", dotted(*class), member.name);
                Diagnostic::new(codes::UNKNOWN_IMPORT, member.span, message)
            })
            .collect()
    }

    /// The class that a simple name means in the file of the class `host`.
    pub(crate) fn class<'p>(&self, classes: &Classes<'p>, host: Name, name: Name) -> Lookup<'p> {
        // `Map$Entry` is found through an import of `Map`.
        let dollar = name.find('$').filter(|&at| at > 0);
        let (outer, inner) = dollar.map_or((None, ""), |at| (Some(Name::new(&name[..at])), &name[at..]));
        let imported = self.classes.get(&name).map(|it| (it, "")).or_else(|| Some((self.classes.get(&outer?)?, inner)));
        if let Some((&(class, index), suffix)) = imported {
            self.mark_used(index);
            let Some(class) = class else { return Lookup::Broken };
            return classes
                .find(if suffix.is_empty() { class } else { Name::new(&[&class, suffix].concat()) })
                .map_or(Lookup::Absent, Lookup::Found);
        }
        let under = |prefix: &str| classes.find(Name::new(&[prefix, &name].concat()));
        let own_prefix = &host[..host.rfind('/').map_or(0, |slash| slash + 1)];
        if let Some(class) = under(own_prefix) {
            return Lookup::Found(class);
        }
        let is_visible =
            |class: &&Class| class.flags.contains(Flags::PUBLIC) || package_of(class.name) == package_of(host);
        let mut found =
            self.prefixes.iter().filter_map(|(prefix, index)| Some((under(prefix).filter(is_visible)?, *index)));
        match found.next() {
            Some((class, index)) => {
                self.mark_used(index);
                let rival = found.find(|(other, _)| other.name != class.name);
                rival.map_or(Lookup::Found(class), |(rival, _)| Lookup::Ambiguous(class.name, rival.name))
            }
            None => IMPLICIT_PACKAGES
                .into_iter()
                .find_map(|prefix| under(prefix).filter(is_visible))
                .map_or(Lookup::Absent, Lookup::Found),
        }
    }

    pub(crate) fn class_names(&self) -> impl Iterator<Item = Name> {
        self.classes.keys().copied()
    }

    pub(crate) fn named_classes(&self) -> impl Iterator<Item = Name> {
        self.classes.values().filter_map(|&(class, _)| class)
    }

    pub(crate) fn mark_used(&self, index: usize) {
        self.uses[index].1.store(true, Ordering::Relaxed);
    }

    pub(crate) fn unused(&self) -> impl Iterator<Item = Diagnostic> {
        self.uses.iter().filter(|(_, used)| !used.load(Ordering::Relaxed)).map(|&(span, _)| {
            Diagnostic::new(codes::UNUSED_IMPORT, span, "this import is never used").fix("Remove the import", span, "")
        })
    }
}

fn has_static_member(classes: &Classes, class: Name, name: Name) -> bool {
    classes.field(class, name).is_some_and(|field| field.symbol.flags.contains(Flags::STATIC))
        || classes.methods(class, name).iter().any(|method| method.symbol.flags.contains(Flags::STATIC))
}

/// The innermost class that a path from the root package starts with, and how many parts name it.
pub(crate) fn qualified_class<'p>(classes: &Classes<'p>, path: &[tree::Identifier]) -> Option<(&'p Class, usize)> {
    let mut name = String::new();
    let (mut class, mut used) = path.iter().enumerate().find_map(|(position, part)| {
        name.push_str(&part.name);
        let class = classes.find(Name::new(&name));
        name.push('/');
        Some((class?, position + 1))
    })?;
    while let Some(nested) = path.get(used).and_then(|part| nested_class(classes, class, part.name)) {
        (class, used) = (nested, used + 1);
    }
    Some((class, used))
}

/// A member class, declared or inherited.
pub(crate) fn nested_class<'p>(classes: &Classes<'p>, outer: &Class, name: Name) -> Option<&'p Class> {
    classes.hierarchy(outer.name).iter().find_map(|owner| classes.find(Name::new(&format!("{}${name}", owner.name))))
}
