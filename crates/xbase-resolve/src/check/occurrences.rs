//! Notes what each name means. Types are shown only when the definition ends, as inference goes on until then.

use xbase_classpath::{Class, Method, TypeSignature};
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, Identifier, ImportKind};
use xbase_typed::LocalId;

use super::Checker;
use super::calls::Callee;
use super::scope::Role;
use crate::classes::{Classes, Member, dotted, parameter_part};
use crate::declare::qualified_class;
use crate::file::{Definition, DefinitionKind, File, Symbol};
use crate::observations::{Observations, Occurrence, SymbolKind, Target};
use crate::types::Type;

#[derive(Default)]
pub(super) struct Observer {
    pub(super) found: Observations,
    /// One for each occurrence.
    types: Vec<Option<Type>>,
    pub(super) type_parameters: Vec<Identifier>,
}

/// Those of a file's imports, which no definition holds.
pub(crate) fn observe_imports<'p>(classes: &Classes<'p>, file: &'p File<'p>) -> Observations {
    let mut checker = Checker::new(classes, file, file.class);
    file.tree.imports.iter().filter(|import| import.span != Span::default()).for_each(|it| checker.observe_import(it));
    checker.finish_observing()
}

impl<'p> Checker<'_, 'p> {
    /// A question about a cursor has no use for them.
    pub(super) fn notes_occurrences(&self) -> bool {
        self.observer.is_some() && self.types.classes.program.options.observe.is_some_and(|it| it.cursor.is_none())
    }

    pub(super) fn observe_variable(&mut self, local: LocalId, span: Span) {
        let variable = self.local(local);
        let Some(name) = variable.name.filter(|&name| self.notes_occurrences() && self.file.spells(span, name)) else {
            return;
        };
        let (kind, description) = self.describe_variable(local);
        let target = match (self.file.index, variable.span) {
            (file, span) if variable.role == Role::Implicit => Target::Implied { file, span, name },
            (file, span) => Target::Source { file, span },
        };
        let ty = self.peek(name, span).map(|read| read.ty);
        self.observe(span, target, kind, description, ty);
    }

    /// The description still lacks the type, which goes before its last word.
    pub(super) fn describe_variable(&self, local: LocalId) -> (SymbolKind, String) {
        let variable = self.local(local);
        let (kind, keyword) = match variable.role {
            Role::Val => (SymbolKind::Val, "val "),
            Role::Var => (SymbolKind::Var, "var "),
            Role::Parameter | Role::Implicit => (SymbolKind::Parameter, ""),
        };
        (kind, format!("{keyword}{}", variable.name.as_deref().unwrap_or_default()))
    }

    pub(super) fn observe_member(
        &mut self,
        callee: Callee<'p>,
        is_extension: bool,
        written: Identifier,
        ty: Option<&Type>,
    ) {
        let Some(span) = self.notes_occurrences().then(|| self.visible_part(written)).flatten() else { return };
        let (owner, name) = (callee.owner().name, callee.name());
        let (parameters, in_class_file) = match callee {
            Callee::Method(Member { symbol, .. }) => {
                (parameter_part(symbol), Target::Method { owner, name, descriptor: symbol.descriptor })
            }
            Callee::Load(_) | Callee::Store(_) => ("", Target::Field { owner, name }),
        };
        let target = self.types.classes.program.places.get(&(owner, name, parameters)).map_or(in_class_file, |it| *it);
        let kind = member_kind(callee, is_extension, written.name);
        self.observe(span, target, kind, self.describe_member(callee), ty.cloned());
        self.mark_last_deprecated(callee.is_deprecated());
    }

    /// The name or the operator that stands for a member. A call that the source only implies has none.
    fn visible_part(&self, Identifier { name, span }: Identifier) -> Option<Span> {
        let text = self.file.source.slice(span);
        if name == name!("<init>") {
            let class = text.split('<').next()?.trim_end();
            let simple_name = class.rsplit(|letter: char| letter.is_whitespace() || ".:".contains(letter)).next()?;
            let end = span.start as usize + class.len();
            return Some(Span::new(end - simple_name.len(), end));
        }
        let is_operator = !text.contains(|letter: char| letter.is_alphanumeric() || "[(\"'".contains(letter));
        (is_operator || self.file.spells(span, name)).then_some(span)
    }

    /// `<T> T Optional.orElse(T other)`
    pub(super) fn describe_member(&self, callee: Callee) -> String {
        let owner = self.types.simple_name(callee.owner().name);
        let method = match callee {
            Callee::Method(method) => method.symbol,
            Callee::Load(field) | Callee::Store(field) => {
                return format!("{} {owner}.{}", self.types.show_signature(&field.symbol.signature), callee.name());
            }
        };
        let parameters = self.describe_parameters(method).join(", ");
        if method.name == name!("<init>") {
            return format!("new {owner}({parameters})");
        }
        let variables: Vec<&str> = method.signature.type_parameters.iter().map(|it| it.name.as_str()).collect();
        let variables = if variables.is_empty() { String::new() } else { format!("<{}> ", variables.join(", ")) };
        let result = self.types.show_signature(&method.signature.result);
        format!("{variables}{result} {owner}.{}({parameters})", method.name)
    }

    pub(super) fn describe_parameters(&self, method: &Method) -> Vec<String> {
        let count = method.signature.parameters.len();
        let describe = |(position, ty): (usize, &TypeSignature)| {
            let ty = match ty {
                TypeSignature::Array(element) if method.flags.contains(Flags::VARARGS) && position + 1 == count => {
                    self.types.show_signature(element) + "..."
                }
                _ => self.types.show_signature(ty),
            };
            method.parameter_names.get(position).map_or_else(|| ty.clone(), |name| format!("{ty} {name}"))
        };
        method.signature.parameters.iter().enumerate().map(describe).collect()
    }

    pub(super) fn observe_class(&mut self, class: &Class, span: Span) {
        if self.notes_occurrences() {
            let place = self.types.classes.program.places.get(&(class.name, name!(""), ""));
            let (kind, description) = self.describe_class(class);
            self.observe(span, place.map_or(Target::Class(class.name), |it| *it), kind, description, None);
            self.mark_last_deprecated(class.deprecated);
        }
    }

    pub(super) fn describe_class(&self, class: &Class) -> (SymbolKind, String) {
        let program = self.types.classes.program;
        if let Some((file, alias)) = program.alias(class.name) {
            let end = alias.condition.as_ref().map_or(alias.base.span, |condition| condition.span);
            return (SymbolKind::Class, format!("type {}", file.source.slice(alias.name.span.to(end))));
        }
        let is_named_in_source =
            matches!(program.places.get(&(class.name, name!(""), "")), Some(Target::Source { .. }));
        let (kind, keyword) = match class.flags {
            flags if flags.contains(Flags::INTERFACE) => (SymbolKind::Interface, "interface"),
            flags if flags.contains(Flags::ENUM) => (SymbolKind::Enum, "enum"),
            _ if is_named_in_source => (SymbolKind::Class, "record"),
            _ => (SymbolKind::Class, "class"),
        };
        let variables: Vec<&str> = class.type_parameters.iter().map(|it| it.name.as_str()).collect();
        let variables = if variables.is_empty() { String::new() } else { format!("<{}>", variables.join(", ")) };
        (kind, format!("{keyword} {}{variables}", dotted(class.name)))
    }

    pub(super) fn observe_type_parameter(&mut self, written: Identifier, is_declaration: bool) {
        let Some(Observer { type_parameters, .. }) = &mut self.observer else { return };
        type_parameters.extend(is_declaration.then_some(written));
        if let Some(&Identifier { name, span }) = type_parameters.iter().rfind(|it| it.name == written.name) {
            let target = Target::Source { file: self.file.index, span };
            self.observe(written.span, target, SymbolKind::TypeParameter, format!("<{name}>"), None);
        }
    }

    fn observe_import(&mut self, import: &tree::Import) {
        self.propose_in_import(import);
        let classes = self.types.classes;
        let named = (1..=import.path.len()).filter_map(|length| qualified_class(classes, &import.path[..length]));
        let mut named: Vec<_> = named.collect();
        named.dedup_by_key(|(_, length)| *length);
        named.iter().for_each(|&(class, length)| self.observe_class(class, import.path[length - 1].span));
        if let Some(&(class, length)) = named.last()
            && let [member] = import.path[length..]
            && import.kind != ImportKind::Type
        {
            self.observe_members_named(class.name, member, Flags::STATIC);
        }
    }

    fn observe_members_named(&mut self, class: Name, written: Identifier, flags: Flags) {
        let classes = self.types.classes;
        let methods = classes.methods(class, written.name);
        let callees = methods.iter().map(|&method| Callee::Method(method));
        for callee in callees.chain(classes.field(class, written.name).map(Callee::Load)) {
            if let Some(callee) = self.completed(callee).filter(|callee| callee.flags().contains(flags)) {
                self.observe_member(callee, false, written, None);
            }
        }
    }

    /// The names that a definition declares outside its bodies. `symbol` is its member, with the inferred type.
    pub(super) fn observe_definition(&mut self, definition: &Definition<'p>, symbol: Option<&Symbol>) {
        let class = self.notes_occurrences().then(|| self.types.classes.find(definition.class)).flatten();
        let Some((owner, name)) = class.zip(definition.kind.name()) else { return };
        let (callee, ty) = match symbol {
            Some(Symbol::Method(symbol)) => (Callee::Method(Member { owner, symbol }), &symbol.signature.result),
            Some(Symbol::Field(symbol)) => (Callee::Load(Member { owner, symbol }), &symbol.signature),
            None => {
                if let DefinitionKind::Enum(enumeration) = definition.kind {
                    let constants = enumeration.constants.iter();
                    constants.for_each(|it| self.observe_members_named(owner.name, it.name, Flags::ENUM));
                }
                return self.observe_class(owner, name.span);
            }
        };
        let names = match &definition.kind {
            DefinitionKind::Dispatch(cases) => cases.iter().map(|case| case.name).collect(),
            _ => vec![name],
        };
        for written in names {
            self.observe_all(
                Occurrence {
                    span: written.span,
                    target: Target::Source { file: self.file.index, span: name.span },
                    kind: member_kind(callee, false, name.name),
                    is_declaration: true,
                    is_deprecated: false,
                    description: self.describe_member(callee),
                    type_name: Some(self.types.show_signature(ty)),
                },
                None,
            );
        }
    }

    pub(super) fn finish_observing(&mut self) -> Observations {
        let Some(Observer { mut found, types, .. }) = self.observer.take() else { return Observations::default() };
        for (occurrence, ty) in found.occurrences.iter_mut().zip(types) {
            let Some(type_name) = ty.map(|ty| self.types.show(&ty)) else { continue };
            if occurrence.kind <= SymbolKind::Parameter {
                occurrence.description = with_type(&occurrence.description, &type_name);
            }
            occurrence.type_name = Some(type_name);
        }
        // The parser makes up an empty name where it misses one.
        found.occurrences.retain(|occurrence| occurrence.span.start < occurrence.span.end);
        found
    }

    fn observe(&mut self, span: Span, target: Target, kind: SymbolKind, description: String, ty: Option<Type>) {
        let is_declaration = target == Target::Source { file: self.file.index, span };
        self.observe_all(
            Occurrence { span, target, kind, is_declaration, is_deprecated: false, description, type_name: None },
            ty,
        );
    }

    fn observe_all(&mut self, occurrence: Occurrence, ty: Option<Type>) {
        if let Some(observer) = &mut self.observer {
            observer.found.occurrences.push(occurrence);
            observer.types.push(ty);
        }
    }

    fn mark_last_deprecated(&mut self, is_deprecated: bool) {
        let last = self.observer.as_mut().and_then(|observer| observer.found.occurrences.last_mut());
        last.into_iter().for_each(|last| last.is_deprecated = is_deprecated);
    }
}

/// `val name` and `int` make `val int name`.
pub(super) fn with_type(description: &str, type_name: &str) -> String {
    let (keyword, name) = description.split_at(description.find(' ').map_or(0, |space| space + 1));
    format!("{keyword}{type_name} {name}")
}

pub(super) fn member_kind(callee: Callee, is_extension: bool, written: Name) -> SymbolKind {
    match callee {
        Callee::Load(_) if callee.flags().contains(Flags::ENUM) => SymbolKind::EnumConstant,
        Callee::Load(_) | Callee::Store(_) => SymbolKind::Field,
        _ if callee.name() == name!("<init>") => SymbolKind::Constructor,
        _ if is_extension => SymbolKind::Extension,
        _ if callee.flags().contains(Flags::STATIC) => SymbolKind::Function,
        _ if callee.name() != written => SymbolKind::Property,
        _ => SymbolKind::Method,
    }
}
