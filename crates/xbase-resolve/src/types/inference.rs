//! Inference variables and their bounds, with a trail that lets a transaction be undone.

use super::{Type, Types};

/// A type with more parts than this is given up, so that `val b = a -> a` cannot be repeated into a hang.
const LARGEST_TYPE: usize = 5_000;

/// Past this many lower bounds, further ones are settled first, so that they can be recognised as repeats.
const MANY_BOUNDS: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Inference {
    pub(super) variables: Vec<Variable>,
    trail: Vec<(usize, Change)>,
    open_transactions: usize,
    /// Variables below this index are older than the overload that is being probed.
    older_variables: usize,
    /// The length of the trail when that probe began.
    older_changes: usize,
    effects: Effects,
    met_oversized_type: bool,
}

/// What a probe would do to the variables that are older than it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    /// The index of the oldest that would be solved as a wider type than before.
    oldest_widened: Option<usize>,
    /// One of which nothing was known would get an upper bound.
    bounds_unknown: bool,
}

impl Effects {
    pub(crate) fn widens_one_of_first(self, count: usize) -> bool {
        self.oldest_widened.is_some_and(|index| index < count)
    }

    pub(crate) fn any(self) -> bool {
        self.oldest_widened.is_some() || self.bounds_unknown
    }
}

#[derive(Clone, Default)]
pub(super) struct Variable {
    pub(super) solution: Option<Type>,
    /// Includes the lower bounds of every variable below it, so checking these against `upper` is enough.
    pub(super) lower: Vec<Type>,
    pub(super) upper: Vec<UpperBound>,
    pub(super) below: Vec<usize>,
    pub(super) above: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct UpperBound {
    pub(super) ty: Type,
    /// It comes from a type parameter's declaration, and so says nothing about this use.
    pub(super) declared: bool,
}

#[derive(Clone)]
enum Change {
    Solution,
    Lower,
    Upper,
    Below,
    Above,
}

impl Variable {
    pub(super) fn is_constrained(&self) -> bool {
        !self.lower.is_empty() || self.upper.iter().any(|bound| !bound.declared)
    }
}

impl Types<'_, '_> {
    pub(crate) fn fresh(&mut self) -> Type {
        self.inference.variables.push(Variable::default());
        Type::Variable(self.inference.variables.len() - 1)
    }

    /// Looks through solved variables at the top of a type.
    pub(crate) fn shallow<'t>(&'t self, mut ty: &'t Type) -> &'t Type {
        while let Type::Variable(index) = ty
            && let Some(solution) = &self.inference.variables[*index].solution
        {
            ty = solution;
        }
        ty
    }

    pub(crate) fn is_open(&self, ty: &Type) -> bool {
        matches!(self.shallow(ty), Type::Variable(_))
    }

    /// Keeps what `infer` has inferred only if it succeeds.
    pub(crate) fn commit_if_ok(&mut self, infer: impl FnOnce(&mut Self) -> bool) -> bool {
        self.transaction(infer, |&succeeded| succeeded)
    }

    /// Answers a question and forgets what it inferred. The answer must not mention variables made meanwhile.
    pub(crate) fn probe<T>(&mut self, ask: impl FnOnce(&mut Self) -> T) -> T {
        self.transaction(ask, |_| false)
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.inference.variables.len()
    }

    pub(crate) fn probe_for_effects<T>(&mut self, ask: impl FnOnce(&mut Self) -> T) -> (T, Effects) {
        self.inference.older_variables = self.variable_count();
        self.inference.older_changes = self.inference.trail.len();
        self.inference.effects = Effects::default();
        let answer = self.probe(ask);
        self.inference.older_variables = 0;
        (answer, self.inference.effects)
    }

    pub(super) fn transaction<T>(&mut self, act: impl FnOnce(&mut Self) -> T, keep: impl FnOnce(&T) -> bool) -> T {
        let (trail, variables) = (self.inference.trail.len(), self.inference.variables.len());
        self.inference.open_transactions += 1;
        let result = act(self);
        let inference = &mut self.inference;
        inference.open_transactions -= 1;
        if !keep(&result) {
            for (index, change) in inference.trail.drain(trail..).rev() {
                let variable = &mut inference.variables[index];
                match change {
                    Change::Solution => variable.solution = None,
                    Change::Lower => drop(variable.lower.pop()),
                    Change::Upper => drop(variable.upper.pop()),
                    Change::Below => drop(variable.below.pop()),
                    Change::Above => drop(variable.above.pop()),
                }
            }
            inference.variables.truncate(variables);
        } else if inference.open_transactions == 0 {
            inference.trail.clear();
        }
        result
    }

    pub(crate) fn take_oversized_type(&mut self) -> bool {
        std::mem::take(&mut self.inference.met_oversized_type)
    }

    fn change(&mut self, index: usize, change: Change) -> &mut Variable {
        if self.inference.open_transactions > 0 {
            self.inference.trail.push((index, change));
        }
        &mut self.inference.variables[index]
    }

    pub(super) fn variable(&self, index: usize) -> &Variable {
        &self.inference.variables[index]
    }

