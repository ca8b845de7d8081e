//! A compiler for each set of the application's class loaders, which it asks for classes.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use xbase_compiler::{ClassProvider, Compiler};

/// The application never says that a loader is gone, so the least recently used are dropped.
const MOST_COMPILERS: usize = 32;
/// Of class files and absent classes, for all compilers together.
const MOST_BYTES: usize = 64 << 20;
/// About what it takes to remember any class, beside its name and its file.
const BYTES_PER_CLASS: usize = 200;

pub(super) struct Compilers<'a> {
    jdk: &'a Path,
    /// The most recently used is last.
    known: Vec<(String, Compiler, Arc<Loaders>)>,
}

#[derive(Default)]
struct Loaders {
    /// By their simple names.
    absent: Mutex<HashMap<String, Vec<String>>>,
    /// How much the compiler remembers of our answers.
    bytes: AtomicUsize,
}

impl<'a> Compilers<'a> {
    pub(super) fn new(jdk: &'a Path) -> Self {
        Compilers { jdk, known: Vec::new() }
    }

    /// `texts` are all those of the request.
    pub(super) fn compile<T>(
        &mut self,
        identity: &str,
        texts: &[Cow<'_, str>],
        compile: impl Fn(&Compiler) -> T,
        has_errors: impl Fn(&T) -> bool,
    ) -> Result<T, String> {
        self.make_room();
        if let Some(position) = self.known.iter().position(|(known, ..)| known == identity) {
            let (identity, compiler, loaders) = self.known.remove(position);
            let outcome = compile(&compiler);
            if !has_errors(&outcome) || !loaders.have_gained_any(texts) {
                self.known.push((identity, compiler, loaders));
                return Ok(outcome);
            }
        }
        let loaders = Arc::new(Loaders::default());
        let compiler = Compiler::builder().jdk(self.jdk).class_provider(loaders.clone()).build();
        let compiler = compiler.map_err(|error| error.to_string())?;
        let outcome = compile(&compiler);
        self.known.push((identity.to_owned(), compiler, loaders));
        Ok(outcome)
    }

    fn make_room(&mut self) {
        let bytes = |(.., loaders): &(String, Compiler, Arc<Loaders>)| loaders.bytes.load(Ordering::Relaxed);
        while self.known.len() > MOST_COMPILERS || self.known.iter().map(bytes).sum::<usize>() > MOST_BYTES {
            self.known.remove(0);
        }
    }
}

impl Loaders {
    /// A compiler remembers that a class is absent, but a loader may get it later.
    fn have_gained_any(&self, texts: &[Cow<'_, str>]) -> bool {
        let words: HashSet<&str> = texts.iter().flat_map(|text| text.split(is_separator)).collect();
        let absent = self.absent.lock().unwrap_or_else(PoisonError::into_inner);
        let mut named = words.into_iter().filter_map(|word| absent.get(word)).flatten();
        named.any(|class| ask_for(class).is_ok_and(|bytes| bytes.is_some()))
    }
}

impl ClassProvider for Loaders {
    fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
        self.bytes.fetch_add(class.len() + BYTES_PER_CLASS, Ordering::Relaxed);
        // Only the JDK has the first, and the application's copy of our runtime is of our own version.
        if class.starts_with("java/") || class.starts_with("xbase/runtime/") || is_in_generated_package(class) {
            return Ok(None);
        }
        let bytes = ask_for(class)?;
        if let Some(file) = &bytes {
            self.bytes.fetch_add(file.len(), Ordering::Relaxed);
        } else {
            let simple_name = class.rsplit(is_separator).next().unwrap_or_default();
            let mut absent = self.absent.lock().unwrap_or_else(PoisonError::into_inner);
            absent.entry(simple_name.to_owned()).or_default().push(class.to_owned());
        }
        Ok(bytes)
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || (character.is_ascii_punctuation() && character != '_')
}

/// Every simple name is first looked for in the package of the source itself.
fn is_in_generated_package(class: &str) -> bool {
    class.strip_prefix("xbase/generated/").is_some_and(|name| !name.contains('/'))
}

fn ask_for(class: &str) -> io::Result<Option<Vec<u8>>> {
    Ok(super::ask("need", &[class])?.pop())
}
