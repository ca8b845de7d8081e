//! What the name of a type means where it stands (JLS 6.4 and 6.5.5).

use std::iter;
use std::rc::Rc;

use xbase_common::{Flags, Name};

use super::lookup::{AnyClass, is_importable};
use super::{Binder, memoize};
use crate::file::Declared;
use crate::syntax::tree::{File, ImportKind, TypeParameter, joined, qualified};

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) owner: Declared<'a>,
    pub(super) region: Region,
    pub(super) method_type_parameters: &'a [TypeParameter],
}

/// A class's members are in scope in its body, but not in its header.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Region {
    Header,
    Body,
}

#[derive(Clone, Copy)]
pub(super) enum TypeName<'a> {
    /// With the scope of its bounds.
    Variable(&'a TypeParameter, Scope<'a>),
    Class(AnyClass<'a>),
}

impl<'a> Scope<'a> {
    pub(super) fn header(owner: Declared<'a>) -> Scope<'a> {
        Scope { owner, region: Region::Header, method_type_parameters: &[] }
    }

    pub(super) fn body(owner: Declared<'a>) -> Scope<'a> {
        Scope { owner, region: Region::Body, method_type_parameters: &[] }
    }

    /// The classes whose members are in scope, innermost first.
    pub(super) fn enclosing_classes(self) -> impl Iterator<Item = Declared<'a>> {
        let innermost = if self.region == Region::Body { Some(self.owner) } else { self.owner.outer() };
        iter::successors(innermost, |class| class.outer())
    }
}

impl<'a> Binder<'a> {
    pub(super) fn resolve_simple_name(&self, scope: Scope<'a>, name: Name) -> Option<TypeName<'a>> {
        if let Some(parameter) = scope.method_type_parameters.iter().find(|it| it.name == name) {
            return Some(TypeName::Variable(parameter, scope));
        }
        memoize(&self.type_names, (scope.owner.class.name, scope.region, name), || {
            let variable = |owner: Declared<'a>| {
                let parameter = owner.class.type_parameters.iter().find(|it| it.name == name)?;
                Some(TypeName::Variable(parameter, Scope::header(owner)))
            };
            let in_body = |owner| {
                let class = AnyClass::Source(owner);
                let variable = variable(owner).filter(|_| class.declared_member_class(name).is_none());
                variable.or_else(|| self.member_class(class, name).map(TypeName::Class))
            };
            let in_header = variable(scope.owner).filter(|_| scope.region == Region::Header);
            in_header
                .or_else(|| scope.enclosing_classes().find_map(in_body))
                .or_else(|| self.resolve_in_file(scope.owner.file, name).map(TypeName::Class))
        })
    }

    pub(super) fn resolve_class(&self, scope: Scope<'a>, path: &[Name]) -> Option<AnyClass<'a>> {
        self.resolve_members(self.first_class(scope, path)?, path)
    }

    /// The first class on a path, and its index. What stands before it is a package.
    pub(super) fn first_class(&self, scope: Scope<'a>, path: &[Name]) -> Option<(usize, AnyClass<'a>)> {
        match self.resolve_simple_name(scope, *path.first()?) {
            Some(TypeName::Class(class)) => Some((0, class)),
            Some(TypeName::Variable(..)) => None,
            None => self.first_class_after_package(path),
        }
    }

    /// The name in an import, which is always fully qualified.
    pub(super) fn resolve_imported(&self, path: &[Name]) -> Option<AnyClass<'a>> {
        self.resolve_members(self.first_class_after_package(path)?, path)
    }

    fn first_class_after_package(&self, path: &[Name]) -> Option<(usize, AnyClass<'a>)> {
        // No package has this many parts, and each attempt interns a name.
        const LONGEST_PACKAGE: usize = 64;
        let mut indices = (1..path.len()).take(LONGEST_PACKAGE);
        indices.find_map(|index| Some((index, self.find(Name::new(&joined(&path[..=index], "/")))?)))
    }

    fn resolve_members(&self, (index, first): (usize, AnyClass<'a>), path: &[Name]) -> Option<AnyClass<'a>> {
        path[index + 1..].iter().try_fold(first, |class, &member| self.member_class(class, member))
    }

    fn resolve_in_file(&self, file: &'a File, name: Name) -> Option<AnyClass<'a>> {
        let importable = |class: &AnyClass<'a>| is_importable(class.flags(), *class, &file.package);
        let in_package = |package: &str| self.find(Name::new(&qualified(package, &name))).filter(importable);
        let static_member = |owner: &[Name]| {
            let member = self.member_class(self.resolve_imported(owner)?, name);
            member.filter(|member| member.flags().contains(Flags::STATIC)).filter(importable)
        };
        let on_demand = |path: &[Name]| match self.resolve_imported(path) {
            Some(owner) => self.find(owner.declared_member_class(name)?).filter(importable),
            None => in_package(&joined(path, "/")),
        };
        let in_module = |module| self.packages_of_module(module).iter().find_map(|package| in_package(package));

        // A single import shadows the rest even where its class is missing.
        if let Some(path) = file.single_import(name) {
            return self.resolve_imported(path);
        }
        (file.static_imports_of(name).find_map(static_member))
            .or_else(|| in_package(&file.package))
            .or_else(|| file.imports(ImportKind::OnDemand).find_map(on_demand))
            .or_else(|| in_package("java/lang"))
            .or_else(|| file.imports(ImportKind::StaticOnDemand).find_map(static_member))
            .or_else(|| file.imports(ImportKind::Module).find_map(in_module))
    }

    fn packages_of_module(&self, module: &'a [Name]) -> Rc<[String]> {
        memoize(&self.modules, module, || self.environment.packages_of_module(&joined(module, ".")).into())
    }
}

impl File {
    pub(super) fn imports(&self, kind: ImportKind) -> impl Iterator<Item = &[Name]> {
        self.imports.iter().filter(move |import| import.kind == kind).map(|import| &import.path[..])
    }

    pub(super) fn single_import(&self, name: Name) -> Option<&[Name]> {
        self.imports(ImportKind::Single).find(|path| path.last() == Some(&name))
    }

    /// The classes from which a member of this name is imported.
    pub(super) fn static_imports_of(&self, name: Name) -> impl Iterator<Item = &[Name]> {
        self.imports(ImportKind::SingleStatic).filter_map(move |path| path.strip_suffix(&[name]))
    }
}