    pub(super) fn add_lower(&mut self, index: usize, bound: &Type) -> bool {
        let bound = if self.variable(index).lower.len() > MANY_BOUNDS {
            self.solve_all_bounded_below(bound)
        } else {
            bound.clone()
        };
        let variable = self.variable(index);
        if variable.solution.is_some() {
            return self.is_subtype(&bound, &Type::Variable(index));
        }
        if variable.lower.contains(&bound) {
            return true;
        }
        if index < self.inference.older_variables && self.had_lower_bound_before_probe(index) {
            let class = self.erase_open(&bound);
            let is_covered = variable.lower.iter().any(|known| self.erasure_fits(class, self.erase_open(known)));
            let oldest = &mut self.inference.effects.oldest_widened;
            if !is_covered && oldest.is_none_or(|oldest| index < oldest) {
                *oldest = Some(index);
            }
        }
        let variable = self.change(index, Change::Lower);
        variable.lower.push(bound.clone());
        let (upper, above) = (variable.upper.clone(), variable.above.clone());
        upper.iter().all(|upper| self.is_subtype(&bound, &upper.ty))
            && above.iter().all(|&above| self.is_subtype(&bound, &Type::Variable(above)))
    }

    /// The first bounds of a variable widen nothing, however many one argument brings.
    fn had_lower_bound_before_probe(&self, index: usize) -> bool {
        let changes = self.inference.trail[self.inference.older_changes..].iter();
        let added = changes.filter(|(changed, change)| *changed == index && matches!(change, Change::Lower));
        self.variable(index).lower.len() > added.count()
    }

    pub(super) fn add_upper(&mut self, index: usize, bound: UpperBound) -> bool {
        let variable = self.variable(index);
        if bound.ty.is_object() || variable.upper.iter().rev().take(MANY_BOUNDS).any(|known| known.ty == bound.ty) {
            return true;
        }
        self.inference.effects.bounds_unknown |= index < self.inference.older_variables && !variable.is_constrained();
        let variable = self.change(index, Change::Upper);
        variable.upper.push(bound.clone());
        variable.lower.clone().iter().all(|lower| self.is_subtype(lower, &bound.ty))
    }

    /// Bounds a fresh variable as the declaration of its type parameter does.
    pub(crate) fn add_declared_bound(&mut self, ty: &Type, bound: Type) -> bool {
        match (self.shallow(ty), self.is_open(&bound)) {
            (&Type::Variable(index), false) => self.add_upper(index, UpperBound { ty: bound, declared: true }),
            _ => self.is_subtype(ty, &bound),
        }
    }

    /// Records that one variable is a subtype of another.
    pub(super) fn order(&mut self, lower: usize, upper: usize) -> bool {
        let (above, below) = (&self.variable(lower).above, &self.variable(upper).below);
        let is_known = if above.len() < below.len() { above.contains(&upper) } else { below.contains(&lower) };
        if is_known {
            return true;
        }
        self.change(upper, Change::Below).below.push(lower);
        let variable = self.change(lower, Change::Above);
        variable.above.push(upper);
        variable.lower.clone().iter().all(|bound| self.is_subtype(bound, &Type::Variable(upper)))
    }

    /// Solves an open variable as `solution`, and checks its bounds against that.
    pub(super) fn bind(&mut self, index: usize, solution: &Type) -> bool {
        if !self.can_bind(index, solution) {
            return false;
        }
        let variable = self.change(index, Change::Solution);
        variable.solution = Some(solution.clone());
        let (lower, upper) = (variable.lower.clone(), variable.upper.clone());
        let (below, above) = (variable.below.clone(), variable.above.clone());
        lower.iter().all(|bound| self.is_subtype(bound, solution))
            && upper.into_iter().all(|bound| {
                if bound.declared {
                    self.add_declared_bound(solution, bound.ty)
                } else {
                    self.is_subtype(solution, &bound.ty)
                }
            })
            && below.iter().all(|&other| self.is_subtype(&Type::Variable(other), solution))
            && above.iter().all(|&other| self.is_subtype(solution, &Type::Variable(other)))
    }

    /// Solves a variable without a second look at its bounds, which have been checked against each other.
    pub(super) fn bind_unchecked(&mut self, index: usize, solution: Type) {
        let solution = if self.can_bind(index, &solution) {
            solution
        } else if self.inference.met_oversized_type {
            Type::Error
        } else {
            self.unerase(self.erase_open(&solution))
        };
        self.change(index, Change::Solution).solution = Some(solution);
    }

    pub(crate) fn is_oversized(&self, ty: &Type) -> bool {
        !self.is_free_of(ty, usize::MAX, &mut { LARGEST_TYPE })
    }

    /// The occurs check.
    fn can_bind(&mut self, index: usize, solution: &Type) -> bool {
        let mut parts_left = LARGEST_TYPE;
        let is_free = self.is_free_of(solution, index, &mut parts_left);
        self.inference.met_oversized_type |= parts_left == 0;
        is_free && !solution.is_primitive() && !self.erases_through(solution, index)
    }

    /// No capture may be its own bound either.
    fn erases_through(&self, ty: &Type, index: usize) -> bool {
        match self.shallow(ty) {
            Type::Variable(other) => *other == index,
            Type::Capture(capture) => self.erases_through(&self.captures[*capture].upper, index),
            Type::Class(_) => false,
            other => other.parts().iter().any(|part| self.erases_through(part, index)),
        }
    }

    fn is_free_of(&self, ty: &Type, index: usize, parts_left: &mut usize) -> bool {
        *parts_left = parts_left.saturating_sub(1);
        let ty = self.shallow(ty);
        *parts_left > 0
            && *ty != Type::Variable(index)
            && ty.parts().iter().all(|part| self.is_free_of(part, index, parts_left))
    }
}
