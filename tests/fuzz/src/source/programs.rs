//! Mutations of the tree, so that most results parse and many have types.

use fastrand::Rng;
use xbase_classpath::{Class, ClassPath};
use xbase_common::{Flags, Name};

use super::outline::{Category, Outline};
use super::text::mutate_tokens;
use crate::input::{File, Input, NEWEST_RELEASE};
use crate::mutator::Mutator;
use crate::usage;

const TEMPLATES: &str = include_str!("templates.txt");
const LIBRARY: [&str; 4] = ["java/lang/", "java/util/", "java/time/", "fixtures/"];
const MOST_OFFSPRING: usize = 2000;
const LARGEST_OFFSPRING: usize = 1200;
const LARGEST_TEXT: usize = 20_000;

pub(crate) struct ProgramMutator {
    corpus: Vec<Input>,
    /// Mutants that compiled. Mutating them again nests constructs ever more oddly.
    offspring: Vec<Input>,
    /// The pieces of the corpus, for each category.
    pieces: [Vec<String>; Category::COUNT],
    /// Public classes to write programs around.
    library: Vec<Class>,
}

/// A text under mutation.
struct Subject<'a> {
    text: &'a str,
    outline: Outline,
    pieces: &'a [Vec<String>; Category::COUNT],
}

impl ProgramMutator {
    pub(crate) fn new(corpus: Vec<Input>, class_path: ClassPath) -> ProgramMutator {
        let mut pieces: [Vec<String>; Category::COUNT] = Default::default();
        for text in corpus.iter().flat_map(|program| &program.files).filter_map(File::text) {
            for site in Outline::of(text).sites.into_iter().filter(|site| site.range.len() < 300) {
                pieces[site.category as usize].push(text[site.range].to_owned());
            }
        }
        let names = class_path.class_names().iter().filter(|name| LIBRARY.iter().any(|start| name.starts_with(start)));
        let classes = names.filter_map(|name| class_path.class(Name::new(name)).unwrap());
        let library = classes.filter(|class| class.flags.contains(Flags::PUBLIC)).cloned().collect();
        ProgramMutator { corpus, offspring: Vec::new(), pieces, library }
    }

    fn mutate(&self, text: &str, random: &mut Rng) -> Option<String> {
        let subject = Subject { text, outline: Outline::of(text), pieces: &self.pieces };
        let donor = random.choice(&self.corpus)?.files[0].text()?;
        match random.u8(..120) {
            0..25 => subject.replace(Category::Expression, random, |old, random| subject.fill("keeping", old, random)),
            25..40 => {
                subject.replace(Category::Expression, random, |old, random| subject.fill("changing", old, random))
            }
            40..48 => subject.replace(Category::Expression, random, |old, random| subject.fill("value", old, random)),
            48..55 => subject.replace(Category::Type, random, |old, random| subject.fill("type", old, random)),
            55..58 => subject.replace(Category::Name, random, |old, random| subject.fill("name", old, random)),
            58..76 => {
                let category = random.choice(&subject.outline.sites)?.category;
                subject.replace(category, random, |_, random| subject.piece(category, random).to_owned())
            }
            76..84 => {
                subject.replace(Category::Statement, random, |old, random| subject.fill("statement", old, random))
            }
            84..92 => {
                let moved = subject.piece(Category::Expression, random);
                Some(format!("{text};\n{}\n", subject.fill("declaration", moved, random)))
            }
            92..96 => Some(splice(text, donor)),
            96 => subject.replace(Category::Expression, random, |old, random| subject.nest(old, random)),
            100..112 => subject.replace(Category::Member, random, |old, random| subject.fill("members", old, random)),
            112..114 => {
                subject.replace(Category::Declaration, random, |old, random| subject.fill("marked", old, random))
            }
            114..120 => {
                let moved = subject.piece(Category::Expression, random);
                Some(format!("{text};\n{}\n", subject.fill("class", moved, random)))
            }
            _ => {
                let mut text = text.to_owned();
                mutate_tokens(&mut text, donor, random);
                Some(text)
            }
        }
    }
}

impl Mutator for ProgramMutator {
    fn next(&mut self, random: &mut Rng) -> Input {
        if random.u8(..10) == 0 {
            return usage::program_using(random.choice(&self.library).unwrap(), random);
        }
        let parents = if random.bool() && self.offspring.len() > 100 { &self.offspring } else { &self.corpus };
        self.vary(random.choice(parents).unwrap().clone(), random)
    }

