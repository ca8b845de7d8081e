//! The variables, classes and packages that could stand at the cursor.

use rustc_hash::FxHashSet;
use xbase_classpath::{Class, simple_name};
use xbase_common::{Edit, Name, Span};
use xbase_syntax::tree::{self, Identifier, ImportKind};

use super::Checker;
use super::calls::Qualifier;
use super::occurrences::with_type;
use super::suggestions::likelihood;
use crate::declare::{Lookup, path_text, qualified_class};
use crate::observations::{Proposal, SymbolKind};

/// Each has to be read, to see whether it is public.
const MOST_CLASSES: usize = 50;

impl<'p> Checker<'_, 'p> {
    pub(super) fn cursor(&self) -> Option<u32> {
        let cursor = self.types.classes.program.options.observe?.cursor?;
        (cursor.file == self.file.index).then_some(cursor.offset)
    }

    pub(super) fn is_at_cursor(&self, span: Span) -> bool {
        self.cursor().is_some_and(|cursor| span.touches(cursor)) && span != Span::default()
    }

    pub(super) fn propose(&mut self, proposal: Proposal) {
        if let Some(observer) = &mut self.observer {
            observer.found.proposals.push(proposal);
        }
    }

    pub(super) fn propose_variables(&mut self, written: Identifier) {
        if !self.is_at_cursor(written.span) {
            return;
        }
        for name in self.scope.names().filter(|name| !name.contains(' ') && *name != "$0").collect::<Vec<_>>() {
            let Some((local, read)) = self.scope.find(name).zip(self.peek(name, written.span)) else { continue };
            let (kind, description) = self.describe_variable(local);
            let description = with_type(&description, &self.types.show(&read.ty));
            self.propose(plain(&name, kind, description));
        }
    }

    /// For the part of a path that has the cursor.
    pub(super) fn propose_classes(&mut self, path: &[Identifier]) {
        let Some(position) = path.iter().position(|part| self.is_at_cursor(part.span)) else { return };
        let (qualifier, typed) = (&path[..position], self.typed_part(path[position]));
        match self.silently(|this| this.type_at_start_of(qualifier)).and_then(|(ty, _)| ty.class_name()) {
            Some(outer) => self.propose_under(&format!("{outer}$"), typed),
            None if qualifier.is_empty() => self.propose_simple_names(typed),
            None => self.propose_under(&(path_text(qualifier).replace('.', "/") + "/"), typed),
        }
    }

    pub(super) fn propose_in_import(&mut self, import: &tree::Import) {
        let Some(position) = import.path.iter().position(|part| self.is_at_cursor(part.span)) else { return };
        let (qualifier, written) = (&import.path[..position], import.path[position]);
        let mut prefix: String = qualifier.iter().map(|part| format!("{}/", part.name)).collect();
        if let Some((class, _)) = qualified_class(self.types.classes, qualifier) {
            prefix = format!("{}$", class.name);
            if import.kind != ImportKind::Type {
                self.propose_members(&Qualifier::Class(Some(class.name), None), written);
            }
        }
        self.propose_under(&prefix, self.typed_part(written));
    }

    pub(super) fn typed_part(&self, written: Identifier) -> &'p str {
        self.file.source.slice(Span { end: self.cursor().unwrap_or(0), ..written.span })
    }

    /// The classes and packages whose internal names go on from a prefix.
    fn propose_under(&mut self, prefix: &str, typed: &str) {
        let under = self.types.classes.program.class_names(prefix).map(|class| &class[prefix.len()..]);
        let (packages, classes): (Vec<&str>, Vec<&str>) =
            under.filter(|rest| starts_like(rest, typed)).partition(|rest| rest.contains('/'));
        let mut packages: Vec<&str> = packages.iter().filter_map(|rest| rest.split('/').next()).collect();
        packages.dedup();
        for package in packages {
            self.propose(plain(package, SymbolKind::Package, format!("package {prefix}{package}").replace('/', ".")));
        }
        for simple_name in classes.into_iter().filter(|rest| !rest.contains('$')).take(4 * MOST_CLASSES) {
            if let Some(class) = self.accessible(&format!("{prefix}{simple_name}")) {
                let (kind, description) = self.describe_class(class);
                self.propose(plain(simple_name, kind, description));
            }
        }
    }

    fn propose_simple_names(&mut self, typed: &str) {
        let classes = self.types.classes;
        let parameters = self.observer.iter().flat_map(|observer| &observer.type_parameters).map(|it| it.name);
        for name in parameters.filter(|&name| self.types.parameter_bound(name).is_some()).collect::<Vec<_>>() {
            self.propose(plain(&name, SymbolKind::TypeParameter, format!("<{name}>")));
        }

        let near: Vec<&str> = classes
            .program
            .declared
            .keys()
            .copied()
            .chain(self.file.imports.named_classes())
            .map(Name::as_str)
            .collect();
        let far = (!typed.is_empty()).then(|| classes.program.class_path.class_names().called_like(typed));
        let all = near.iter().copied().chain(far.into_iter().flatten());
        let fits = |name: &str| starts_like(name, typed) && name.starts_with(char::is_alphabetic);
        let mut matching: Vec<&str> = all.filter(|class| fits(simple_name(class))).collect();
        let near: FxHashSet<&str> = near.iter().copied().collect();
        matching.sort_by_cached_key(|class| {
            (!near.contains(class), !class.starts_with("java/lang/"), likelihood(class), *class)
        });
        matching.dedup();
        let found: Vec<&Class> =
            matching.iter().filter_map(|class| self.accessible(class)).take(MOST_CLASSES).collect();
        for class in found {
            let (kind, description) = self.describe_class(class);
            let (simple_name, qualified) = (simple_name(class.name.as_str()), class.name.replace(['/', '$'], "."));
            self.propose(match self.file.imports.class(classes, self.file.class, Name::new(simple_name)) {
                Lookup::Found(visible) if visible.name == class.name => plain(simple_name, kind, description),
                Lookup::Found(_) => plain(&qualified, kind, description),
                _ => Proposal { import: Some(self.import_edit(&qualified)), ..plain(simple_name, kind, description) },
            });
        }
    }

    pub(super) fn import_edit(&self, class: &str) -> Edit {
        let place = self.file.place_for_import();
        let line_end = self.file.source.line_end();
        let replacement =
            if place == 0 { format!("import {class}{line_end}") } else { format!("{line_end}import {class}") };
        Edit { span: Span::new(place, place), replacement }
    }

    fn accessible(&self, class: &str) -> Option<&'p Class> {
        // A class that cannot be read is no mistake of this source.
        let class = self.types.classes.program.class(Name::new(class)).ok()??;
        self.types.can_access(class).then_some(class)
    }
}

fn starts_like(name: &str, typed: &str) -> bool {
    name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}

fn plain(name: &str, kind: SymbolKind, description: String) -> Proposal {
    let (name, parameters) = (name.into(), Vec::new());
    Proposal { name, kind, description, parameters, ends_in_closure: false, is_deprecated: false, import: None }
}
