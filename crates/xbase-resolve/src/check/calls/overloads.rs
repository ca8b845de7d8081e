//! The choice among the forms that fit.

use xbase_syntax::tree::ExprKind;
use xbase_typed::Type as Erased;

use super::arguments::Outline;
use super::candidates::{Form, Origin, Precedence};
use super::trials::{Fit, try_form};
use super::{Argument, Call};
use crate::check::{Checker, Expect, walk};
use crate::types::{Effort, Type, Types, widens};

pub(super) enum Failure<'c, 'p> {
    NoneFits,
    Ambiguous(Vec<Form<'c, 'p>>),
}

/// What is compared before the parameters are, most important first. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Its one gathered argument would make the result unfit for its place.
    defies_place: bool,
    adapts: bool,
    /// It would change what some variable's type was going to be.
    disturbs: bool,
    precedence: Precedence,
    is_expanded: bool,
    boxes: bool,
    lacks_it: bool,
}

struct Contender<'c, 'p> {
    form: Form<'c, 'p>,
    rank: Rank,
    costs: Vec<u8>,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn choose<'c>(
        &mut self,
        call: &mut Call<'p>,
        mut forms: Vec<Form<'c, 'p>>,
        expect: &Expect,
    ) -> Result<Form<'c, 'p>, Failure<'c, 'p>> {
        while !forms.is_empty() {
            let outlines = self.outlines(call);
            forms = self.best_forms(call, &forms, &outlines, expect);
            match forms[..] {
                [] => {}
                [best] => return Ok(best),
                _ if self.check_deciding_closure(call, &forms, &outlines) => {}
                // The library's overloads agree with each other wherever several fit.
                [first, ..] if first.candidate.precedence.origin == Origin::Library => return Ok(first),
                _ => return Err(Failure::Ambiguous(forms)),
            }
        }
        Err(Failure::NoneFits)
    }

    fn best_forms<'c>(
        &mut self,
        call: &Call<'p>,
        forms: &[Form<'c, 'p>],
        outlines: &[Outline],
        expect: &Expect,
    ) -> Vec<Form<'c, 'p>> {
        let mut contenders: Vec<Contender> =
            forms.iter().filter_map(|&form| contend(&mut self.types, form, call, outlines, expect)).collect();
        // `list.addAll(1, array)` inserts, though the library's `addAll` would take anything.
        if contenders.iter().any(|it| it.rank.precedence.origin == Origin::Member) {
            contenders.retain(|it| !it.rank.is_expanded || it.rank.precedence.origin != Origin::Library);
        }
        let best = contenders.iter().map(|contender| contender.rank).min();
        contenders.retain(|contender| Some(contender.rank) == best);
        if let [only] = &contenders[..] {
            return vec![only.form];
        }
        let parameters: Vec<Vec<Erased>> =
            contenders.iter().map(|it| it.form.erased_parameters(self.types.classes, call)).collect();
        let is_as_good = |one: usize, other: usize| {
            let cost = |index: usize, position: usize| contenders[index].costs.get(position);
            parameters[one].iter().zip(&parameters[other]).enumerate().all(|(position, (&own, &others))| {
                let order = cost(one, position).cmp(&cost(other, position));
                order.is_lt() || order.is_eq() && is_as_specific(&self.types, own, others)
            })
        };
        let indices = 0..contenders.len();
        let is_beaten = |&one: &usize| indices.clone().any(|other| is_as_good(other, one) && !is_as_good(one, other));
        indices.clone().filter(|one| !is_beaten(one)).map(|index| contenders[index].form).collect()
    }

    /// Where overloads pass a closure the same parameters, its body is checked, once, and its result decides.
    fn check_deciding_closure(&mut self, call: &mut Call<'p>, forms: &[Form<'_, 'p>], outlines: &[Outline]) -> bool {
        for position in 0..call.arguments.len() {
            let Argument::Written(written) = call.arguments[position] else { continue };
            let ExprKind::Closure(closure) = &walk::without_parentheses(written).kind else { continue };
            let offers: Option<Vec<_>> =
                forms.iter().map(|&form| offered_parameters(&mut self.types, form, call, outlines, position)).collect();
            let Some([first, others @ ..]) = offers.as_deref() else { continue };
            let is_declared = |index: usize| closure.parameters.as_ref().is_some_and(|all| all[index].ty.is_some());
            let agrees = |offer: &Vec<Option<Type>>| {
                offer.len() == first.len()
                    && (0..first.len()).all(|index| is_declared(index) || offer[index] == first[index])
            };
            if others.iter().all(agrees) {
                let parameters = first.iter().map(|ty| ty.clone().unwrap_or_else(|| self.types.fresh())).collect();
                call.arguments[position] =
                    Argument::Checked(self.free_closure(closure, written.span, Some(parameters)), written.span);
                return true;
            }
        }
        false
    }
}

fn contend<'c, 'p>(
    types: &mut Types<'_, 'p>,
    form: Form<'c, 'p>,
    call: &Call,
    outlines: &[Outline],
    expect: &Expect,
) -> Option<Contender<'c, 'p>> {
    let (fit, disturbances) = types.trial(|types| try_form(types, form, call, outlines).ok());
    let Fit { effort, costs, lacks_it, .. } = fit?;
    let has_fixed_rival = form.is_expanded && outlines.len() == form.candidate.arity();
    let defies_place = expect.ty().filter(|place| has_fixed_rival && !types.is_open(place)).is_some_and(|place| {
        types.probe(|types| {
            let result = try_form(types, form, call, outlines).map(|fit| fit.signature.result);
            result.is_ok_and(|result| types.has_open_variable(&result) && types.convert(&result, place).is_none())
        })
    });
    let rank = Rank {
        defies_place,
        adapts: effort == Effort::Adaptation,
        disturbs: disturbances > 0,
        precedence: form.candidate.precedence,
        is_expanded: form.is_expanded,
        boxes: effort >= Effort::Boxing,
        lacks_it,
    };
    Some(Contender { form, rank, costs })
}

/// What the form would pass to the closure at `position`. A parameter is absent where that is not known.
fn offered_parameters<'p>(
    types: &mut Types<'_, 'p>,
    form: Form<'_, 'p>,
    call: &Call,
    outlines: &[Outline],
    position: usize,
) -> Option<Vec<Option<Type>>> {
    types.probe(|types| {
        let fit = try_form(types, form, call, outlines).ok()?;
        let (_, shape) = types.closure_target(&form.parameter(&fit.signature, position).0)?;
        Some(shape.parameters.iter().map(|ty| (!types.is_unknown(ty)).then(|| types.denotable(ty))).collect())
    })
}

fn is_as_specific(types: &Types, one: Erased, other: Erased) -> bool {
    match (one, other) {
        (Erased::Primitive(one), Erased::Primitive(other)) => widens(one, other),
        _ => types.erasure_fits(one, other),
    }
}
