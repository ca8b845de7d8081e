//! Seeded programs that nest every construct in every position, compared with an interpreter.

use std::ops::Range;

use fastrand::Rng;
use xbase_common::{Constant, Name, Primitive};
use xbase_typed::{Arithmetic, Catch, Comparison, Dispatch, Expr, ExprKind, Operation, SwitchKey, Type};

use crate::build::*;
use crate::interpreter::{COMPARISONS, outcome};
use crate::jvm::check;

#[test]
fn random_programs_do_what_their_trees_say() {
    compare_programs(0..600, false);
}

#[test]
fn random_programs_survive_splitting() {
    compare_programs(0..50, true);
}

#[test]
#[ignore = "the long version"]
fn many_random_programs() {
    (1..=4).for_each(|round| compare_programs(round * 5_000..(round + 1) * 5_000, false));
    compare_programs(1_000..2_500, true);
}

/// Ballast forces a split, and moves the cuts to arbitrary places.
fn compare_programs(seeds: Range<u64>, has_ballast: bool) {
    check(move |batch| {
        for seed in seeds {
            let class = script(&format!("Seed{seed}"), |vars| {
                let mut generator = Generator { rng: Rng::with_seed(seed), vars, scope: Vec::new(), has_ballast };
                let weight = has_ballast.then(|| choose([(note_is_zero(), ballast(6_000))], block([]), Type::Void));
                let body = generator.block(INT, 6);
                Expr { ty: INT, ..block(weight.into_iter().chain([body]).collect::<Vec<_>>()) }
            });
            let files = batch.expect(outcome(&class.methods[0].body), class);
            assert!(!has_ballast || files > 1);
        }
    });
}

fn note_is_zero() -> Expr {
    compare(note(int(1)), Comparison::Equal, int(0))
}

fn ballast(statements: usize) -> Expr {
    block(vec![note(int(100)); statements])
}

struct Generator<'a> {
    rng: Rng,
    vars: &'a mut Vars,
    /// With whether each may be assigned.
    scope: Vec<(Var, bool)>,
    has_ballast: bool,
}

