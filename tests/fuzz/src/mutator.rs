//! What makes the inputs of a target.

use fastrand::Rng;

use crate::Target;
use crate::binary::ClassMutator;
use crate::input::Input;
use crate::source::{ProgramMutator, TextMutator};
use crate::stage::Stage;

pub(crate) trait Mutator: Send {
    /// An input from a parent of its own choice.
    fn next(&mut self, random: &mut Rng) -> Input;

    /// A mutant of an input that this mutator once made.
    fn vary(&mut self, parent: Input, random: &mut Rng) -> Input;

    /// Offers an input that was accepted, as a parent for [`Mutator::next`].
    fn adopt(&mut self, _input: Input, _random: &mut Rng) {}
}

pub(crate) fn for_target(target: Target, corpus: Vec<Input>, stage: &Stage) -> Box<dyn Mutator> {
    match target {
        Target::Parser => Box::new(TextMutator::new(&corpus)),
        Target::Resolver => Box::new(ProgramMutator::new(corpus, stage.class_path())),
        Target::Classes => Box::new(ClassMutator::new(corpus, stage)),
    }
}
