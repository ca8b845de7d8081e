//! Moves the operand of [`Operation::Outline`](xbase_typed::Operation::Outline) into a static method.

use xbase_common::{Flags, Name};
use xbase_typed::build::{self, At, Variable};
use xbase_typed::{Class, Dispatch, Expr, Local, Method};

use super::Extraction;

/// Adds the method to `class`, and gives its call. The variables that the code reads become the parameters.
pub(super) fn lower(mut code: Expr, origin: Name, locals: &[Local], class: &mut Class) -> Expr {
    let (at, result) = (At(code.span), code.ty);
    let mut extraction = Extraction::new(locals);
    extraction.renumber(&mut code);
    let Extraction { locals: own, captures, .. } = extraction;
    // The hyphen tells `ShortTrace` that the frame belongs to the one below it.
    let name = Name::new(&format!("{}-1", origin.trim_matches(['<', '>'])));
    let parameters = captures.iter().map(|capture| capture.inner).collect();
    let method = Method { parameters, locals: own, ..build::method(name, Flags::STATIC, code, result) };
    let operands = captures.iter().map(|capture| at.read(Variable::of(locals, capture.outer))).collect();
    let call = at.call(build::reference(class.name, &method, Dispatch::Static), operands, result);
    class.methods.push(method);
    call
}
