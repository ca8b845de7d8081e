//! Chooses the form of an expression. A new form needs a method and a row here.

use super::nodes::Role;
use super::{Code, Generator, Goal, Type};

/// A weight and a way to meet a demand. It gives `None`, before it emits anything, where it cannot.
type Form<'e, Demand> = (u32, fn(&mut Generator<'e>, Demand) -> Option<Code>);

impl<'e> Generator<'e> {
    /// These hand their goal on to their branches.
    const CONTROL: [Form<'e, Goal>; 11] = [
        (10, Self::block),
        (8, Self::conditional),
        (3, Self::narrowing),
        (6, Self::switch),
        (3, Self::type_switch),
        (2, Self::table),
        (7, Self::attempt),
        (2, Self::synchronized),
        (3, Self::destructuring),
        (2, Self::nested_destructuring),
        (3, Self::early_exit),
    ];

    const VALUES: [Form<'e, Type>; 59] = [
        (8, Self::logged),
        (3, Self::variable),
        (16, Self::arithmetic),
        (3, Self::unary),
        (4, Self::bits),
        (12, Self::comparison),
        (14, Self::logic),
        (4, Self::object_test),
        (12, Self::concatenation),
        (5, Self::cast),
        (2, Self::downcast),
        (3, Self::mixed_branches),
        (3, Self::elvis),
        (9, Self::assignment),
        (8, Self::member_call),
        (3, Self::variadic_call),
        (8, Self::construction),
        (12, Self::collection),
        (4, Self::element),
        (1, Self::tuple_part),
        (5, Self::comprehension),
        (12, Self::consumed_chain),
        (8, Self::collected_chain),
        (8, Self::chain_to_sequence),
        (4, Self::summed_chain),
        (5, Self::rearranged_chain),
        (1, Self::parsed_number),
        (12, Self::function),
        (3, Self::application),
        (3, Self::coerced_closure),
        (1, Self::with),
        (5, Self::definition_call),
        (1, Self::field),
        (1, Self::dispatch),
        (1, Self::static_dispatch),
        (2, Self::generic_dispatch),
        (1, Self::enum_of_a_field),
        (1, Self::record),
        (1, Self::valued_enum),
        (1, Self::constrained),
        (1, Self::recursion),
        (12, Self::set_or_map),
        (1, Self::map_value),
        (3, Self::collection_arithmetic),
        (2, Self::created),
        (1, Self::library_operator),
        (1, Self::overloaded_call),
        (20, Self::method_call),
        (1, Self::library_call),
        (4, Self::template),
        (1, Self::narrowing_contract),
        (14, Self::money),
        (9, Self::spread),
        (6, Self::character),
        (1, Self::exact_number),
        (1, Self::tagged),
        (1, Self::carried_by_machine),
        (1, Self::through_optional),
        (1, Self::failing_call),
    ];

    const STATEMENTS: [Form<'e, ()>; 20] = [
        (14, Self::observation),
        (4, Self::discarded),
        (14, Self::update),
        (5, Self::guarded_jump),
        (6, Self::counted_loop),
        (9, Self::for_loop),
        (6, Self::for_each),
        (2, Self::entry_loop),
        (3, Self::list_change),
        (2, Self::procedure_call),
        (1, Self::assertion),
        (1, Self::compound_assertion),
        (2, Self::primitive_keys),
        (2, Self::cached_calls),
        (1, Self::pure_calls),
        (1, Self::narrowing_loop),
        (2, Self::objects),
        (5, Self::running_total),
        (1, Self::map_loop),
        (3, Self::explained_assertion),
    ];

    pub(super) fn exact(&mut self, ty: Type) -> Code {
        self.expression(Goal::Exact(ty))
    }

    pub(super) fn fitting(&mut self, ty: Type) -> Code {
        self.expression(Goal::Fitting(ty))
    }

    pub(super) fn statement(&mut self) -> Code {
        self.expression(Goal::Statement)
    }

    pub(super) fn expression(&mut self, goal: Goal) -> Code {
        let size = self.operand_size();
        self.sized(goal, size)
    }

    pub(super) fn sized(&mut self, goal: Goal, size: u32) -> Code {
        self.node(Role::Expression(goal), size, |this, role| match role {
            Role::Expression(edited) if edited != goal => {
                let code = this.form(edited);
                if goal == Goal::Statement { this.log_statement(&code) } else { code }
            }
            _ => this.form(goal),
        })
    }

    fn form(&mut self, goal: Goal) -> Code {
        if self.size > 0 && self.chance(if goal == Goal::Statement { 30 } else { 24 }) {
            return self.one_of(&Self::CONTROL, goal);
        }
        match goal {
            Goal::Fitting(ty) => self.converted(ty).unwrap_or_else(|| self.exact_form(ty)),
            Goal::Exact(ty) => self.exact_form(ty),
            Goal::Statement if self.size > 0 => self.one_of(&Self::STATEMENTS, ()),
            Goal::Statement => self.marker(),
        }
    }

    fn exact_form(&mut self, ty: Type) -> Code {
        if self.size > 0 {
            return self.one_of(&Self::VALUES, ty);
        }
        let is_variable = self.chance(65);
        let leaf = if is_variable { self.variable(ty) } else { None }.unwrap_or_else(|| self.literal(ty));
        self.maybe(15, |this| this.log(&leaf)).unwrap_or(leaf)
    }

    fn one_of<Demand: Copy>(&mut self, forms: &[Form<'e, Demand>], demand: Demand) -> Code {
        let total: u32 = forms.iter().map(|(weight, _)| weight).sum();
        loop {
            let mut lot = self.random.u32(..total);
            let chosen = forms.iter().find(|(weight, _)| lot.checked_sub(*weight).map(|rest| lot = rest).is_none());
            if let Some(code) = chosen.and_then(|(_, form)| form(self, demand)) {
                return code;
            }
        }
    }

    /// A statement that only shows that it ran.
    pub(super) fn marker(&mut self) -> Code {
        let (ballast, number) = (self.ballast(), self.random.u32(100..1000));
        let marker = self.log_statement(&super::literals::alike(number.to_string()));
        match ballast {
            Some(ballast) => Code::block(vec![ballast], marker),
            None => marker,
        }
    }
}
