//! The top-level expressions of a file, which become `run` and `main`.

use xbase_classpath::Method;
use xbase_common::{Flags, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{self as typed, Dispatch, FieldRef, MethodRef, Operation, Type as Erased};

use super::Checker;
use super::definitions::Signature;
use super::scope::Role;
use crate::checked::{Expr, known_method};
use crate::program::Output;
use crate::types::Type;

pub(super) fn signature() -> Signature {
    Signature::plain(name!("run"), Flags::PUBLIC | Flags::STATIC, None, Span::default())
}

impl Checker<'_, '_> {
    pub(super) fn script(&mut self, output: &mut Output) -> Method {
        self.is_script = true;
        let steps = &self.file.tree.script;
        let span = steps.first().zip(steps.last()).map_or(Span::default(), |(first, last)| first.span.to(last.span));
        let start = Span { end: span.start, ..span };
        let mut arguments = None;
        let (run, ty) = self.method(
            &Signature { name: Identifier { name: name!("run"), span: start }, ..signature() },
            output,
            |this, expect| {
                let local = this.declare(
                    Identifier { name: name!("args"), span: start },
                    Type::list_of(Type::string()),
                    Role::Implicit,
                );
                let body = this.scoped(|this| this.sequence(steps, span, expect));
                this.resume_all(0);
                arguments = this.local(local).is_read.then(|| this.arguments_field());
                let read = |field| {
                    Expr::declare(
                        local,
                        Expr::apply(Operation::GetField(field), Vec::new(), this.local(local).ty.clone(), start),
                    )
                };
                body.after(arguments.map(read).into_iter().collect())
            },
        );
        output.script_type = Some(self.types.show(&ty));
        if let Some(field) = arguments {
            let flags = Flags::PRIVATE | Flags::STATIC | Flags::SYNTHETIC;
            output.fields.push(typed::Field { name: field.name, flags, ty: field.ty, signature: None, constant: None });
            let ty = self.types.unerase(field.ty);
            let empty = Expr::call(
                known_method!(Static "java/util/Collections" "emptyList" "()Ljava/util/List;"),
                Vec::new(),
                ty.clone(),
                start,
            );
            self.initialize(field, ty, empty, output);
        }
        self.main(&run, arguments, start, output);
        run
    }

    /// `run` takes no arguments, so `main` leaves them here.
    fn arguments_field(&self) -> FieldRef {
        FieldRef {
            owner: self.file.class,
            name: name!("command$line"),
            ty: Erased::Reference(name!("java/util/List")),
            is_static: true,
        }
    }

    fn main(&mut self, run: &Method, arguments: Option<FieldRef>, span: Span, output: &mut Output) {
        let parameter = Identifier { name: name!("args"), span };
        let mut signature = Signature::plain(name!("main"), Flags::PUBLIC | Flags::STATIC, Some(Type::Void), span);
        signature.parameters.push((parameter, Type::array_of(Type::string())));
        self.method(&signature, output, |this, _| {
            let store = arguments.zip(this.variable_named(parameter)).map(|(field, array)| {
                let as_list = known_method!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;");
                Expr::apply(
                    Operation::SetField(field),
                    vec![Expr::call(as_list, vec![array], this.types.unerase(field.ty), span)],
                    Type::Void,
                    span,
                )
            });
            let method = MethodRef {
                owner: this.file.class,
                name: run.name,
                descriptor: run.descriptor,
                dispatch: Dispatch::Static,
            };
            Expr::call(method, Vec::new(), this.types.erased_shape(run.descriptor).result, span)
                .after(store.into_iter().collect())
        });
    }
}
