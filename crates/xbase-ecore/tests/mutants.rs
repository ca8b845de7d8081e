//! A damaged metamodel gives errors within its text, or sources that parse. `XBASE_PROPERTY_CASES` gives their number.

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use xbase_common::Source;

/// Takes out a word, or puts another of the text in its place. Most mutants so remain XML.
fn mutant(text: &str, random: &mut Rng) -> String {
    let mut words: Vec<&str> = text.split_inclusive([' ', '"', '/', '#']).collect();
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..words.len());
        let alike: Vec<&str> =
            words.iter().copied().filter(|it| it.chars().last() == words[at].chars().last()).collect();
        words[at] = if random.usize(..8) == 0 { "" } else { random.choice(alike).unwrap() };
    }
    words.concat()
}

#[test]
fn no_mutant_gives_a_panic_or_broken_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/models/features");
    let originals =
        ["shop.ecore", "base/base.ecore"].map(|path| (path, fs::read_to_string(folder.join(path)).unwrap()));
    let count: u64 = env::var("XBASE_PROPERTY_CASES").map_or(500, |count| count.parse().unwrap());
    let mut sound = 0;
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let mut sources = originals.clone().map(|(path, text)| Source::new(path, text));
        let chosen = usize::from(seed % 4 == 0);
        sources[chosen] = Source::new(originals[chosen].0, mutant(&originals[chosen].1, &mut random));
        let translations = xbase_ecore::translate(&sources.each_ref());
        for (source, translation) in sources.iter().zip(&translations) {
            assert!(translation.errors.iter().all(|it| source.text().get(it.span.range()).is_some()), "seed {seed}");
        }
        if translations.iter().all(|it| it.errors.is_empty()) {
            sound += 1;
            // The interfaces hold the names of data types' classes, which are for the compiler to judge.
            let support =
                translations.iter().flat_map(|it| &it.sources).filter(|it| it.source.path().ends_with("generated"));
            for generated in support {
                assert_eq!(xbase_syntax::parse(generated.source.text()).diagnostics, [], "seed {seed}");
            }
        }
    }
    assert!(sound > count / 20 && sound < count / 2, "{sound} of {count} are sound");
}
