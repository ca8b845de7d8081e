//! Sorts a file's declarations into definitions, and enters each class as it is met.

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Flags, Name, Origin, Span};
use xbase_syntax::tree::{self, ClassKind, Declaration, DeclarationKind, ExprKind, FunctionMode};

use super::machines;
use super::modifiers::{Container, flags_of, is_type};
use super::names::{enter_class, enter_type, top_level_class};
use crate::model::{Definition, DefinitionKind, File, Place, Program, Site, SourceClass};
use crate::problems::{ClassProblem, DeclarationProblem};

const VISIBILITY: Flags = Flags::PUBLIC.union(Flags::PROTECTED).union(Flags::PRIVATE);

/// Tests count their anonymous classes apart, so that the others keep their names where tests are left out.
const FIRST_NUMBER_IN_TESTS: u32 = 1_000_000;

struct Collector<'c, 'a> {
    program: &'c mut Program<'a>,
    file: &'c mut File<'a>,
    /// By class, name, number of parameters and whether they are static.
    dispatchers: FxHashMap<(Name, Name, usize, bool), usize>,
    classes_with_caches: FxHashSet<Name>,
    /// The number that each class's last anonymous class got, outside its tests and in them.
    anonymous_numbers: FxHashMap<(Name, bool), u32>,
}

/// The definitions of a class come in the order of their initialisation: caches, then those of its body, then the file's.
pub(super) fn collect<'a>(program: &mut Program<'a>, file: &mut File<'a>) {
    let (types, others): (Vec<_>, Vec<_>) = file.tree.declarations.iter().partition(|it| is_type(it));
    let has_script =
        !file.tree.script.is_empty() || file.is_hosted || file.tree.declarations.is_empty() && file.dialect.additions;
    let own_type =
        types.iter().find(|it| it.name().is_some_and(|name| top_level_class(file.class, name) == file.class));
    match own_type {
        Some(own_type) => check_holder(file, own_type, &others, has_script),
        None => enter_file_class(program, file, has_script || !others.is_empty()),
    }

    let mut collector = Collector {
        program,
        file,
        dispatchers: FxHashMap::default(),
        classes_with_caches: FxHashSet::default(),
        anonymous_numbers: FxHashMap::default(),
    };
    let class = collector.file.class;
    collector.add_caches(class, others.iter().copied());
    for declaration in types.into_iter().chain(others) {
        collector.add(declaration, class, Container::File);
    }
    if has_script {
        collector.add_script();
    }
    check_test_names(file);
    file.has_script = has_script;
    for (index, definition) in file.definitions.iter().enumerate() {
        file.by_class.entry(definition.class).or_default().push(index);
    }
}

/// A file of nothing but types leaves its name free. The class that stands in is never generated.
fn enter_file_class(program: &mut Program, file: &mut File, is_needed: bool) {
    if !is_needed {
        file.class = Name::new(&format!("{}$-{}", file.class, file.index));
    }
    let flags = if is_needed { Flags::PUBLIC | Flags::FINAL } else { Flags::FINAL };
    let place = Place { file: file.index, span: Span::new(0, 0), origin: Origin::Synthetic };
    let source = SourceClass { file: file.index, ..SourceClass::default() };
    enter_class(program, xbase_classpath::Class::new(file.class, flags), source, place, &mut file.problems);
}

/// A type that is named like its file also holds the file's functions, fields and script, if the JVM lets it.
fn check_holder(file: &mut File, holder: &Declaration, others: &[&Declaration], has_script: bool) {
    let DeclarationKind::Class(class) = &holder.kind else { return };
    let is_too_much = match class.kind {
        ClassKind::Class => false,
        ClassKind::Interface => has_script || others.iter().any(|it| matches!(it.kind, DeclarationKind::Field(_))),
        ClassKind::Annotation => has_script || !others.is_empty(),
    };
    if is_too_much {
        file.problems.report(class.name.span, ClassProblem::CannotHoldFileMembers { class: class.name.name });
    }
}

fn check_test_names(file: &mut File) {
    let mut seen = FxHashMap::default();
    for declaration in &file.tree.declarations {
        if let DeclarationKind::Test(test) = &declaration.kind
            && let Some(first) = seen.insert(&test.name, test.name_span)
        {
            file.problems.report(test.name_span, DeclarationProblem::DuplicateTest { first });
        }
    }
}

