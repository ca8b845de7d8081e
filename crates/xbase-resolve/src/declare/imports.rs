//! Resolves a file's imports.

use xbase_classpath::Class;
use xbase_common::{Flags, Name, Origin, Span};
use xbase_syntax::tree::{self, Identifier, ImportKind};

use super::suggestions::unknown_qualified_name;
use crate::model::{Classes, File, Imports, StaticImport, path_text};
use crate::problems::{NameProblem, Problems};

/// Each name of a class is sought under every wildcard. Beyond so many, those that list no member class are left out.
const FEW_WILDCARDS: usize = 64;

#[derive(Default)]
pub(super) struct ResolvedImports {
    pub(super) imports: Imports,
    pub(super) named_members: Vec<NamedMember>,
    pub(super) problems: Problems,
}

/// A static member that is imported by name. Whether it exists is known only once every file has its members.
pub(super) struct NamedMember {
    class: Name,
    name: Identifier,
    origin: Origin,
}

pub(super) fn resolve(classes: &Classes, file: &File) -> ResolvedImports {
    let hosts = classes.program.options.host.iter().flat_map(|host| &host.imports).map(|it| (it, Origin::Host));
    let mut resolved = ResolvedImports::default();
    for (import, origin) in hosts.chain(file.tree.imports.iter().map(|it| (it, Origin::Source))) {
        let failure = resolved.add(classes, import, origin).err();
        resolved.imports.is_incomplete |= failure.is_some() && (import.wildcard || import.kind != ImportKind::Type);
        if let Some(fault) = classes.take_fault() {
            resolved.problems.report_from(origin, import.span, fault);
        } else if let Some((span, problem)) = failure {
            resolved.problems.report_from(origin, span, problem);
        }
    }
    resolved
}

pub(super) fn check_members(classes: &Classes, members: &[NamedMember]) -> Problems {
    let mut problems = Problems::default();
    for &NamedMember { class, name, origin } in members {
        let exists = classes.field(class, name.name).is_some_and(|field| field.symbol.flags.contains(Flags::STATIC))
            || classes.methods(class, name.name).iter().any(|method| method.symbol.flags.contains(Flags::STATIC));
        if !exists {
            problems.report_from(origin, name.span, NameProblem::UnknownImportedMember { class, member: name.name });
        }
    }
    problems
}

fn has_member_classes(classes: &Classes, class: &Class) -> bool {
    !class.member_classes.is_empty() || !classes.program.declared_names(&format!("{}$", class.name)).is_empty()
}

impl ResolvedImports {
    fn add(&mut self, classes: &Classes, import: &tree::Import, origin: Origin) -> Result<(), (Span, NameProblem)> {
        let index = self.imports.register(import.span, origin);
        let Some((&last, qualifier)) = import.path.split_last() else { return Ok(()) };
        let member = (import.kind != ImportKind::Type && !import.wildcard).then_some(last);
        let path = if member.is_some() && !qualifier.is_empty() { qualifier } else { &import.path };
        let span = path[0].span.to(path[path.len() - 1].span);
        let class = classes.find_qualified(path).filter(|(_, used)| *used == path.len()).map(|(class, _)| class);
        let unknown = |is_package| {
            let problem = |path, suggestion| NameProblem::UnknownImport { path, is_package, suggestion };
            (span, unknown_qualified_name(classes, path, problem))
        };
        match (import.kind, import.wildcard, class) {
            (ImportKind::Type, true, Some(class)) => self.imports.prefixes.push((format!("{}$", class.name), index)),
            (ImportKind::Type, true, None) => {
                let package = path_text(path).replace('.', "/");
                if !classes.program.has_package(&package) {
                    return Err(unknown(true));
                }
                self.imports.prefixes.push((package + "/", index));
            }
            (ImportKind::Type, false, _) => {
                let first = self.add_class(last.name, class, index);
                let class = class.ok_or_else(|| unknown(false))?;
                if let Some(first) = first.filter(|&first| first != class.name) {
                    return Err((span, NameProblem::ConflictingImport { name: last.name, first }));
                }
            }
            (_, _, None) => return Err(unknown(false)),
            (kind, _, Some(class)) => {
                match member {
                    Some(name) => self.add_member(classes, class, name, origin, index),
                    None if self.imports.prefixes.len() >= FEW_WILDCARDS && !has_member_classes(classes, class) => {}
                    None => self.imports.prefixes.push((format!("{}$", class.name), index)),
                }
                let (member, is_extension) = (member.map(|it| it.name), kind == ImportKind::Extension);
                self.imports.statics.push(StaticImport { class: class.name, member, is_extension, index });
            }
        }
        Ok(())
    }

    /// Gives the class that the name means from now on, which is that of an earlier import if there is one.
    fn add_class(&mut self, name: Name, class: Option<&Class>, index: usize) -> Option<Name> {
        let entry = (class.map(|class| class.name), index);
        let (first, _) = *self.imports.classes.entry(name).or_insert(entry);
        // `import java.util.Map$Entry` also imports `Entry`.
        if let Some(nesting) = class.and_then(|class| class.nesting) {
            self.imports.classes.entry(nesting.simple_name).or_insert(entry);
        }
        first
    }

    fn add_member(&mut self, classes: &Classes, class: &Class, name: Identifier, origin: Origin, index: usize) {
        match classes.find_nested(class.name, name.name) {
            Some(nested) => _ = self.imports.classes.insert(name.name, (Some(nested.name), index)),
            None => self.named_members.push(NamedMember { class: class.name, name, origin }),
        }
    }
}
