//! Notes the calls that may end in a failure, for [`crate::flow`] to follow.

use rustc_hash::FxHashMap;
use xbase_classpath::{Method, TypeArgument, TypeSignature};
use xbase_common::{Name, Span, name};
use xbase_typed::MethodRef;

use super::Checker;
use crate::model::{Member, MemberKey};
use crate::types::Type;

/// Those of one definition.
#[derive(Default)]
pub(crate) struct FailingCalls {
    /// The definition's own helpers are entered once, with [`Span::NOWHERE`].
    calls: FxHashMap<(MethodRef, Span), FailingCall>,
    pub(super) has_throw: bool,
}

pub(crate) struct FailingCall {
    pub(crate) callee: (Name, MemberKey),
    /// An inference variable among them may yet turn out to be no failure.
    pub(crate) thrown: Vec<Type>,
}

impl FailingCalls {
    pub(crate) fn can_fail(&self) -> bool {
        self.has_throw || !self.calls.is_empty()
    }

    pub(crate) fn find(&self, method: MethodRef, span: Span) -> Option<&FailingCall> {
        self.calls.get(&(method, span)).or_else(|| self.calls.get(&(method, Span::NOWHERE)))
    }
}

impl Checker<'_, '_> {
    /// `parameters` are those of this call, with its type arguments.
    pub(crate) fn note_call(
        &mut self,
        reference: MethodRef,
        span: Span,
        owner: Name,
        method: &Method,
        parameters: &[Type],
    ) {
        let as_thrown = |exception: &TypeSignature| match *exception {
            TypeSignature::Class(ref class) => {
                self.types.classes.is_failure(class.name).then(|| Type::class(class.name))
            }
            TypeSignature::Variable(name) => {
                method.signature.parameters.iter().zip(parameters).find_map(|(it, ty)| argument_for(name, it, ty))
            }
            _ => None,
        };
        let thrown: Vec<Type> = method.exceptions.iter().filter_map(as_thrown).collect();
        if !thrown.is_empty() {
            let callee = (method.name, MemberKey::of_method(owner, method));
            self.failing_calls.calls.insert((reference, span), FailingCall { callee, thrown });
        }
    }

    /// A resource's own `close` says which failures it has, and that of `AutoCloseable` does not.
    pub(super) fn note_close(&mut self, resource: &Type, close: MethodRef, span: Span) {
        let Some(class) = self.types.shallow(resource).class_name() else { return };
        let methods = self.types.classes.methods(class, name!("close"));
        let own = methods.iter().find(|method| method.symbol.signature.parameters.is_empty());
        if let Some(&Member { owner, symbol }) = own {
            self.note_call(close, span, owner.name, symbol, &[]);
        }
    }
}

/// What a type parameter stands for, where `ty` is an instance of `signature`.
fn argument_for(parameter: Name, signature: &TypeSignature, ty: &Type) -> Option<Type> {
    match (signature, ty) {
        (_, Type::Extends(bound) | Type::Super(bound)) => argument_for(parameter, signature, bound),
        (TypeSignature::Variable(name), _) if *name == parameter => Some(ty.clone()),
        (TypeSignature::Class(signature), Type::Class(class)) => {
            signature.arguments.iter().zip(class.arguments()).find_map(|(argument, ty)| match argument {
                TypeArgument::Exact(it) | TypeArgument::Extends(it) | TypeArgument::Super(it) => {
                    argument_for(parameter, it, ty)
                }
                TypeArgument::Any => None,
            })
        }
        _ => None,
    }
}
