//! Gives each file the class symbol that its class file would, and later puts the class together.

mod assemble;
mod imports;
mod signatures;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, ClassSignature, Method, MethodSignature, TypeSignature};
use xbase_common::{Diagnostic, Flags, Name, Span, name};
use xbase_syntax::tree::{self, DeclarationKind};

pub(crate) use self::assemble::assemble;
pub(crate) use self::imports::{Imports, Lookup, nested_class, qualified_class};
pub(crate) use self::signatures::{field_signature, method_signature};
use crate::classes::{Classes, dotted, object, package_of, parameter_part};
use crate::program::{Definition, DefinitionId, DefinitionKind, File, Program, Symbol, Unit};
use crate::{check, codes};

/// Each step needs the one before it for all files: imports name classes, and members' types use imports.
pub(crate) fn declare<'a>(program: &mut Program<'a>, units: &[Unit<'a>]) {
    for unit in units {
        enter_file(program, unit);
    }

    let classes = Classes::new(program);
    let imports: Vec<_> = program.files.iter().map(|file| Imports::resolve(&classes, file)).collect();
    drop(classes);
    for (file, (imports, diagnostics)) in program.files.iter_mut().zip(imports) {
        file.imports = imports;
        file.diagnostics.extend(diagnostics);
    }

    let classes = Classes::new(program);
    let headers: Vec<Vec<Header>> = (program.files.iter())
        .map(|file| file.definitions.iter().map(|definition| check::header(&classes, file, definition)).collect())
        .collect();
    drop(classes);
    for (file, headers) in headers.into_iter().enumerate() {
        enter_members(program, file, headers);
    }
}

fn enter_file<'a>(program: &mut Program<'a>, unit: &Unit<'a>) {
    let class = class_name(unit);
    let mut diagnostics = Vec::new();
    let mut definitions = Vec::new();
    for declaration in &unit.tree.declarations {
        let kind = match &declaration.kind {
            DeclarationKind::Function(function) => DefinitionKind::Function(function),
            DeclarationKind::Field(field) => DefinitionKind::Field(field),
            _ => {
                let message = "this kind of declaration is not supported";
                diagnostics.push(Diagnostic::new(codes::WRONG_DECLARATION, declaration.span, message));
                continue;
            }
        };
        definitions.push(Definition::new(kind, declaration.private));
    }
    if !unit.tree.script.is_empty() || unit.tree.declarations.is_empty() {
        definitions.push(Definition::new(DefinitionKind::Script, false));
    }
    if program.declared.insert(class, empty_class(class)).is_some() {
        let other = program.files.iter().find(|file| file.class == class).map_or("", |file| file.source.path());
        let message = format!("the class `{}` is also made from {other}", dotted(class));
        let help = "rename one of the files, or give them different packages";
        diagnostics.push(Diagnostic::new(codes::DUPLICATE_DECLARATION, Span::default(), message).help(help));
    }
    if let Some([root, ..]) = unit.tree.package.as_deref()
        && root.name == "java"
    {
        let message = "the JVM keeps the packages under `java` for itself";
        diagnostics.push(Diagnostic::new(codes::WRONG_DECLARATION, root.span, message));
    }
    program.packages.insert(package_of(class));
    let imports = Imports::default();
    program.files.push(File { source: unit.source, tree: unit.tree, class, imports, definitions, diagnostics });
}

fn class_name(unit: &Unit) -> Name {
    let file_name = unit.source.file_name();
    let stem = file_name.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).map_or(file_name, |(stem, _)| stem);
    let mut name: String = unit.tree.package.iter().flatten().map(|part| format!("{}/", part.name)).collect();
    name.extend(stem.chars().enumerate().map(|(position, letter)| {
        let is_allowed = letter.is_alphabetic() || letter == '$' || position > 0 && letter.is_numeric();
        if is_allowed { letter } else { '_' }
    }));
    Name::new(if stem.is_empty() { "_" } else { &name })
}

fn empty_class(name: Name) -> Class {
    Class {
        name,
        flags: Flags::PUBLIC | Flags::FINAL,
        type_parameters: Vec::new(),
        superclass: Some(ClassSignature { name: object(), arguments: Vec::new() }),
        interfaces: Vec::new(),
        nesting: None,
        fields: Vec::new(),
        methods: Vec::new(),
        exported: true,
        sealed: false,
        deprecated: false,
    }
}

/// A member's symbol as far as its header tells it.
pub(crate) struct Header {
    pub(crate) symbol: Symbol,
    /// Its body still has to give its type or its constant value.
    pub(crate) is_incomplete: bool,
}

fn enter_members(program: &mut Program, file_index: usize, headers: Vec<Header>) {
    let file = &mut program.files[file_index];
    let Some(class) = program.declared.get_mut(&file.class) else { return };
    let mut places: FxHashMap<(Name, &str), Span> = FxHashMap::default();
    for (index, header) in headers.into_iter().enumerate() {
        let (name, descriptor, parameters) = match &header.symbol {
            Symbol::Method(method) => (method.name, method.descriptor, parameter_part(method)),
            Symbol::Field(field) => (field.name, field.descriptor, ""),
        };
        match file.definitions[index].kind.name() {
            Some(identifier) => {
                if let Some(first) = places.insert((name, parameters), identifier.span) {
                    let likeness = if parameters.is_empty() { "" } else { " with the same erased parameter types" };
                    let message = format!("`{name}` is already declared{likeness}");
                    let error = Diagnostic::new(codes::DUPLICATE_DECLARATION, identifier.span, message);
                    file.diagnostics.push(error.label(first, "declared here"));
                    continue;
                }
            }
            None => {
                class.methods.push(main_symbol());
                let entry_points = [(name, parameters), (name!("main"), "([Ljava/lang/String;")];
                for (key, &span) in entry_points.iter().filter_map(|key| places.get_key_value(key)) {
                    let message = format!("the top-level expressions of this file already make the method `{}`", key.0);
                    file.diagnostics.push(Diagnostic::new(codes::DUPLICATE_DECLARATION, span, message));
                }
            }
        }
        if header.is_incomplete {
            program.incomplete.insert([class.name, name, descriptor], DefinitionId { file: file_index, index });
        }
        match header.symbol {
            Symbol::Method(method) => class.methods.push(method),
            Symbol::Field(field) => class.fields.push(field),
        }
    }
}

fn main_symbol() -> Method {
    let string = TypeSignature::Class(ClassSignature { name: name!("java/lang/String"), arguments: Vec::new() });
    let parameters = vec![TypeSignature::Array(Box::new(string))];
    Method {
        name: name!("main"),
        flags: Flags::PUBLIC | Flags::STATIC,
        descriptor: name!("([Ljava/lang/String;)V"),
        signature: MethodSignature { type_parameters: Vec::new(), parameters, result: TypeSignature::Void },
        parameter_names: vec![name!("args")],
        deprecated: false,
    }
}

/// The path as it was written.
pub(crate) fn path_text(path: &[tree::Identifier]) -> String {
    path.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(".")
}
