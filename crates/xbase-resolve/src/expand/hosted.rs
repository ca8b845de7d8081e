//! A script that an application embeds: one method, whose variables come from a map and may go back into it.

use xbase_classpath::{TypeArgument, TypeSignature};
use xbase_common::{Flags, Name, Origin, Refinement, Span};
use xbase_syntax::tree::{ExprKind, Identifier};
use xbase_typed::{LocalId, method_ref};

use super::Expander;
use super::script::ScriptTypes;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::model::{Classes, Host, HostVariable, Symbol};
use crate::references::Role;
use crate::types::{NumberRange, Type, Types};

/// The type of a value that outlives its script.
#[derive(Clone, Debug)]
pub struct ExportedType {
    /// In simple names.
    pub name: String,
    /// In text that means the same type in any file.
    pub spelling: String,
}

impl Expander<'_, '_, '_> {
    pub(super) fn expand_hosted_script(&mut self, host: &Host, index: usize) {
        self.checker.is_script = true;
        let file = self.checker.file;
        let statements = host.statements(&file.tree.script, index);
        let span = if host.interfaces.is_empty() { Span::new(0, file.source.text().len()) } else { statements[0].span };
        let signature = self.checker.type_resolver().entry_point_signature(host, index);
        let mut variables = Vec::new();
        let entry = self.add_checked_method(&signature, |checker, mut arguments, expect| {
            let given: Vec<LocalId> = host.variables.iter().map(|it| declare_host_variable(checker, it)).collect();
            let mut body = checker.scoped(|checker| checker.check_block(statements, span, expect));
            checker.check_all_postponed(0);
            checker.refuse_secret_result(&body);
            let mut map = VariableMap { checker, map: arguments.remove(0) };
            if host.keeps_variables && statements.iter().any(|it| matches!(it.kind, ExprKind::Variable(_))) {
                body = map.export_variables(body, &mut variables);
            }
            for &local in given.iter().rev() {
                let is_redeclared = variables.iter().any(|(name, ..)| Some(*name) == map.checker.local(local).name);
                body = map.import_variable(local, is_redeclared, body);
            }
            body
        });
        let ends_in_value = statements.last().is_some_and(|last| !matches!(last.kind, ExprKind::Variable(_)));
        let exports_value = ends_in_value && entry.result != Type::Void;
        self.expansion.script = Some(ScriptTypes { value: entry.value_type, exports_value, variables });
        self.expansion.symbol = Some(Symbol::Method(entry.symbol));
    }
}

fn declare_host_variable(checker: &mut Checker, variable: &HostVariable) -> LocalId {
    let ty = checker.type_resolver().variable_type(variable);
    let name = Identifier { name: variable.name, span: Span::new(0, 0) };
    let local = checker.declare_from(Origin::Host, name, ty, Role::Implicit);
    if variable.is_mutable {
        checker.local_mut(local).role = Role::Var;
    }
    checker.provide_extensions_if(variable.is_extension, local);
    local
}

/// Moves values between variables and the host's map.
struct VariableMap<'m, 'c, 'p> {
    checker: &'m mut Checker<'c, 'p>,
    map: Expr,
}

