//! `test` blocks, and the tests that contracts imply.

use std::collections::BTreeSet;

use xbase_classpath::Method;
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, ExprKind, Identifier, Literal};

use super::Expander;
use crate::check::Domains;
use crate::declare::{Parameter, Signature};
use crate::problems::DeclarationProblem;
use crate::types::Type;

/// More would crowd out the other edge values.
const MOST_CONSTANTS: usize = 100;

/// A method to call. That of a `test` block is public and static.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub class: Name,
    pub method: Name,
    pub descriptor: Name,
    pub span: Span,
    /// How to generate its arguments, in the lines that the runtime's `Inputs` reads, or else why there is no way.
    pub inputs: Result<Vec<String>, String>,
}

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_test(&mut self, test: &'p tree::Test) {
        let (method, span) = (Name::new(&format!("test${}", test.name_span.start)), test.name_span);
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::SYNTHETIC;
        let parameters = self.checker.type_resolver().parameters(&test.parameters);
        let inputs = self.inputs(&parameters).unwrap_or_else(|(position, ty)| {
            let written = &test.parameters[position];
            let span = written.ty.as_ref().map_or(written.name.span, |ty| ty.span);
            self.checker.report(span, DeclarationProblem::NoGeneratedValues { ty });
            Vec::new()
        });
        let signature = Signature { parameters, ..Signature::synthetic(method, flags, Some(Type::Void), span) };
        let added = self.add_checked_method(&signature, |checker, _, expect| checker.check(&test.body, expect));
        let (name, descriptor) = (test.name.to_string(), added.reference.descriptor);
        self.expansion.test = Some(Test { name, class: self.class, method, descriptor, span, inputs: Ok(inputs) });
    }

    pub(super) fn contract_test(&mut self, function: &tree::Function, own: &[Parameter], method: &Method) -> Test {
        let span = function.name.span;
        let mut parameters = own.to_vec();
        if !method.flags.contains(Flags::STATIC) {
            let instance = self.checker.types.self_type(self.class);
            parameters.insert(0, Parameter::new(Identifier { name: name!("this"), span }, instance.into()));
        }
        let mut inputs = self.inputs(&parameters).map_err(|(_, ty)| format!("no values of `{ty}` can be generated"));
        if let Ok(lines) = &mut inputs {
            lines.extend(
                function.requires.iter().map(|it| format!("requires {}", self.checker.condition_text(it.span))),
            );
        }
        let name = format!("contract of {}", function.name.name);
        Test { name, class: self.class, method: method.name, descriptor: method.descriptor, span, inputs }
    }

    /// An error has the position of a parameter, and the type in it that has no values.
    fn inputs(&mut self, parameters: &[Parameter]) -> Result<Vec<String>, (usize, String)> {
        let (mut domains, mut lines) = (Domains::default(), Vec::new());
        for (position, Parameter { name, ty, constraint, .. }) in parameters.iter().enumerate() {
            let domain = self.checker.domain(&mut domains, ty, *constraint).map_err(|ty| (position, ty))?;
            lines.push(format!("parameter {domain} {}", name.name));
        }
        lines.extend(domains.lines());
        if !parameters.is_empty() && self.checker.types.classes.program.options.include_tests {
            lines.extend(constants(self.checker.file.tree));
        }
        Ok(lines)
    }
}

/// The values at which a file's code is most likely to change its mind.
fn constants(file: &tree::File) -> Vec<String> {
    let (mut lines, mut seen) = (Vec::new(), BTreeSet::new());
    let mut note = |expr: &tree::Expr| {
        let line = match &expr.kind {
            ExprKind::Literal(Literal::Int(number)) => format!("number {number}"),
            ExprKind::Literal(Literal::Long(number)) => format!("number {number}"),
            ExprKind::Literal(Literal::Double(number)) if number.is_finite() => format!("number {number}"),
            ExprKind::Literal(Literal::BigDecimal(number)) if !number.contains(['e', 'E']) => {
                format!("number {number}")
            }
            ExprKind::Literal(Literal::String(text)) => format!("text {text}"),
            _ => return,
        };
        if lines.len() < MOST_CONSTANTS && seen.insert(line.clone()) {
            lines.push(line);
        }
    };
    file.expressions().into_iter().for_each(|outermost| outermost.visit(&mut note));
    lines
}
