//! With a lenient host, a call that no overload takes is tried again with checked conversions of its arguments.

use super::Call;
use super::applicability::check_applicability;
use super::arguments::ArgumentShape;
use super::candidates::{Candidate, Overload};
use super::fit::{Cost, Fit};
use super::overloads::Failure;
use super::overridden::remove_overridden;
use crate::check::{Checker, Expect};
use crate::types::{CheckedConversion, Type, Types};

impl<'p> Checker<'_, 'p> {
    /// The fewest conversions win, and then those to the widest numbers, which are the least likely to fail.
    pub(super) fn choose_with_checked_arguments<'c>(
        &mut self,
        call: &mut Call<'p>,
        candidates: &'c [Candidate<'p>],
        expect: &Expect,
    ) -> Result<Overload<'c, 'p>, Failure<'c, 'p>> {
        let mut overloads = call.overloads(candidates);
        remove_overridden(&mut self.types, &mut overloads);
        let shapes = self.argument_shapes(call);
        call.has_checked_arguments = true;
        let with_risk = |overload| {
            let fits = self.types.probe(|types| check_applicability(types, overload, call, &shapes).ok())?.fits;
            let checked = fits.iter().filter(|fit| fit.cost == Cost::Checked);
            Some((overload, (checked.clone().count(), checked.map(|fit| usize::from(fit.detour)).sum::<usize>())))
        };
        let applicable: Vec<_> = overloads.into_iter().filter_map(with_risk).collect();
        let least = applicable.iter().map(|&(_, risk)| risk).min();
        let safest = applicable.into_iter().filter(|&(_, risk)| Some(risk) == least).map(|(overload, _)| overload);
        let choice = self.choose_overload(call, safest.collect(), expect);
        call.has_checked_arguments = false;
        choice
    }
}

pub(super) fn checked_fit(types: &mut Types, argument: &ArgumentShape, parameter: &Type) -> Option<Fit> {
    let ArgumentShape::Value(ty, _) = argument else { return None };
    let detour = match types.checked_conversion(ty, parameter)? {
        CheckedConversion::Downcast => 0,
        CheckedConversion::Number(narrowness) => narrowness as u8,
    };
    Some(Fit { detour, ..Fit::of(Cost::Checked) })
}
