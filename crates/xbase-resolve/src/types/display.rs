//! Types as people read them, in simple names.

use xbase_classpath::{TypeArgument, TypeSignature};
use xbase_common::{Name, Refinement};

use super::{Bindings, ClassType, NumberRange, Type, Types, functions, is_tuple_class};
use crate::model::Callee;
use crate::problems::ShownMember;

impl Types<'_, '_> {
    /// The type as it would be if inference ended now.
    pub(crate) fn show(&mut self, ty: &Type) -> String {
        self.probe(|types| {
            let solved = types.denotable(ty);
            types.show_solved(&solved)
        })
    }

    /// For an expected type. Captures stay visible, or the message would read "expected `T`, found `T`".
    pub(crate) fn show_expected(&mut self, ty: &Type) -> String {
        self.probe(|types| {
            let solved = types.solve_all(ty);
            types.show_solved(&solved)
        })
    }

    /// As its declaration wrote it.
    pub(crate) fn show_signature(&self, signature: &TypeSignature) -> String {
        fn collect(signature: &TypeSignature, bindings: &mut Bindings) {
            match signature {
                TypeSignature::Variable(name) => bindings.push((*name, Type::Parameter(*name))),
                TypeSignature::Array(inner) | TypeSignature::Refined(_, inner) => collect(inner, bindings),
                TypeSignature::Class(class) => {
                    for argument in &class.arguments {
                        if let TypeArgument::Exact(ty) | TypeArgument::Extends(ty) | TypeArgument::Super(ty) = argument
                        {
                            collect(ty, bindings);
                        }
                    }
                }
                _ => {}
            }
        }
        let mut bindings = Bindings::new();
        collect(signature, &mut bindings);
        self.show_solved(&self.instantiate(signature, &bindings))
    }

    pub(crate) fn show_member(&self, callee: Callee, is_extension: bool) -> ShownMember {
        let is_varargs = callee.is_varargs(is_extension);
        let parameters = match callee {
            Callee::Method(method) => {
                let mut parameters: Vec<&TypeSignature> = method.symbol.signature.parameters.iter().collect();
                if is_varargs && let Some(TypeSignature::Array(element)) = parameters.pop() {
                    parameters.push(element);
                }
                Some(parameters.into_iter().map(|parameter| self.show_signature(parameter)).collect())
            }
            Callee::Load(_) | Callee::Store(_) => None,
        };
        let owner = callee.owner().name;
        let is_hosts = self.classes.program.files.iter().any(|file| file.host_names == Some(owner));
        ShownMember {
            class: if is_hosts { "" } else { self.simple_name(owner) },
            name: callee.name(),
            parameters,
            is_varargs,
        }
    }

    fn show_solved(&self, ty: &Type) -> String {
        match ty {
            Type::Error | Type::Variable(_) => "?".into(),
            Type::Void | Type::Never => "void".into(),
            Type::Null => "null".into(),
            Type::Primitive(primitive) => primitive.keyword().into(),
            Type::Class(class) if self.classes.program.is_anonymous(class.name) => {
                self.show_solved(&self.named_supertype(ty))
            }
            Type::Class(class) => self.show_class(class),
            Type::Array(element) if self.is_function_type(element) => format!("({})[]", self.show_solved(element)),
            Type::Array(element) => self.show_solved(element) + "[]",
            Type::Refined(refinement, base) => self.show_refined(*refinement, base),
            Type::Parameter(name) => name.to_string(),
            Type::Capture(index) => match &self.captures[*index].wildcard {
                wildcard if self.has_open_variable(wildcard) => "capture of ?".into(),
                wildcard => format!("capture of {}", self.show_solved(wildcard)),
            },
            Type::Intersection(_) => match self.without_retrofitted(ty) {
                Type::Intersection(all) => self.show_list(&all, " & "),
                only => self.show_solved(&only),
            },
            Type::Extends(bound) if bound.is_object() => "?".into(),
            Type::Extends(bound) => format!("? extends {}", self.show_solved(bound)),
            Type::Super(bound) => format!("? super {}", self.show_solved(bound)),
        }
    }

    fn show_refined(&self, refinement: Refinement, base: &Type) -> String {
        match refinement {
            Refinement::Subtag(tag) | Refinement::Supertag(tag) => self.simple_name(tag).into(),
            Refinement::Optional if self.is_function_type(base) => format!("({})?", self.show_solved(base)),
            Refinement::Optional => self.show_solved(&base.as_written_base()) + "?",
            Refinement::Number(bounds) => NumberRange::decode(bounds).to_string(),
        }
    }

    fn show_class(&self, class: &ClassType) -> String {
        let arguments: Vec<Type> = class.written_arguments().collect();
        let is_raw = arguments.is_empty() && self.bindings_of(class).is_none();
        match functions::input_count(class.name) {
            Some(inputs) if !is_raw && inputs <= arguments.len() && !arguments.iter().any(Type::is_wildcard) => {
                let result = self.show_solved(arguments.get(inputs).unwrap_or(&Type::Void));
                format!("({})=>{result}", self.show_list(&arguments[..inputs], ", "))
            }
            None if is_tuple_class(class.name) && !is_raw => {
                format!("({})", self.show_list(&self.shown_parts(class), ", "))
            }
            _ if arguments.is_empty() => self.simple_name(class.name).into(),
            _ => format!("{}<{}>", self.simple_name(class.name), self.show_list(&arguments, ", ")),
        }
    }

    fn show_list(&self, all: &[Type], separator: &str) -> String {
        all.iter().map(|ty| self.show_solved(self.shallow(ty))).collect::<Vec<_>>().join(separator)
    }

    pub(crate) fn simple_name(&self, class: Name) -> &'static str {
        let class = self.named_supertype(&Type::class(class)).class_name().unwrap_or(class);
        match self.classes.find(class).and_then(|symbol| symbol.nesting) {
            Some(nesting) => nesting.simple_name.as_str(),
            None => class.as_str().rsplit('/').next().unwrap_or_default(),
        }
    }
}
