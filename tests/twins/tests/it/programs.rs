//! What the programs hold.

use test_twins::Program;

#[rustfmt::skip]
const FORMS: &[&str] = &[
    "try (", " finally ", " catch (", "synchronized (", "return ", "throw ", "while (", "do {", "for (var ", "switch {",
    "default :", " instanceof ", "?.", " ?: ", " ..< ", " >.. ", ".withStep(", " => ", " <=> ", " === ", " ** ", "++",
    " += ", ".filter[", ".map[", ".flatMap[", ".fold(", ".forEach[", ".exists[", ".toList", "ignore(7,", "static var ",
    ".flatten", ".indexed", ".sort", ".toSet", ".toMap", ".groupBy[",
    " | String :",
    // Beyond Xbase
    "0b1011", "\\u{", "\\{", "\"\"\"", "#\"", " and ", " or ", "not ", " mod ", " rem ", "~", "...", ")[", " for ",
    "#{", ".union(", ".intersect(", ".without(", "def dispatch ", "def cached ", "clearCaches()", "def create ",
    "record ", "enum ", "type ", " where ", " requires ", " ensures ", "test '", "' (int _count", "assert ",
    "['a']", "[1L]", "def dispatch <T>", ".A.value }",
    ".sum", ".average", ".count[", ".distinct", ".sortByDescending[", ".zip(", ".chunked(", ".partition[", ".toInt", ".toLong",
    ".toDouble",
    // Objects and templates
    "abstract class ", "interface ", "sealed interface ", "static class ", " implements ", "override ", "super.", ".super.",
    ".this.", "this(", "super(", "<T extends ", "<U", "extension val ", "protected ", "package def ", "final def ", "static def ",
    "package low", "package mid", "Mid.f", "«IF ", "«FOR ",
];

#[test]
fn the_programs_of_the_short_run_have_every_form() {
    let texts: String = (0..500).map(|seed| Program::of_seed(seed).all_xbase()).collect();
    let missing: Vec<_> = FORMS.iter().filter(|form| !texts.contains(**form)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_seed_decides_its_program() {
    assert_eq!(Program::of_seed(7), Program::of_seed(7));
    assert_ne!(Program::of_seed(7), Program::of_seed(8));
}
