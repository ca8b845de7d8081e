//! The top-level expressions of a file, which become `run` and `main`.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::build::At;
use xbase_typed::{FieldRef, Operation, Type as Erased, method_ref};

use super::{Expander, ExportedType};
use crate::check::tree::Expr;
use crate::declare::{HELPER, script_signatures};
use crate::model::Symbol;
use crate::references::Role;
use crate::types::{Type, Types};

#[derive(Clone, Debug)]
pub struct Script {
    pub class: Name,
    /// In simple names: `ArrayList<String>`.
    pub type_name: String,
    /// With a host, the type of its value if it has one.
    pub value: Option<ExportedType>,
    /// The variables that it stores for its host, each with its name and whether it is a `var`.
    pub variables: Vec<(Name, bool, ExportedType)>,
}

/// A [`Script`] whose types may still hold inference variables.
pub(crate) struct ScriptTypes {
    pub(super) value: Type,
    pub(super) exports_value: bool,
    pub(super) variables: Vec<(Name, bool, Type)>,
}

impl ScriptTypes {
    /// Comes after elaboration, so that the types are those of the generated code.
    pub(crate) fn solve(self, types: &mut Types, class: Name) -> Script {
        let value = self.exports_value.then(|| ExportedType::new(types, &self.value));
        let export = |(name, is_var, ty)| (name, is_var, ExportedType::new(types, &ty));
        let variables = self.variables.into_iter().map(export).collect();
        Script { class, type_name: types.show(&self.value), value, variables }
    }
}

impl Expander<'_, '_, '_> {
    pub(super) fn expand_script(&mut self) {
        self.checker.is_script = true;
        let statements = &self.checker.file.tree.script;
        let span = statements.iter().map(|statement| statement.span).reduce(Span::to).unwrap_or(Span::new(0, 0));
        let start = Span { end: span.start, ..span };
        let ([run, main], strings) = (script_signatures(start), Type::list_of(Type::string()));

        // `run` takes no arguments, so `main` leaves them in a field, if the script reads them at all.
        let list = Erased::Reference(name!("java/util/List"));
        let field = FieldRef { owner: self.class, name: name!("command$line"), ty: list, is_static: true };
        let mut reads_arguments = false;
        let run = self.add_checked_method(&run, |checker, _, expect| {
            let args =
                checker.declare(Identifier { name: name!("args"), span: start }, strings.clone(), Role::Implicit);
            let body = checker.scoped(|checker| checker.check_block(statements, span, expect));
            checker.check_all_postponed(0);
            checker.refuse_secret_result(&body);
            reads_arguments = checker.local(args).is_read;
            let load = Expr::declare(args, Expr::apply(Operation::GetField(field), Vec::new(), strings, start));
            if reads_arguments { body.after(vec![load]) } else { body }
        });
        if reads_arguments {
            let empty = method_ref!(Static "java/util/Collections" "emptyList" "()Ljava/util/List;");
            self.add_hidden_field(field, HELPER, At(start).call(empty, Vec::new(), list));
        }
        let result = self.checker.types.erase_open(&run.result);
        self.add_synthetic_method(&main, |at, args| {
            let as_list = method_ref!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;");
            let store = at.set(field, vec![at.call(as_list, vec![at.read(args[0])], list)]);
            let call = at.call(run.reference, Vec::new(), result);
            if reads_arguments { at.block(vec![store, call], Erased::Void) } else { call }
        });
        self.expansion.script =
            Some(ScriptTypes { value: run.value_type, exports_value: false, variables: Vec::new() });
        self.expansion.symbol = Some(Symbol::Method(run.symbol));
    }
}