impl VariableMap<'_, '_, '_> {
    /// `{ var x = map.get('x'); try body finally map.put('x', x) }`, as far as the body uses the variable.
    fn import_variable(&mut self, local: LocalId, is_redeclared: bool, body: Expr) -> Expr {
        let variable = self.checker.local(local);
        if !variable.is_read && variable.assignments == 0 {
            return body;
        }
        let get = method_ref!(Interface "java/util/Map" "get" "(Ljava/lang/Object;)Ljava/lang/Object;");
        let value = Expr::call(get, vec![self.map.clone(), self.key(local)], variable.ty.boxed(), variable.span);
        let body = if is_redeclared { body } else { self.store_finally(local, body) };
        body.after(vec![Expr::declare(local, value)])
    }

    /// Stores each top-level variable as soon as it is declared, so that it is kept even if a later statement fails.
    fn export_variables(&mut self, body: Expr, exported: &mut Vec<(Name, bool, Type)>) -> Expr {
        let Expr { kind: Kind::Block(statements) | Kind::Declarations(statements), ty, span, .. } = body else {
            return body;
        };
        // The statements after the current one, last first.
        let mut rest = Vec::new();
        for statement in Expr::flatten(statements).into_iter().rev() {
            if let Kind::Declare(local, _) = statement.kind
                && let Some(name) = self.checker.local(local).name
            {
                let variable = self.checker.local_mut(local);
                variable.is_read = true;
                exported.insert(0, (name, variable.role == Role::Var, variable.ty.clone()));
                if !rest.is_empty() {
                    rest.reverse();
                    rest = vec![self.store_finally(local, Expr::new(Kind::Block(rest), ty.clone(), span))];
                }
                rest.push(self.store(local));
            }
            rest.push(statement);
        }
        rest.reverse();
        Expr::new(Kind::Block(rest), ty, span)
    }

    fn store_finally(&mut self, local: LocalId, body: Expr) -> Expr {
        if self.checker.local(local).assignments == 0 {
            return body;
        }
        let (ty, span, finally) = (body.ty.clone(), body.span, Some(Box::new(self.store(local))));
        Expr::new(Kind::Try { body: Box::new(body), catches: Vec::new(), finally }, ty, span)
    }

    fn store(&mut self, local: LocalId) -> Expr {
        let span = self.checker.local(local).span;
        let put =
            method_ref!(Interface "java/util/Map" "put" "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
        let operands = vec![self.map.clone(), self.key(local), self.checker.read(local, span)];
        Expr::nothing(span).after(vec![Expr::call(put, operands, Type::object(), span)])
    }

    fn key(&self, local: LocalId) -> Expr {
        let variable = self.checker.local(local);
        Expr::string(variable.name.as_deref().unwrap_or_default(), variable.span)
    }
}

impl ExportedType {
    pub(super) fn new(types: &mut Types, ty: &Type) -> ExportedType {
        let declarable = types.declarable(ty);
        let spelling = spell(types.classes, &types.to_signature(&declarable));
        ExportedType { name: types.show(ty), spelling: spelling.unwrap_or_else(|| "java.lang.Object".into()) }
    }
}

/// Absent for a type that another package could not name.
fn spell(classes: &Classes, signature: &TypeSignature) -> Option<String> {
    let class = match signature {
        TypeSignature::Primitive(primitive) => return Some(primitive.keyword().into()),
        TypeSignature::Array(element) => return Some(spell(classes, element)? + "[]"),
        TypeSignature::Refined(Refinement::Optional, base) => return Some(spell(classes, base)? + "?"),
        TypeSignature::Refined(Refinement::Subtag(tag) | Refinement::Supertag(tag), _) => {
            return Some(format!("^{}", tag.dotted()));
        }
        TypeSignature::Refined(Refinement::Number(text), _) => return Some(NumberRange::decode(*text).to_string()),
        TypeSignature::Class(class) if classes.has_flag(class.name, Flags::PUBLIC) => class,
        _ => return None,
    };
    let arguments = class.arguments.iter().map(|argument| match argument {
        TypeArgument::Exact(ty) => spell(classes, ty),
        TypeArgument::Extends(bound) => Some(format!("? extends {}", spell(classes, bound)?)),
        TypeArgument::Super(bound) => Some(format!("? super {}", spell(classes, bound)?)),
        TypeArgument::Any => None,
    });
    let arguments: Vec<String> = arguments.map(|it| it.unwrap_or_else(|| "?".into())).collect();
    let name = format!("^{}", class.name.dotted());
    Some(if arguments.is_empty() { name } else { format!("{name}<{}>", arguments.join(", ")) })
}