impl<'a> Collector<'_, 'a> {
    /// `class` is the one that the declaration stands in.
    fn add(&mut self, declaration: &'a Declaration, class: Name, container: Container) {
        let mut flags = flags_of(declaration, container);
        let mut type_parameters = &[][..];
        let kind = match &declaration.kind {
            DeclarationKind::Function(function) => {
                type_parameters = &function.type_parameters;
                match function.mode {
                    // Nothing can extend an anonymous class.
                    FunctionMode::Dispatch
                        if self.file.dialect.overridable_dispatch && !self.program.is_anonymous(class) =>
                    {
                        let dispatcher = self.add_implied(
                            DefinitionKind::Dispatcher(vec![function]),
                            class,
                            flags & (VISIBILITY | Flags::STATIC),
                        );
                        if declaration.modifiers.visibility().is_none() {
                            flags = (flags - VISIBILITY) | Flags::PROTECTED;
                        }
                        DefinitionKind::OverridableCase(function, dispatcher)
                    }
                    FunctionMode::Dispatch => DefinitionKind::Dispatch(vec![function]),
                    _ => DefinitionKind::Function(function),
                }
            }
            DeclarationKind::Constructor(function) => {
                type_parameters = &function.type_parameters;
                DefinitionKind::Constructor(function)
            }
            DeclarationKind::Field(field) if flags.contains(Flags::ABSTRACT) => DefinitionKind::Element(field),
            DeclarationKind::Field(field) => DefinitionKind::Field(field),
            DeclarationKind::Class(class) => DefinitionKind::Class(class),
            DeclarationKind::Record(record) => DefinitionKind::Record(record),
            DeclarationKind::Enum(enumeration) => DefinitionKind::Enum(enumeration),
            DeclarationKind::Alias(alias) => DefinitionKind::Alias(alias),
            DeclarationKind::Test(test) => DefinitionKind::Test(test),
            DeclarationKind::Machine(machine) => DefinitionKind::Machine(machine),
            // Their machine adds them.
            DeclarationKind::Event(_) | DeclarationKind::State(_) | DeclarationKind::Reaction(_) => return,
        };
        let is_member = container != Container::File;
        let definition = Definition { kind, class, flags, declarations: vec![declaration], is_member };
        if definition.kind.is_type() {
            return self.add_type(definition, declaration.members());
        }
        let site = Site { definition: self.push_or_merge(definition), type_parameters };
        declaration.for_each_expression(&mut |expr| self.add_anonymous_classes(expr, site));
    }

    fn add_script(&mut self) {
        let (class, script) = (self.file.class, &self.file.tree.script[..]);
        let entry_points: Vec<&[tree::Expr]> = match &self.program.options.host {
            Some(host) => (0..host.entry_points()).map(|index| host.statements(script, index)).collect(),
            None => vec![script],
        };
        for (index, statements) in entry_points.into_iter().enumerate() {
            let definition = self.add_implied(DefinitionKind::Script(index), class, Flags::PUBLIC | Flags::STATIC);
            for statement in statements {
                self.add_anonymous_classes(statement, Site { definition, type_parameters: &[] });
            }
        }
    }

    /// The cases of a `dispatch` function make one definition, which is as visible as the most visible of them.
    fn push_or_merge(&mut self, mut definition: Definition<'a>) -> usize {
        let next = self.file.definitions.len();
        if let DefinitionKind::Dispatch(cases) | DefinitionKind::Dispatcher(cases) = &definition.kind {
            definition.flags -= Flags::ABSTRACT | Flags::NATIVE;
            let (case, flags) = (cases[0], definition.flags);
            let key = (definition.class, case.name.name, case.parameters.len(), flags.contains(Flags::STATIC));
            let index = *self.dispatchers.entry(key).or_insert(next);
            if let Some(first) = self.file.definitions.get_mut(index)
                && let DefinitionKind::Dispatch(cases) | DefinitionKind::Dispatcher(cases) = &mut first.kind
            {
                cases.push(case);
                first.declarations.extend(definition.declarations);
                if flags.visibility_rank() > first.flags.visibility_rank() {
                    first.flags = (first.flags - VISIBILITY) | (flags & VISIBILITY);
                }
                return index;
            }
        }
        self.file.definitions.push(definition);
        next
    }

    fn add_type(&mut self, mut definition: Definition<'a>, members: &'a [Declaration]) {
        let Some(name) = definition.kind.name() else { return };
        let outer = definition.is_member.then_some(definition.class);
        definition.class = match outer {
            Some(outer) => Name::new(&format!("{outer}${}", name.name)),
            None => top_level_class(self.file.class, name),
        };
        let (class, flags, index) = (definition.class, definition.flags, self.file.definitions.len());
        let source = SourceClass { file: self.file.index, definition: Some(index), outer, ..SourceClass::default() };
        // The members of a second class of one name would only clash with those of the first.
        if !enter_type(self.program, self.file, &definition, source) {
            return;
        }
        let site = Site { definition: index, type_parameters: &[] };
        let own_code: Vec<&tree::Expr> = match definition.kind {
            DefinitionKind::Record(record) => record.condition.iter().collect(),
            DefinitionKind::Enum(enumeration) => enumeration.constants.iter().flat_map(|it| &it.value).collect(),
            DefinitionKind::Alias(alias) => alias.condition.iter().collect(),
            _ => Vec::new(),
        };
        let needs_constructor = matches!(definition.kind, DefinitionKind::Class(class) if class.kind == ClassKind::Class)
            && !members.iter().any(|member| matches!(member.kind, DeclarationKind::Constructor(_)));
        self.file.definitions.push(definition);
        for expr in own_code {
            self.add_anonymous_classes(expr, site);
        }
        if needs_constructor {
            self.add_implied(DefinitionKind::DefaultConstructor(name.span), class, flags & VISIBILITY);
        }
        if let DefinitionKind::Machine(machine) = self.file.definitions[index].kind {
            self.add_parts_of_machine(machine, class);
        }
        self.add_members(class, flags, members);
    }

    fn add_parts_of_machine(&mut self, machine: &'a tree::Machine, class: Name) {
        let (kind, flags) =
            (DefinitionKind::Enum(&machine.state_enum), Flags::PUBLIC | Flags::STATIC | Flags::FINAL | Flags::ENUM);
        self.add_type(Definition { kind, class, flags, declarations: Vec::new(), is_member: true }, &[]);
        for (kind, declaration) in machines::definitions_of(machine) {
            let flags = declaration.map_or(Flags::PUBLIC, |declaration| flags_of(declaration, Container::Class));
            let definition =
                Definition { kind, class, flags, declarations: Vec::from_iter(declaration), is_member: true };
            let site = Site { definition: self.push_or_merge(definition), type_parameters: &[] };
            if let Some(declaration) = declaration {
                declaration.for_each_expression(&mut |expr| self.add_anonymous_classes(expr, site));
            }
        }
    }

    fn add_members(&mut self, class: Name, flags: Flags, members: &'a [Declaration]) {
        let container = if flags.contains(Flags::ANNOTATION) {
            Container::Annotation
        } else if flags.contains(Flags::INTERFACE) {
            Container::Interface
        } else {
            Container::Class
        };
        self.add_caches(class, members.iter());
        for member in members {
            self.add(member, class, container);
        }
    }

    fn add_caches(&mut self, class: Name, mut declarations: impl Iterator<Item = &'a Declaration>) {
        let is_cached = |declaration: &Declaration| match &declaration.kind {
            DeclarationKind::Function(function) => {
                matches!(function.mode, FunctionMode::Cached | FunctionMode::Create { .. })
            }
            _ => false,
        };
        if !self.file.dialect.unguarded_create && declarations.any(is_cached) && self.classes_with_caches.insert(class)
        {
            self.add_implied(DefinitionKind::Caches, class, Flags::PUBLIC | Flags::STATIC);
        }
    }

    fn add_implied(&mut self, kind: DefinitionKind<'a>, class: Name, flags: Flags) -> usize {
        self.push_or_merge(Definition { kind, class, flags, declarations: Vec::new(), is_member: false })
    }

    /// Those that stand directly in the expression. Any in their members follow with those.
    fn add_anonymous_classes(&mut self, expr: &'a tree::Expr, site: Site<'a>) {
        let ExprKind::New(new) = &expr.kind else {
            return expr.for_each_child(&mut |child| self.add_anonymous_classes(child, site));
        };
        for argument in new.arguments.listed.iter().chain(&new.arguments.trailing) {
            self.add_anonymous_classes(argument, site);
        }
        let Some(members) = &new.body else { return };
        let Definition { class: outer, ref kind, .. } = self.file.definitions[site.definition];
        let class = self.next_anonymous_name(outer, matches!(kind, DefinitionKind::Test(_)));
        let index = self.add_implied(DefinitionKind::Anonymous(new), class, Flags::FINAL);
        let source = SourceClass {
            file: self.file.index,
            definition: Some(index),
            outer: Some(outer),
            site: Some(site),
            opens_scope: true,
            ..SourceClass::default()
        };
        let place = Place { file: self.file.index, span: new.ty.span, origin: Origin::Synthetic };
        let symbol = xbase_classpath::Class::new(class, Flags::FINAL);
        enter_class(self.program, symbol, source, place, &mut self.file.problems);
        self.file.anonymous_classes.insert(new.ty.span.start, class);
        self.add_members(class, Flags::FINAL, members);
    }

    fn next_anonymous_name(&mut self, outer: Name, is_in_test: bool) -> Name {
        let first = if is_in_test { FIRST_NUMBER_IN_TESTS } else { 0 };
        let number = self.anonymous_numbers.entry((outer, is_in_test)).or_insert(first);
        loop {
            *number += 1;
            let name = Name::new(&format!("{outer}${number}"));
            if !self.program.declared.contains_key(&name) {
                return name;
            }
        }
    }
}
