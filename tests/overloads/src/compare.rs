//! Asks both compilers, and asks again with fewer overloads where they differ.

use std::path::Path;

use crate::question::Overload;
use crate::{Answer, KNOWN_DIFFERENCES, KnownDifference, Question, ask_eclipse, ask_xbase};

pub struct Outcome {
    pub question: Question,
    pub ours: Answer,
    pub eclipse: Answer,
    /// Eclipse takes our choice where that is the only overload.
    pub(crate) is_chosen_alone: bool,
    /// The compilers agree where only their two choices are declared.
    pub(crate) pair_agrees: bool,
}

/// `cache` keeps Eclipse's answers.
pub fn compare(questions: Vec<Question>, cache: &Path) -> Vec<Outcome> {
    let mut outcomes = ask_both(questions, cache);
    let mut differing: Vec<&mut Outcome> = outcomes.iter_mut().filter(|it| !it.agrees()).collect();
    differing.retain(|it| it.overload(&it.ours).is_some());
    let alone = differing.iter().map(|it| it.keeping(&[&it.ours])).collect::<Vec<_>>();
    let pairs = differing.iter().map(|it| it.keeping(&[&it.ours, &it.eclipse])).collect();
    for ((outcome, alone), pair) in differing.into_iter().zip(ask_eclipse(&alone, cache)).zip(ask_both(pairs, cache)) {
        outcome.is_chosen_alone = alone == Answer::Overload(0);
        outcome.pair_agrees = pair.question.overloads.len() == 2 && pair.agrees();
    }
    outcomes
}

fn ask_both(questions: Vec<Question>, cache: &Path) -> Vec<Outcome> {
    let answers = ask_xbase(&questions).into_iter().zip(ask_eclipse(&questions, cache));
    let outcome =
        |(question, (ours, eclipse))| Outcome { question, ours, eclipse, is_chosen_alone: false, pair_agrees: false };
    questions.into_iter().zip(answers).map(outcome).collect()
}

impl Outcome {
    /// Two refusals agree whatever their reasons.
    pub fn agrees(&self) -> bool {
        self.ours == self.eclipse || matches!((&self.ours, &self.eclipse), (Answer::Refused(_), Answer::Refused(_)))
    }

    pub fn known_difference(&self) -> Option<&'static KnownDifference> {
        KNOWN_DIFFERENCES.iter().find(|known| (known.explains)(self))
    }

    pub(crate) fn overload(&self, answer: &Answer) -> Option<&Overload> {
        match *answer {
            Answer::Overload(index) => self.question.overloads.get(index),
            Answer::Other(_) | Answer::Refused(_) => None,
        }
    }

    /// Takes Eclipse's code for the error.
    pub(crate) fn only_we_accept(&self, code: &str) -> bool {
        matches!(&self.eclipse, Answer::Refused(reason) if reason.split(' ').next() == Some(code))
    }

    /// The parameters of the two choices, side by side from the last.
    pub(crate) fn rival_parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        let [ours, eclipse] = [&self.ours, &self.eclipse]
            .map(|answer| self.overload(answer).into_iter().flat_map(|it| &it.parameters).rev().map(String::as_str));
        ours.zip(eclipse)
    }

    /// The question with only those overloads.
    fn keeping(&self, choices: &[&Answer]) -> Question {
        let all = self.question.overloads.iter().enumerate();
        let kept = all.filter(|&(index, _)| choices.contains(&&Answer::Overload(index)));
        Question { overloads: kept.map(|(_, overload)| overload.clone()).collect(), call: self.question.call.clone() }
    }
}
