//! What the manual says of machines, over a list of the active states. It shares nothing with the runtime.

use std::collections::VecDeque;
use std::fmt::Write;

use super::chart::{Action, Chart, Effect, Guard, Input, Test, Transition};

pub(super) struct Interpreter<'c> {
    chart: &'c Chart,
    memory: Memory,
    now: u64,
    log: String,
}

/// All that a transaction undoes.
#[derive(Clone, Default)]
struct Memory {
    /// Outermost first, each with the time of its entry.
    active: Vec<(usize, u64)>,
    count: i32,
    fuel: i32,
    sent: VecDeque<usize>,
}

struct DivisionByZero;
type Outcome<T> = Result<T, DivisionByZero>;

impl<'c> Interpreter<'c> {
    pub(super) fn log_of(chart: &Chart, inputs: &[Input]) -> String {
        let mut machine =
            Interpreter { chart, memory: Memory { fuel: 12, ..Memory::default() }, now: 0, log: String::new() };
        let started = machine.enter(0).and_then(|()| machine.settle()).and_then(|()| machine.drain());
        assert!(started.is_ok(), "only an input's argument can be zero");
        for &input in inputs {
            let result = machine.take(input);
            let Memory { active, count, .. } = &machine.memory;
            _ = write!(machine.log, " ={result} S{} {count} {};", active[active.len() - 1].0, active.len());
        }
        machine.log
    }

    fn take(&mut self, input: Input) -> String {
        let before = self.memory.clone();
        let outcome = match input {
            Input::Wait(time) => {
                self.now += time;
                return "waited".into();
            }
            Input::Tick => self.react(None, 0),
            Input::Event(event, argument) | Input::Undone(event, argument) => self.react(Some(event), argument),
        };
        let text = match (outcome.and_then(|has_fired| self.drain().map(|()| has_fired)), input) {
            (Err(DivisionByZero), _) => "threw",
            (Ok(_), Input::Undone(..)) => "undone",
            (Ok(has_fired), _) => return has_fired.to_string(),
        };
        self.memory = before;
        text.into()
    }

    fn drain(&mut self) -> Outcome<()> {
        while let Some(event) = self.memory.sent.pop_front() {
            self.react(Some(event), 2)?;
        }
        Ok(())
    }

    fn react(&mut self, event: Option<usize>, argument: i32) -> Outcome<bool> {
        match self.choose(event, argument) {
            Some(transition) => self.fire(transition, argument).map(|()| true),
            None if event.is_some() => self.react(None, 0),
            None => Ok(false),
        }
    }

    fn settle(&mut self) -> Outcome<()> {
        self.react(None, 0).map(drop)
    }

    fn choose(&mut self, event: Option<usize>, argument: i32) -> Option<&'c Transition> {
        for (state, since) in self.memory.active.clone().into_iter().rev() {
            for transition in self.chart.states[state].transitions.iter().filter(|it| it.event == event) {
                if transition
                    .guard
                    .is_none_or(|guard| self.holds(guard, argument, since) && (event.is_some() || self.burn()))
                {
                    return Some(transition);
                }
            }
        }
        None
    }

    fn fire(&mut self, transition: &Transition, argument: i32) -> Outcome<()> {
        let Some(target) = transition.target else { return self.run(transition.action, argument) };
        let around_target = &self.path_to(target)[..self.path_to(target).len() - 1];
        while let Some((state, _)) = self.memory.active.pop_if(|(state, _)| !around_target.contains(state)) {
            self.run(self.chart.states[state].exit, 0)?;
        }
        self.run(transition.action, argument)?;
        self.enter(target)?;
        self.settle()
    }

    fn enter(&mut self, target: usize) -> Outcome<()> {
        let first_within = |&outer: &usize| self.chart.states.iter().position(|state| state.parent == Some(outer));
        let innermost = std::iter::successors(Some(target), first_within).last().unwrap();
        for state in self.path_to(innermost).split_off(self.memory.active.len()) {
            self.memory.active.push((state, self.now));
            self.run(self.chart.states[state].entry, 0)?;
        }
        Ok(())
    }

    fn path_to(&self, state: usize) -> Vec<usize> {
        let mut path = self.chart.states[state].parent.map_or(Vec::new(), |parent| self.path_to(parent));
        path.push(state);
        path
    }

    fn holds(&mut self, guard: Guard, argument: i32, since: u64) -> bool {
        _ = write!(self.log, " ?{}", guard.mark);
        match guard.test {
            Test::CountIsMultipleOf(divisor) => self.memory.count % divisor == 0,
            Test::ArgumentAbove(bound) => argument > bound,
            Test::TimeAtLeast(time) => self.now - since >= time,
        }
    }

    fn run(&mut self, action: Option<Action>, argument: i32) -> Outcome<()> {
        let Some(Action { mark, effect }) = action else { return Ok(()) };
        _ = write!(self.log, " !{mark}");
        match effect {
            Effect::Add(amount) => self.memory.count += amount,
            Effect::Divide => self.memory.count += 6_i32.checked_div(argument).ok_or(DivisionByZero)?,
            Effect::Send(event) => {
                let has_fuel = self.burn();
                self.memory.sent.extend(has_fuel.then_some(event));
            }
        }
        Ok(())
    }

    fn burn(&mut self) -> bool {
        self.memory.fuel -= 1;
        self.memory.fuel >= 0
    }
}
