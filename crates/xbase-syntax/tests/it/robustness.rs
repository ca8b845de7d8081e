use xbase_syntax::{dump, lex, parse};

const SAMPLE: &str = include_str!("sample.xbase");

/// Parses anything, and gives the number of errors.
fn survive(source: &str) -> usize {
    let parsed = std::panic::catch_unwind(|| parse(source)).unwrap_or_else(|_| panic!("on {source:?}"));
    for error in &parsed.diagnostics {
        let labels = error.labels.iter().map(|label| label.span);
        for span in labels.chain(error.fixes.iter().map(|fix| fix.edit.span)).chain([error.span]) {
            assert!(source.get(span.range()).is_some(), "{error:?} in {source:?}");
        }
    }
    let tree = dump(&parsed.file);
    let is_incomplete =
        tree.contains("<error>") || tree.contains("<missing>") || tree.is_empty() && source.contains('(');
    assert!(
        !is_incomplete || !parsed.diagnostics.is_empty() || lex(source).tokens.is_empty(),
        "{tree} from {source:?}"
    );
    parsed.diagnostics.len()
}

/// One for the construct that is cut off, and one for all the brackets that are left open.
#[test]
fn every_prefix_has_at_most_two_errors() {
    assert_eq!(survive(SAMPLE), 0);
    let noisy: Vec<_> = (SAMPLE.char_indices().map(|(end, _)| &SAMPLE[..end]))
        .filter(|prefix| survive(prefix) > 2)
        .map(|prefix| prefix.lines().last())
        .collect();
    assert!(noisy.is_empty(), "{noisy:#?}");
}

#[test]
fn mutations_never_panic() {
    let rounds = std::env::var("XBASE_MUTATIONS").map_or(1_500, |rounds| rounds.parse().unwrap());
    let tokens = lex(SAMPLE).tokens;
    let oddities =
        ["\\", "\"", "'", "\"\"\"\n", "#", "\\{", "\r", "\n", " ", "é", "“", "/*", "^", "@", "&", "0", "«", "»", "'''"];
    let pieces: Vec<&str> = tokens.iter().map(|token| &SAMPLE[token.span.range()]).chain(oddities.repeat(5)).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        let mut source: Vec<char> = SAMPLE.chars().collect();
        if random.bool() {
            source.truncate(random.usize(..source.len()));
            source.drain(..source.len().saturating_sub(60));
        }
        for _ in 0..random.usize(1..12) {
            let start = random.usize(..=source.len());
            let end = source.len().min(start + random.usize(..4));
            source.splice(start..end, pieces[random.usize(..pieces.len())].chars());
        }
        survive(&String::from_iter(source));
    }
}
