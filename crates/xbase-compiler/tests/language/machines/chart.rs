//! A random machine as data, and as text.

use std::fmt::Write;

use fastrand::Rng;

pub(super) const EVENTS: usize = 3;

pub(super) struct Chart {
    /// Each follows its parent, and all in a state come before the next beside it.
    pub(super) states: Vec<State>,
}

pub(super) struct State {
    pub(super) parent: Option<usize>,
    pub(super) entry: Option<Action>,
    pub(super) exit: Option<Action>,
    pub(super) transitions: Vec<Transition>,
}

pub(super) struct Transition {
    /// Absent for an automatic one.
    pub(super) event: Option<usize>,
    pub(super) guard: Option<Guard>,
    pub(super) target: Option<usize>,
    pub(super) action: Option<Action>,
}

/// Each also logs its mark, as actions do.
#[derive(Clone, Copy)]
pub(super) struct Guard {
    pub(super) mark: u16,
    pub(super) test: Test,
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    CountIsMultipleOf(i32),
    ArgumentAbove(i32),
    TimeAtLeast(u64),
}

#[derive(Clone, Copy)]
pub(super) struct Action {
    pub(super) mark: u16,
    pub(super) effect: Effect,
}

#[derive(Clone, Copy)]
pub(super) enum Effect {
    Add(i32),
    Send(usize),
    /// It throws for an argument of zero.
    Divide,
}

#[derive(Clone, Copy)]
pub(super) enum Input {
    Event(usize, i32),
    Tick,
    Wait(u64),
    /// An event in a transaction that fails.
    Undone(usize, i32),
}

impl Chart {
    pub(super) fn random(random: &mut Rng) -> Chart {
        let (count, mut states) = (random.usize(1..8), Vec::<State>::new());
        for index in 0..count {
            let open: Vec<usize> = std::iter::successors(index.checked_sub(1), |&state| states[state].parent).collect();
            let parent = open.get(random.usize(..=open.len())).copied();
            let transitions = (0..random.usize(..5)).map(|_| Transition::random(random, count)).collect();
            let [entry, exit] = [(); 2].map(|()| random.bool().then(|| Action::random(random, false)));
            states.push(State { parent, entry, exit, transitions });
        }
        Chart { states }
    }

    /// `fuel` ends rounds of automatic transitions and of sent events.
    pub(super) fn text(&self, name: &str) -> String {
        let events: String = (0..EVENTS).map(|event| format!("event e{event}(int n) ")).collect();
        let mut text = format!("machine {name} {{\n{events}\nvar count = 0\nvar fuel = 12\n");
        self.write_states(&mut text, None);
        text + "}\n"
    }

    fn write_states(&self, text: &mut String, parent: Option<usize>) {
        for (index, state) in self.states.iter().enumerate().filter(|(_, state)| state.parent == parent) {
            _ = writeln!(text, "state S{index} {{");
            // The order of the text must count only among the transitions of one state.
            if index % 2 == 0 {
                self.write_states(text, Some(index));
            }
            text.extend(state.entry.map(|action| format!("entry {}\n", action.text())));
            text.extend(state.exit.map(|action| format!("exit {}\n", action.text())));
            text.extend(state.transitions.iter().map(Transition::text));
            if index % 2 == 1 {
                self.write_states(text, Some(index));
            }
            text.push_str("}\n");
        }
    }
}

impl Transition {
    fn random(random: &mut Rng, states: usize) -> Transition {
        let event = Some(random.usize(..=EVENTS)).filter(|&event| event < EVENTS);
        let test = match random.usize(..3) {
            0 if event.is_some() => Test::ArgumentAbove(random.i32(0..3)),
            1 => Test::TimeAtLeast(random.u64(1..20)),
            _ => Test::CountIsMultipleOf(random.i32(1..4)),
        };
        let guard = (event.is_none() || random.bool()).then(|| Guard { mark: random.u16(..), test });
        let target = (random.usize(..4) > 0).then(|| random.usize(..states));
        let action = (target.is_none() || random.bool()).then(|| Action::random(random, event.is_some()));
        Transition { event, guard, target, action }
    }

    fn text(&self) -> String {
        let guard = self.guard.map(|Guard { mark, test }| {
            let test = match test {
                Test::CountIsMultipleOf(divisor) => format!("count % {divisor} == 0"),
                Test::ArgumentAbove(bound) => format!("n > {bound}"),
                Test::TimeAtLeast(time) => format!("timeInState >= {time}"),
            };
            let fuel = if self.event.is_none() { " && fuel-- > 0" } else { "" };
            format!("if ({{ LOG.append(' ?{mark}'); {test}{fuel} }})")
        });
        let (event, target) = (self.event.map(|it| format!("on e{it}")), self.target.map(|it| format!("-> S{it}")));
        let parts: Vec<String> = [event, guard, target, self.action.map(Action::text)].into_iter().flatten().collect();
        parts.join(" ") + "\n"
    }
}

impl Action {
    fn random(random: &mut Rng, has_argument: bool) -> Action {
        let effect = match random.usize(..5) {
            0 | 1 if has_argument => Effect::Divide,
            2 => Effect::Send(random.usize(..EVENTS)),
            _ => Effect::Add(random.i32(0..3)),
        };
        Action { mark: random.u16(..), effect }
    }

    fn text(self) -> String {
        let effect = match self.effect {
            Effect::Add(amount) => format!("count += {amount}"),
            Effect::Send(event) => format!("if (fuel-- > 0) e{event}(2)"),
            Effect::Divide => "count += 6 / n".into(),
        };
        format!("{{ LOG.append(' !{}'); {effect} }}", self.mark)
    }
}

impl Input {
    pub(super) fn random(random: &mut Rng, events: usize) -> Input {
        match random.usize(..10) {
            0 => Input::Tick,
            1 | 2 => Input::Wait(random.u64(1..10)),
            3 => Input::Undone(random.usize(..events), random.i32(1..4)),
            _ => Input::Event(random.usize(..events), random.i32(0..4)),
        }
    }

    pub(super) fn text(self) -> String {
        match self {
            Input::Event(event, argument) => format!("m.e{event}({argument})"),
            Input::Tick => "m.tick".into(),
            Input::Wait(time) => format!("CLOCK.advance(Duration.ofMillis({time}))  'waited'"),
            Input::Undone(event, argument) => format!("undone[| m.e{event}({argument})]"),
        }
    }
}