    fn vary(&mut self, mut input: Input, random: &mut Rng) -> Input {
        input.files.retain(|file| file.path != NEWEST_RELEASE);
        let mut wanted = [1, 1, 1, 2, 2, 4][random.usize(..6)];
        while wanted > 0 {
            let file = random.choice(&mut input.files).unwrap();
            if let Some(text) = self.mutate(file.text().unwrap_or_default(), random) {
                file.bytes = if text.len() > LARGEST_TEXT { Vec::new() } else { text.into_bytes() };
                wanted -= 1;
            }
        }
        if random.bool() {
            input.vary_dialects(random);
        }
        if random.u8(..4) == 0 {
            input.files.push(File::new(NEWEST_RELEASE, ""));
        }
        input
    }

    fn adopt(&mut self, mut input: Input, random: &mut Rng) {
        input.files.retain(|file| file.path != NEWEST_RELEASE);
        if input.size() <= LARGEST_OFFSPRING {
            if self.offspring.len() == MOST_OFFSPRING {
                self.offspring.swap_remove(random.usize(..MOST_OFFSPRING));
            }
            self.offspring.push(input);
        }
    }
}

impl Subject<'_> {
    fn site(&self, category: Category, random: &mut Rng) -> Option<std::ops::Range<usize>> {
        let sites: Vec<_> = self.outline.sites.iter().filter(|site| site.category == category).collect();
        Some(random.choice(sites)?.range.clone())
    }

    fn replace(&self, category: Category, random: &mut Rng, new: impl Fn(&str, &mut Rng) -> String) -> Option<String> {
        let site = self.site(category, random)?;
        Some([&self.text[..site.start], &new(&self.text[site.clone()], random), &self.text[site.end..]].concat())
    }

    /// Mostly from the text itself, where its names are likely to be in scope.
    fn piece(&self, category: Category, random: &mut Rng) -> &str {
        match self.site(category, random).filter(|_| random.u8(..4) > 0) {
            Some(site) => &self.text[site],
            None => random.choice(&self.pieces[category as usize]).map_or("", String::as_str),
        }
    }

    fn fill(&self, section: &str, old: &str, random: &mut Rng) -> String {
        self.fill_template(template(section, random), old, random)
    }

    fn fill_template(&self, template: &str, old: &str, random: &mut Rng) -> String {
        let fresh = random.u16(..1000).to_string();
        let (start, holes) = template.split_once('@').unwrap_or((template, ""));
        let mut filled = start.to_owned();
        for (hole, rest) in holes.split('@').filter_map(|part| part.split_at_checked(1)) {
            match hole {
                "_" => filled += old,
                "0" => filled += &fresh,
                "V" => filled += &self.fill("value", old, random),
                "A" => filled += "@",
                "M" => filled += &self.fill("member", self.piece(Category::Expression, random), random),
                "K" => filled += &self.fill("modifier", old, random),
                "U" => filled += &self.fill("annotation", old, random),
                "B" => filled += &self.fill("supertype", old, random),
                "T" if random.bool() => filled += &self.fill("type", "String", random),
                "T" => filled += self.piece(Category::Type, random),
                "E" => filled += self.piece(Category::Expression, random),
                "S" => filled += self.piece(Category::Statement, random),
                "N" => filled += self.piece(Category::Name, random),
                "O" => filled += self.piece(Category::Operator, random),
                _ => panic!("unknown hole in `{template}`"),
            }
            filled += rest;
        }
        filled
    }

    /// One construct many times within itself, where exponential time would show.
    fn nest(&self, innermost: &str, random: &mut Rng) -> String {
        let template = template(if random.bool() { "keeping" } else { "changing" }, random);
        let level = self.fill_template(template, "\0", random);
        (0..random.usize(5..40))
            .fold(innermost.to_owned(), |inner, _| level.replacen('\0', &inner, 1).replace('\0', innermost))
    }
}

fn template(section: &str, random: &mut Rng) -> &'static str {
    let (_, rest) = TEMPLATES.split_once(&format!("\n== {section}:")).unwrap();
    random.choice(rest.lines().skip(1).take_while(|line| !line.is_empty()).collect::<Vec<_>>()).unwrap()
}

/// Both programs in one file, with all imports first.
fn splice(text: &str, donor: &str) -> String {
    let lines = text.lines().chain([";"]).chain(donor.lines().filter(|line| !line.starts_with("package ")));
    let (head, body): (Vec<_>, Vec<_>) =
        lines.partition(|line| line.starts_with("import ") || line.starts_with("package "));
    [head, body].concat().join("\n")
}
