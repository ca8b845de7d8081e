//! A compiler for each set of the application's class loaders, which it asks for classes.

use std::borrow::Cow;
use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use xbase_compiler::{ClassProvider, Compiler};

/// The application never says that a loader is gone, so the least recently used are dropped.
const MOST_COMPILERS: usize = 32;

pub(super) struct Compilers<'a> {
    jdk: &'a Path,
    /// The most recently used is last.
    known: Vec<(String, Compiler, Arc<Loaders>)>,
}

#[derive(Default)]
struct Loaders {
    absent: Mutex<Vec<String>>,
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
        self.known.drain(..self.known.len().saturating_sub(MOST_COMPILERS - 1));
        self.known.push((identity.to_owned(), compiler, loaders));
        Ok(outcome)
    }
}

impl Loaders {
    /// A compiler remembers that a class is absent, but a loader may get it later.
    fn have_gained_any(&self, texts: &[Cow<'_, str>]) -> bool {
        let is_named = |class: &&String| {
            let simple_name = class.rsplit(['/', '$']).next().unwrap_or_default();
            texts.iter().any(|text| text.contains(simple_name))
        };
        let absent = self.absent.lock().unwrap_or_else(PoisonError::into_inner);
        absent.iter().filter(is_named).any(|class| ask_for(class).is_ok_and(|bytes| bytes.is_some()))
    }
}

impl ClassProvider for Loaders {
    fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
        // Only the JDK has the first, and the application's copy of our runtime is of our own version.
        if class.starts_with("java/") || class.starts_with("xbase/runtime/") || is_in_generated_package(class) {
            return Ok(None);
        }
        let bytes = ask_for(class)?;
        if bytes.is_none() {
            self.absent.lock().unwrap_or_else(PoisonError::into_inner).push(class.to_owned());
        }
        Ok(bytes)
    }
}

/// Every simple name is first looked for in the package of the source itself.
fn is_in_generated_package(class: &str) -> bool {
    class.strip_prefix("xbase/generated/").is_some_and(|name| !name.contains('/'))
}

fn ask_for(class: &str) -> io::Result<Option<Vec<u8>>> {
    Ok(super::ask("need", &[class])?.pop())
}