impl Generator<'_> {
    fn any(&mut self, ty: Type, depth: u32) -> Expr {
        let Some(depth) = depth.checked_sub(self.rng.u32(1..=2)) else { return self.leaf(ty) };
        match self.rng.u32(0..40) {
            0 if self.rng.bool() => self.exit(depth),
            1..=4 => self.block(ty, depth),
            5..=7 => {
                let arms = self.several(1..3, |this| (this.any(Type::BOOLEAN, depth), this.branch(ty, depth)));
                choose(arms, self.any(ty, depth), ty)
            }
            8..=9 => self.switch(ty, depth),
            10..=15 => self.attempt(ty, depth),
            16 => {
                let lock = Box::new(self.any(Type::string(), depth));
                expr(ExprKind::Synchronized { lock, body: Box::new(self.any(ty, depth)) }, ty)
            }
            17..=22 if self.has_ballast => {
                Expr { ty, ..block([ballast(self.rng.usize(300..400)), self.any(ty, depth)]) }
            }
            _ if ty == Type::Void => self.statement(depth),
            _ if ty == Type::BOOLEAN => self.condition(depth),
            _ if ty == Type::string() => join(self.several(0..4, |this| {
                let ty = this.pick([INT, LONG, Type::string()]);
                this.any(ty, depth)
            })),
            _ => self.number(ty, depth),
        }
    }

    fn leaf(&mut self, ty: Type) -> Expr {
        let variables: Vec<_> = self.scope.iter().filter(|(var, _)| var.ty == ty).collect();
        match self.rng.choice(variables).filter(|_| self.rng.bool()) {
            Some((var, _)) => var.read(),
            None if ty == INT => int(self.pick([0, 1, 2, 3, -1, 7, 200, -40_000])),
            None if ty == LONG => constant(Constant::Long(self.pick([0, 1, 5, 1 << 40])), Primitive::Long),
            None if ty == Type::BOOLEAN => boolean(self.rng.bool()),
            None if ty == Type::string() => text(self.pick(["", "Aa", "BB", "1"])),
            None if self.rng.bool() => note(self.leaf(INT)),
            None => block([]),
        }
    }

    /// What never completes may claim any type.
    fn exit(&mut self, depth: u32) -> Expr {
        let exit = match self.rng.u32(0..3) {
            0 => leave(self.any(INT, depth)),
            1 => repeat(true, boolean(true), leave(self.any(INT, depth))),
            _ => expr(ExprKind::Throw(Box::new(new("java/lang/IllegalStateException", "", []))), Type::Void),
        };
        Expr { ty: self.pick([Type::Void, Type::object(), LONG]), ..exit }
    }

    fn branch(&mut self, ty: Type, depth: u32) -> Expr {
        if self.rng.u32(0..6) == 0 { self.exit(depth) } else { self.any(ty, depth) }
    }

    fn block(&mut self, ty: Type, depth: u32) -> Expr {
        let outer = self.scope.len();
        let mut statements = self.several(1..6, |this| {
            let ty = this.pick([INT, LONG, Type::string(), Type::BOOLEAN, Type::Void, Type::Void, Type::Void]);
            let value = this.any(ty, depth);
            if ty == Type::Void || this.rng.u32(0..4) == 0 {
                return value;
            }
            let var = this.vars.add(ty);
            this.scope.push((var, this.rng.bool()));
            var.declare(value)
        });
        statements.push(self.any(ty, depth));
        self.scope.truncate(outer);
        Expr { ty, ..block(statements) }
    }

    fn switch(&mut self, ty: Type, depth: u32) -> Expr {
        let (subject, keys) = if self.rng.bool() {
            (INT, self.pick([[0, 1, 2, 4], [-1, 7, 200, 0]]).map(SwitchKey::Int))
        } else {
            (Type::string(), ["Aa", "", "BB", "1"].map(|key| SwitchKey::String(key.into())))
        };
        let subject = self.any(subject, depth);
        let cases: Vec<_> =
            keys.chunks(self.rng.usize(1..4)).map(|keys| (keys.into(), self.branch(ty, depth))).collect();
        Expr { ty, ..switch(subject, cases, self.any(ty, depth)) }
    }

    fn attempt(&mut self, ty: Type, depth: u32) -> Expr {
        let body = self.branch(ty, depth);
        let catches = self.several(0..3, |this| {
            let classes = ["java/lang/ArithmeticException", "java/lang/IllegalStateException"].map(Name::new);
            let classes = classes[this.pick([0..1, 1..2, 0..2])].into();
            let variable = this.vars.add(object("java/lang/RuntimeException"));
            this.scope.push((variable, false));
            let body = this.branch(ty, depth);
            this.scope.pop();
            Catch { classes, variable: variable.id, body }
        });
        attempt(body, catches, self.rng.bool().then(|| self.branch(Type::Void, depth)), ty)
    }

    fn statement(&mut self, depth: u32) -> Expr {
        let assignable: Vec<_> = self.scope.iter().filter(|(_, is_mutable)| *is_mutable).map(|it| it.0).collect();
        match (self.rng.u32(0..6), self.rng.choice(assignable)) {
            (0, _) => {
                let counter = self.vars.add(INT);
                let below = compare(counter.read(), Comparison::Less, int(2));
                let condition = expr(ExprKind::All(vec![below, self.any(Type::BOOLEAN, depth)]), Type::BOOLEAN);
                let body = block([counter.assign(add(counter.read(), int(1))), self.any(Type::Void, depth)]);
                block([counter.declare(int(0)), repeat(self.rng.bool(), condition, body)])
            }
            (1, _) => {
                let elements = self.several(0..3, |this| this.any(LONG, depth));
                let variable = self.vars.add(LONG);
                self.scope.push((variable, false));
                let body = self.any(Type::Void, depth);
                self.scope.pop();
                variable.over(apply(Operation::ArrayOf, elements, Type::array_of(LONG)), body)
            }
            (2..=4, Some(var)) => var.assign(self.any(var.ty, depth)),
            _ => note(self.any(INT, depth)),
        }
    }

    fn condition(&mut self, depth: u32) -> Expr {
        let exception = self.scope.iter().rfind(|(var, _)| var.ty == object("java/lang/RuntimeException"));
        let kind = match (self.rng.u32(0..7), exception) {
            (0, Some((var, _))) => {
                ExprKind::Apply(Operation::InstanceOf(Name::new("java/lang/Exception")), vec![var.read()])
            }
            (1, _) => ExprKind::All(self.several(0..4, |this| this.any(Type::BOOLEAN, depth))),
            (2, _) => ExprKind::Any(self.several(0..4, |this| this.any(Type::BOOLEAN, depth))),
            (3, _) => ExprKind::Apply(Operation::Not, vec![self.any(Type::BOOLEAN, depth)]),
            _ => {
                let ty = self.pick([INT, LONG]);
                compare(self.any(ty, depth), self.pick(COMPARISONS), self.any(ty, depth)).kind
            }
        };
        expr(kind, Type::BOOLEAN)
    }

    fn number(&mut self, ty: Type, depth: u32) -> Expr {
        match (self.rng.u32(0..8), ty) {
            (0, _) => apply(Operation::Convert, [self.any(if ty == INT { LONG } else { INT }, depth)], ty),
            (1, INT) => hash_code(self.any(Type::string(), depth)),
            (2, INT) => note(self.any(INT, depth)),
            (3, INT) => {
                let outer = self.scope.clone();
                self.scope.retain(|(_, is_mutable)| !is_mutable);
                let body = self.any(INT, depth);
                self.scope = outer;
                supplied(body)
            }
            (1..=3, _) => {
                let cell = new("java/util/concurrent/atomic/AtomicLong", "J", [self.any(LONG, depth)]);
                call(Dispatch::Virtual, "java/lang/Number.longValue()J", [cell])
            }
            _ => {
                use Arithmetic::*;
                let operator = self.pick([Add, Add, Subtract, Subtract, Multiply, And, Divide]);
                apply(Operation::Arithmetic(operator), [self.any(ty, depth), self.any(ty, depth)], ty)
            }
        }
    }

    fn several<T>(&mut self, count: Range<usize>, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(count)).map(|_| make(self)).collect()
    }

    fn pick<T, const N: usize>(&mut self, choices: [T; N]) -> T {
        self.rng.choice(choices).unwrap()
    }
}
