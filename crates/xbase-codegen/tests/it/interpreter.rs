//! Says what a random program must do, by walking its tree.

use std::collections::HashMap;

use xbase_common::Constant;
use xbase_typed::{Arithmetic, Comparison, Expr, ExprKind, LocalId, Operation, SwitchKey, Try, Type};

/// What the runner prints for a method body.
pub(crate) fn outcome(body: &Expr) -> String {
    let mut interpreter = Interpreter::default();
    let outcome = match interpreter.invoke(body) {
        Ok(value) => value.number().to_string(),
        Err(Exit::Throw(class)) => class.to_owned(),
        Err(Exit::Return(_)) => unreachable!(),
    };
    if interpreter.trace == 0 { outcome } else { format!("{outcome} after {}", interpreter.trace) }
}

#[derive(Clone)]
enum Value {
    Number(i64),
    Text(String),
    Array(Vec<Value>),
}

const NOTHING: Value = Value::Number(0);

impl Value {
    fn number(&self) -> i64 {
        let Value::Number(number) = self else { panic!("not a number") };
        *number
    }

    fn text(&self) -> String {
        if let Value::Text(text) = self { text.clone() } else { self.number().to_string() }
    }
}

enum Exit {
    Return(Value),
    Throw(&'static str),
}

#[derive(Default)]
struct Interpreter {
    variables: HashMap<LocalId, Value>,
    trace: i32,
}

impl Interpreter {
    fn invoke(&mut self, body: &Expr) -> Result<Value, Exit> {
        self.run(body).or_else(|exit| if let Exit::Return(value) = exit { Ok(value) } else { Err(exit) })
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Exit> {
        Ok(self.run(condition)?.number() != 0)
    }

    fn run(&mut self, expr: &Expr) -> Result<Value, Exit> {
        match &expr.kind {
            ExprKind::Constant(Constant::Int(value)) => return Ok(Value::Number((*value).into())),
            ExprKind::Constant(Constant::Long(value)) => return Ok(Value::Number(*value)),
            ExprKind::Constant(Constant::String(text)) => return Ok(Value::Text(text.to_string())),
            ExprKind::Read(variable) => return Ok(self.variables[variable].clone()),
            ExprKind::Declare(variable, value) | ExprKind::Assign(variable, value) => {
                let value = self.run(value)?;
                self.variables.insert(*variable, value);
            }
            ExprKind::Apply(operation, operands) => {
                let operands = operands.iter().map(|operand| self.run(operand)).collect::<Result<_, _>>()?;
                return self.apply(*operation, operands, expr.ty);
            }
            ExprKind::Block(statements) => return statements.iter().try_fold(NOTHING, |_, next| self.run(next)),
            ExprKind::All(parts) | ExprKind::Any(parts) => {
                let decisive = matches!(expr.kind, ExprKind::Any(_));
                for part in parts {
                    if self.holds(part)? == decisive {
                        return Ok(Value::Number(decisive.into()));
                    }
                }
                return Ok(Value::Number((!decisive).into()));
            }
            ExprKind::If { arms, otherwise } => {
                for arm in arms {
                    if self.holds(&arm.condition)? {
                        return self.run(&arm.body);
                    }
                }
                return self.run(otherwise);
            }
            ExprKind::Switch(switch) => {
                let key = match self.run(&switch.subject)? {
                    Value::Text(text) => SwitchKey::String(text.as_str().into()),
                    other => SwitchKey::Int(other.number() as i32),
                };
                let case = switch.cases.iter().find(|case| case.keys.contains(&key));
                return self.run(case.map_or(&switch.otherwise, |case| &case.body));
            }
            ExprKind::Loop(repetition) => {
                let mut skips_test = !repetition.test_first;
                while std::mem::take(&mut skips_test) || self.holds(&repetition.condition)? {
                    self.run(&repetition.body)?;
                }
            }
            ExprKind::ForEach { variable, source, body } => {
                let Value::Array(elements) = self.run(source)? else { panic!("not an array") };
                for element in elements {
                    self.variables.insert(*variable, element);
                    self.run(body)?;
                }
            }
            ExprKind::Try(attempt) => return self.attempt(attempt),
            ExprKind::Synchronized { lock, body } => return self.run(lock).and_then(|_| self.run(body)),
            ExprKind::Return(Some(value)) => return Err(Exit::Return(self.run(value)?)),
            ExprKind::Throw(_) => return Err(Exit::Throw("IllegalStateException")),
            // Each is called on the spot.
            ExprKind::Closure(closure) => return self.invoke(&closure.body),
            other => panic!("random programs have no {other:?}"),
        }
        Ok(NOTHING)
    }

    fn attempt(&mut self, attempt: &Try) -> Result<Value, Exit> {
        let mut outcome = self.run(&attempt.body);
        if let Err(Exit::Throw(thrown)) = outcome
            && let Some(catch) =
                attempt.catches.iter().find(|it| it.classes.iter().any(|class| class.ends_with(thrown)))
        {
            self.variables.insert(catch.variable, Value::Number(1));
            outcome = self.run(&catch.body);
        }
        attempt.finally.iter().try_for_each(|finally| self.run(finally).map(drop))?;
        outcome
    }

    fn apply(&mut self, operation: Operation, operands: Vec<Value>, ty: Type) -> Result<Value, Exit> {
        let number = |index: usize| operands[index].number();
        let result = match operation {
            Operation::Concatenate => return Ok(Value::Text(operands.iter().map(Value::text).collect())),
            Operation::ArrayOf => return Ok(Value::Array(operands)),
            Operation::Call(method) if method.name == "hashCode" => {
                operands[0].text().bytes().fold(0i64, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
            }
            Operation::Call(method) if method.name == "note" => {
                let carry = (self.trace as u32 >> 29) as i32;
                self.trace = self.trace.wrapping_mul(10).wrapping_add(carry).wrapping_add(number(0) as i32);
                number(0)
            }
            Operation::Arithmetic(Arithmetic::Add) => number(0).wrapping_add(number(1)),
            Operation::Arithmetic(Arithmetic::Subtract) => number(0).wrapping_sub(number(1)),
            Operation::Arithmetic(Arithmetic::Multiply) => number(0).wrapping_mul(number(1)),
            Operation::Arithmetic(Arithmetic::And) => number(0) & number(1),
            Operation::Arithmetic(_) if number(1) == 0 => return Err(Exit::Throw("ArithmeticException")),
            Operation::Arithmetic(_) => number(0).wrapping_div(number(1)),
            Operation::Compare(comparison) => compare(number(0), comparison, number(1)).into(),
            Operation::Not => 1 - number(0),
            _ => number(0),
        };
        Ok(Value::Number(if ty == Type::INT { (result as i32).into() } else { result }))
    }
}

pub(crate) const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]
};

pub(crate) fn compare<T: PartialOrd>(left: T, comparison: Comparison, right: T) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
