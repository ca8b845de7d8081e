//! The Java, Xbase and Xtend texts of questions.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use test_support::{jdk, output_of, tool, write_file};

use crate::question::{Origin, Overload, Question};

const IMPORTS: [&str; 19] = [
    "java.io.Serializable",
    "java.math.BigDecimal",
    "java.util.ArrayList",
    "java.util.Collection",
    "java.util.Comparator",
    "java.util.List",
    "java.util.Map",
    "java.util.Set",
    "java.util.concurrent.Callable",
    "java.util.function.Consumer",
    "java.util.function.Function",
    "java.util.function.Predicate",
    "java.util.function.Supplier",
    "java.util.function.ToIntFunction",
    "org.eclipse.xtext.xbase.lib.Functions.Function0",
    "org.eclipse.xtext.xbase.lib.Functions.Function1",
    "org.eclipse.xtext.xbase.lib.Functions.Function2",
    "org.eclipse.xtext.xbase.lib.Procedures.Procedure0",
    "org.eclipse.xtext.xbase.lib.Procedures.Procedure1",
];

/// Questions about the same overloads. Its Java classes are nested in one named after its number.
pub(crate) struct Scene<'q> {
    number: usize,
    overloads: &'q [Overload],
    pub(crate) questions: &'q [Question],
}

pub(crate) fn scenes(questions: &[Question]) -> Vec<Scene<'_>> {
    let groups = questions.chunk_by(|one, other| one.overloads == other.overloads);
    groups
        .enumerate()
        .map(|(number, questions)| Scene { number, overloads: &questions[0].overloads, questions })
        .collect()
}

/// `library` is the class path of an Xbase library.
pub(crate) fn compile_java(scenes: &[Scene], library: impl AsRef<OsStr>, classes: &Path) {
    let sources = classes.with_extension("sources");
    let mut files = vec![write_file(&sources.join("Kit.java"), include_str!("../java/kit/Kit.java"))];
    for scene in scenes {
        files.push(write_file(&sources.join(format!("Scene{}.java", scene.number)), scene.java()));
    }
    let names: Vec<_> = files.iter().map(|file| file.file_name().unwrap().to_string_lossy()).collect();
    write_file(&sources.join("files"), names.join("\n"));
    fs::create_dir_all(classes).unwrap();
    let mut javac = tool(&jdk(), "javac");
    javac.current_dir(sources).args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none", "@files"]);
    output_of(javac.arg("-cp").arg(library).arg("-d").arg(classes));
}

fn imports(terminator: &str) -> String {
    IMPORTS.map(|class| format!("import {class}{terminator}\n")).concat()
}

impl Scene<'_> {
    pub(crate) fn xbase(&self, question: &Question) -> String {
        let (imports, call) = (self.imports(), &question.call);
        if self.needs_instance() {
            format!(
                "{imports}class Caller {{\n{}def call() {{ {call} }}\n}}\nnew Caller().call\n",
                self.class_members()
            )
        } else {
            format!("{imports}{}{call}\n", self.declarations(Origin::Own, "def", "{ null }"))
        }
    }

    /// Each call is in a method that is named after its line.
    pub(crate) fn xtend(&self) -> String {
        let mut text = format!("{}class Calls {{\n{}", self.imports(), self.class_members());
        let words = if self.needs_instance() { "def" } else { "def static" };
        for question in self.questions {
            text += &format!("{words} call{}() {{ {} }}\n", text.lines().count() + 1, question.call);
        }
        text + "}\n"
    }

    fn needs_instance(&self) -> bool {
        self.overloads.iter().any(|overload| matches!(overload.origin, Origin::This | Origin::Provider))
    }

    fn class_members(&self) -> String {
        let mut text = self.declarations(Origin::Own, "def static", "{ null }");
        if self.needs_instance() {
            text += &format!("extension kit.Scene{}.Provider provider;\n", self.number);
        }
        text + &self.declarations(Origin::This, "def", "{ null }")
    }

    fn java(&self) -> String {
        let methods = |origin: Origin| {
            let modifiers = if matches!(origin, Origin::Member | Origin::Inherited | Origin::Provider) {
                "public"
            } else {
                "public static"
            };
            self.declarations(origin, modifiers, "{ return null; }")
        };
        let mut text = format!("package kit;\n{}public final class Scene{} {{\n", imports(";"), self.number);
        text += "public static Receiver receiver;\n";
        text += &format!("public static class Base {{\n{}}}\n", methods(Origin::Inherited));
        let members = methods(Origin::Member) + &methods(Origin::Static);
        text += &format!("public static class Receiver extends Base {{\n{members}}}\n");
        if self.needs_instance() {
            text += &format!("public static class Provider {{\n{}}}\n", methods(Origin::Provider));
        }
        for overload in self.imported() {
            text += &format!("public static class {:?} {{\n{}}}\n", overload.origin, methods(overload.origin));
        }
        text + "}\n"
    }

    fn imports(&self) -> String {
        let scene = format!("kit.Scene{}", self.number);
        let mut text = imports("") + "import kit.Kit\nimport static kit.Kit.*\n";
        text += &format!("import {scene}.Base\nimport {scene}.Receiver\nimport static {scene}.receiver\n");
        for Overload { origin, name, .. } in self.imported() {
            let extension = if origin.is_extension() { " extension" } else { "" };
            let member = if matches!(origin, Origin::Named | Origin::NamedExtension) { name } else { "*" };
            text += &format!("import static{extension} {scene}.{origin:?}.{member}\n");
        }
        text
    }

    /// The first overload of each imported class.
    fn imported(&self) -> Vec<&Overload> {
        let mut found: Vec<&Overload> = Vec::new();
        for overload in self.overloads {
            let is_imported =
                !overload.origin.is_member() && !overload.origin.is_own() && overload.origin != Origin::Provider;
            if is_imported && found.iter().all(|known| known.origin != overload.origin) {
                found.push(overload);
            }
        }
        found
    }

    fn declarations(&self, origin: Origin, modifiers: &str, body: &str) -> String {
        let mut text = String::new();
        for (index, overload) in self.overloads.iter().enumerate().filter(|(_, it)| it.origin == origin) {
            let Overload { type_parameters, name, parameters, .. } = overload;
            let parameters: Vec<_> = parameters.iter().enumerate().map(|(at, ty)| format!("{ty} p{at}")).collect();
            text += &format!("{modifiers} {type_parameters}Kit.R{index} {name}({}) {body}\n", parameters.join(", "));
        }
        text
    }
}
