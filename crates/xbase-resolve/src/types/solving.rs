//! Choosing a type for an inference variable from the bounds that it has collected.

use super::{Type, Types};

/// How many related variables are searched for a bound.
const NEIGHBOURHOOD: usize = 64;

impl Types<'_, '_> {
    /// The type with no variable at its top.
    pub(crate) fn solve(&mut self, ty: &Type) -> Type {
        while let &Type::Variable(index) = self.shallow(ty) {
            self.solve_variable(index);
        }
        self.shallow(ty).clone()
    }

    /// The type with no variable anywhere.
    pub(crate) fn solve_all(&mut self, ty: &Type) -> Type {
        self.solve(ty).map_parts(|part| self.solve_all(part))
    }

    /// Solves a variable at the top, if it has a lower bound.
    pub(crate) fn solve_if_bounded_below(&mut self, ty: &Type) -> Type {
        if self.has_lower_bound(ty) { self.solve(ty) } else { self.shallow(ty).clone() }
    }

    pub(crate) fn has_lower_bound(&self, ty: &Type) -> bool {
        matches!(*self.shallow(ty), Type::Variable(index) if !self.variable(index).lower.is_empty())
    }

    /// Solves every variable that has a lower bound, and leaves the others open.
    pub(crate) fn solve_all_bounded_below(&mut self, ty: &Type) -> Type {
        self.solve_if_bounded_below(ty).map_parts(|part| self.solve_all_bounded_below(part))
    }

    /// Whether it is a variable that no use has bounded yet, so that solving it now would be a guess.
    pub(crate) fn is_unconstrained(&self, ty: &Type) -> bool {
        matches!(*self.shallow(ty), Type::Variable(index) if self.nearest_constrained(index).is_none())
    }

    pub(crate) fn has_open_variable(&self, ty: &Type) -> bool {
        self.is_open(ty) || self.shallow(ty).parts().iter().any(|part| self.has_open_variable(part))
    }

    /// For an open variable, the bounds from which it would be solved. Any other type stands for itself.
    pub(crate) fn likely_types(&self, ty: &Type) -> Vec<Type> {
        let index = match self.shallow(ty) {
            &Type::Variable(index) => index,
            Type::Capture(capture) if self.is_open(&self.captures[*capture].upper) => {
                return self.likely_types(&self.captures[*capture].upper);
            }
            _ => return vec![ty.clone()],
        };
        let variable = self.variable(self.nearest_constrained(index).unwrap_or(index));
        match variable.lower.first() {
            Some(lower) => vec![lower.clone()],
            None if variable.upper.is_empty() => self.bounds_from_below(index),
            None => variable.upper.iter().map(|bound| bound.ty.clone()).collect(),
        }
    }

    /// A variable that only takes the values of an `N extends Number` holds numbers too.
    fn bounds_from_below(&self, index: usize) -> Vec<Type> {
        let mut current = self.variable(index);
        for _ in 0..NEIGHBOURHOOD {
            let [below] = current.below[..] else { break };
            let &Type::Variable(open) = self.shallow(&Type::Variable(below)) else { break };
            current = self.variable(open);
            if !current.upper.is_empty() {
                break;
            }
        }
        current.upper.iter().map(|bound| bound.ty.clone()).collect()
    }

    /// Whether a bound on some variable in `source` could reach the open variable `ty`.
    pub(crate) fn may_bound(&self, source: &Type, ty: &Type) -> bool {
        match (self.shallow(source), self.shallow(ty)) {
            (&Type::Variable(source), &Type::Variable(index)) => self.nearest(index, |it| it == source).is_some(),
            (source, _) => source.parts().iter().any(|part| self.may_bound(part, ty)),
        }
    }

    fn solve_variable(&mut self, index: usize) {
        match self.nearest_constrained(index) {
            Some(other) if other != index => self.solve_variable(other),
            _ if self.variable(index).lower.is_empty() => self.solve_from_above(index),
            _ => self.solve_from_below(index),
        }
    }

    fn solve_from_below(&mut self, index: usize) {
        let lower = self.joinable_bounds(index);
        if lower.is_empty() {
            return self.solve_from_above(index);
        }
        // After `list.add(list)` a bound mentions the variable itself, and only its erasure can be joined.
        let is_recursive = lower.len() > 1 && lower.iter().any(|bound| self.leads_to(bound, index, 0));
        let joined = if is_recursive {
            let erased: Vec<Type> = lower.iter().map(|bound| self.unerase(self.erase_open(bound))).collect();
            self.join_all(&erased)
        } else {
            self.join_all(&lower)
        };
        let denotable = self.without_captures(&joined);
        if self.try_solution(index, &denotable) || denotable != joined && self.try_solution(index, &joined) {
            return;
        }
        if lower.len() > 1 && !self.variable(index).upper.is_empty() {
            let ceiling = self.meet_all(self.variable(index).upper.iter().map(|bound| bound.ty.clone()).collect());
            if self.try_solution(index, &ceiling) {
                return;
            }
        }
        self.bind_unchecked(index, joined);
    }

    /// The lower bounds, where those of an open `V` stand in for a capture of `? extends V`. Joining that capture would
    /// give a new variable with the same bounds, and so on for ever.
    fn joinable_bounds(&self, index: usize) -> Vec<Type> {
        let open_ceiling = |bound: &Type| {
            let Type::Capture(_) = bound else { return None };
            let Type::Variable(open) = self.without_captures(bound) else { return None };
            Some(open)
        };
        let lower = &self.variable(index).lower;
        if lower.len() == 1 {
            return lower.clone();
        }
        let unfolded = lower.iter().flat_map(|bound| match open_ceiling(bound) {
            Some(open) => &self.variable(open).lower[..],
            None => std::slice::from_ref(bound),
        });
        unfolded.filter(|bound| open_ceiling(bound).is_none()).cloned().collect()
    }

    fn leads_to(&self, ty: &Type, index: usize, depth: usize) -> bool {
        match self.shallow(ty) {
            &Type::Variable(other) => {
                let mut bounds = self.variable(other).lower.iter().take(4);
                other == index || depth < 4 && bounds.any(|bound| self.leads_to(bound, index, depth + 1))
            }
            other => other.parts().iter().any(|part| self.leads_to(part, index, depth)),
        }
    }

    fn solve_from_above(&mut self, index: usize) {
        let ceiling = self.meet_all(self.variable(index).upper.iter().map(|bound| bound.ty.clone()).collect());
        if !self.try_solution(index, &ceiling) {
            self.bind_unchecked(index, ceiling);
        }
    }

    fn try_solution(&mut self, index: usize, solution: &Type) -> bool {
        self.variable(index).solution.is_some() || self.commit_if_ok(|types| types.bind(index, solution))
    }

    /// The closest open variable, ordered above or below this one, that some use has bounded.
    fn nearest_constrained(&self, index: usize) -> Option<usize> {
        self.nearest(index, |other| self.variable(other).is_constrained())
    }

    fn nearest(&self, index: usize, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut queue = smallvec::SmallVec::<[usize; 8]>::from_elem(index, 1);
        let mut next = 0;
        while let Some(&current) = queue.get(next) {
            let variable = self.variable(current);
            if is_wanted(current) {
                return Some(current);
            }
            for &neighbour in variable.above.iter().chain(&variable.below).take(NEIGHBOURHOOD) {
                if let &Type::Variable(open) = self.shallow(&Type::Variable(neighbour))
                    && queue.len() < NEIGHBOURHOOD
                    && !queue.contains(&open)
                {
                    queue.push(open);
                }
            }
            next += 1;
        }
        None
    }
}
