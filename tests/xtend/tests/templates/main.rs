//! Generated templates give the same text as Eclipse's, and their clients make the same calls.

mod generate;

use test_xtend::{Build, eclipse_library};

const CLASSES: usize = 40;
const TEMPLATES_PER_CLASS: usize = 50;
const RESULT_TYPES: [&str; 4] = ["", "StringConcatenationClient", "String", "StringConcatenationClient"];

fn class(number: usize, templates: &[String]) -> String {
    let mut text = format!("class Templates{number} extends Values {{\n");
    for (index, (template, result)) in templates.iter().zip(RESULT_TYPES.iter().cycle()).enumerate() {
        text += &format!("def {result} template{index}() '''{template}'''\n");
    }
    let calls: String = (0..templates.len()).map(|index| format!("show(template{index})\n")).collect();
    format!("import org.eclipse.xtend2.lib.StringConcatenationClient\n{text}def void run() {{\n{calls}}}\n}}\n")
}

#[test]
#[ignore = "needs Maven"]
fn generated_templates_give_the_text_of_eclipse() {
    let templates: Vec<String> = (0..).map(generate::template).take(CLASSES * TEMPLATES_PER_CLASS).collect();
    let runs: String = (0..CLASSES).map(|number| format!("new Templates{number}().run\n")).collect();
    let main = format!("class Main {{ def static void main(String[] arguments) {{\n{runs}}} }}\n");
    let classes = templates.chunks(TEMPLATES_PER_CLASS).enumerate();
    let files: Vec<_> = classes.map(|(number, it)| (format!("Templates{number}.xtend"), class(number, it))).collect();
    let mut sources = vec![("Main.xtend", main.as_str()), ("Values.xtend", include_str!("Values.xtend"))];
    sources.extend(files.iter().map(|(path, text)| (path.as_str(), text.as_str())));

    let ours = [Vec::new(), eclipse_library()].map(|libraries| Build::by_xbase(&sources, &libraries).run("Main"));
    let expected = Build::by_eclipse(&sources).run("Main");
    assert_eq!(expected.lines().count(), templates.len());
    for (library, actual) in ["our", "Eclipse's"].into_iter().zip(ours) {
        assert_eq!(actual.lines().count(), templates.len());
        let outcomes = templates.iter().zip(expected.lines().zip(actual.lines()));
        let mut differences: Vec<_> = outcomes.filter(|(_, (expected, actual))| expected != actual).collect();
        differences.sort_by_key(|(template, _)| template.len());
        let count = differences.len();
        differences.truncate(10);
        assert_eq!(count, 0, "with {library} library; the shortest, with Eclipse's and ours: {differences:#?}");
    }
}
