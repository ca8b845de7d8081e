use std::collections::BTreeMap;
use std::fmt::Debug;
use std::path::Path;
use std::sync::{Arc, Mutex};

use test_support::{files_under, output_of, tool, write_file};
use xbase_classpath::{Class, ClassPath, Jdk, LoadError, Method, simple_name};
use xbase_common::{Flags, Name, Source};
use xbase_java::{JavaClasses, JavaSources, SourcePath, SourceRoot};

/// Texts by paths such as `shop/Order.java`.
pub(crate) type Files = BTreeMap<String, String>;

/// A root in memory that notes which files are read.
#[derive(Clone)]
pub(crate) struct Root {
    pub(crate) files: Arc<Files>,
    pub(crate) read: Arc<Mutex<Vec<String>>>,
}

impl Root {
    pub(crate) fn new(files: Files) -> Root {
        Root { files: Arc::new(files), read: Arc::default() }
    }

    pub(crate) fn sources(&self) -> JavaSources {
        sources_under(vec![Box::new(self.clone())])
    }
}

impl SourceRoot for Root {
    fn file_stems(&self, package: &str) -> Vec<String> {
        let folder = if package.is_empty() { String::new() } else { format!("{package}/") };
        let below = self.files.range(folder.clone()..).map_while(|(path, _)| path.strip_prefix(&folder));
        below.filter(|rest| !rest.contains('/')).map(|name| name.replace(".java", "")).collect()
    }

    fn read(&self, package: &str, stem: &str) -> Result<Source, LoadError> {
        let path = format!("{package}/{stem}.java").trim_start_matches('/').to_owned();
        self.read.lock().unwrap().push(path.clone());
        Ok(Source::new(&path, &self.files[&path]))
    }

    fn packages(&self) -> Vec<String> {
        self.files.keys().map(|path| path.rsplit_once('/').map_or("", |(folder, _)| folder).to_owned()).collect()
    }
}

pub(crate) fn sources_under(roots: Vec<Box<dyn SourceRoot>>) -> JavaSources {
    JavaSources::new(Arc::new(SourcePath::new(roots)))
}

pub(crate) fn files(texts: &[(&str, &str)]) -> Files {
    texts.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect()
}

pub(crate) fn fixtures() -> Files {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/fixtures");
    let read = |file: &Path| {
        let path = file.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
        (path, std::fs::read_to_string(file).unwrap())
    };
    files_under(&folder).iter().map(|file| read(file)).collect()
}

pub(crate) fn jdk_classes() -> ClassPath {
    ClassPath::new(&test_support::jdk(), None).unwrap()
}

pub(crate) fn top_level_classes(text: &str) -> Vec<Name> {
    let mut sources = JavaSources::default();
    sources.add_file(Source::new("Any.java", text));
    sources.class_names().iter().map(|name| Name::new(name)).collect()
}

/// Compiles the files, and checks that we say of each class what javac's class file says. Gives their number.
pub(crate) fn assert_same_as_javac(jdk: &Jdk, options: &[&str], files: Files) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("classes");
    let mut javac = tool(jdk, "javac");
    javac.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-parameters", "-d"]).arg(&output).args(options);
    output_of(javac.args(files.iter().map(|(path, text)| write_file(&folder.path().join(path), text))));

    let platform = ClassPath::new(jdk, None).unwrap();
    let mut compiled = ClassPath::new(jdk, None).unwrap();
    compiled.add_path(&output).unwrap();
    let sources = Root::new(files).sources();
    let classes = JavaClasses::new(sources.into());
    let (mut count, mut found) = (0, Vec::new());
    for file in files_under(&output) {
        let name =
            Name::new(&file.strip_prefix(&output).unwrap().with_extension("").to_str().unwrap().replace('\\', "/"));
        if !is_local(name) {
            let ours = classes.class(name, &platform).unwrap().unwrap_or_else(|| panic!("{name} is missing"));
            found.extend(differences(&ours.symbol, compiled.class(name).unwrap().unwrap()));
            count += 1;
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    count
}

fn is_local(class: Name) -> bool {
    class.contains('$') && simple_name(&class).starts_with(|first: char| first.is_ascii_digit())
}

/// Everything counts, apart from what no source can name, the order of methods and member classes, and the names of
/// parameters where the class file has none.
pub(crate) fn differences(source: &Class, compiled: &Class) -> Vec<String> {
    let (mut source, mut compiled) = (source.clone(), compiled.clone());
    compiled.fields.retain(|field| !field.flags.contains(Flags::SYNTHETIC));
    compiled.methods.retain(|method| !method.flags.contains(Flags::SYNTHETIC) && method.name != "<clinit>");
    compiled.permitted_subclasses.retain(|&class| !is_local(class));
    compiled.exported = true;
    for class in [&mut source, &mut compiled] {
        class.methods.sort_by_key(|method: &Method| (method.name, method.descriptor));
        class.member_classes.sort();
        class.permitted_subclasses.sort();
    }
    for (ours, theirs) in source.methods.iter_mut().zip(&compiled.methods) {
        if theirs.parameter_names.is_empty() {
            ours.parameter_names.clear();
        }
    }
    let name = source.name;
    let fields = first_difference(name, &std::mem::take(&mut source.fields), &std::mem::take(&mut compiled.fields));
    let methods = first_difference(name, &std::mem::take(&mut source.methods), &std::mem::take(&mut compiled.methods));
    [first_difference(name, &[source], &[compiled]), fields, methods].into_iter().flatten().collect()
}

/// It compares their printed forms, in which a NaN equals itself and the two zeros differ.
fn first_difference<T: Debug>(class: Name, source: &[T], compiled: &[T]) -> Option<String> {
    let mut pairs =
        (0..source.len().max(compiled.len())).map(|index| [source, compiled].map(|it| format!("{:?}", it.get(index))));
    let [source, compiled] = pairs.find(|[source, compiled]| source != compiled)?;
    Some(format!("{class}\n   from source: {source}\n   compiled:    {compiled}"))
}
