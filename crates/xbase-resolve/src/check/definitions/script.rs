//! The top-level expressions of a file, which become `run` and `main`.

use xbase_classpath::Method;
use xbase_common::{Flags, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{FieldRef, Operation, Type as Erased};

use super::methods::{HELPER, Signature};
use crate::check::Checker;
use crate::check::scope::Role;
use crate::checked::{Expr, known_method};
use crate::program::Script;
use crate::types::Type;

pub(super) fn signatures(span: Span) -> [Signature; 2] {
    let flags = Flags::PUBLIC | Flags::STATIC;
    let main = Signature::new(name!("main"), flags, Some(Type::Void), span)
        .taking(name!("args"), Type::array_of(Type::string()));
    [Signature::new(name!("run"), flags, None, span), main]
}

impl Checker<'_, '_> {
    pub(super) fn script(&mut self) -> Method {
        self.is_script = true;
        let steps = &self.file.tree.script;
        let span = steps.first().zip(steps.last()).map_or(Span::default(), |(first, last)| first.span.to(last.span));
        let start = Span { end: span.start, ..span };
        let ([run, main], strings) = (signatures(start), Type::list_of(Type::string()));
        // `run` takes no arguments, so `main` leaves them in a field, if the script reads them at all.
        let field = FieldRef {
            owner: self.host,
            name: name!("command$line"),
            ty: Erased::Reference(name!("java/util/List")),
            is_static: true,
        };
        let mut reads_arguments = false;
        let run = self.method(&run, |this, _, expect| {
            let local = this.declare(Identifier { name: name!("args"), span: start }, strings.clone(), Role::Implicit);
            let body = this.scoped(|this| this.sequence(steps, span, expect));
            this.resume_all(0);
            reads_arguments = this.local(local).is_read;
            let load =
                Expr::declare(local, Expr::apply(Operation::GetField(field), Vec::new(), strings.clone(), start));
            if reads_arguments { body.after(vec![load]) } else { body }
        });
        let type_name = self.types.show(&run.found);
        self.output.script = Some(Script { class: self.host, type_name, value: None, kept: Vec::new() });
        if reads_arguments {
            let empty = known_method!(Static "java/util/Collections" "emptyList" "()Ljava/util/List;");
            self.add_hidden_field(field, HELPER, Expr::call(empty, Vec::new(), strings.clone(), start));
        }
        self.method(&main, |this, arguments, _| {
            let as_list = known_method!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;");
            let store = Expr::apply(
                Operation::SetField(field),
                vec![Expr::call(as_list, arguments, strings, start)],
                Type::Void,
                start,
            );
            this.call_own(&run, Vec::new(), start).after(reads_arguments.then_some(store).into_iter().collect())
        });
        run.symbol
    }
}
