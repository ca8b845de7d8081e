//! The one JVM, and the conversation with `Runner.java` in it.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::{env, iter};

use tempfile::TempDir;
use test_support::{jdk, output_of, tool, write_file};
use xbase_compiler::Compilation;
use xbase_runtime::RUNTIME_JAR;

pub(crate) struct Jvm {
    process: Child,
    folder: TempDir,
}

pub(crate) struct Observed {
    /// The value with its run-time type, or the exception.
    pub(crate) value: String,
    pub(crate) text: String,
    pub(crate) printed: String,
}

impl Jvm {
    pub(crate) fn start(fixtures: &[PathBuf]) -> Jvm {
        let folder = TempDir::new().unwrap();
        let classes = folder.path().join("classes");
        let runtime = write_file(&folder.path().join("runtime.jar"), RUNTIME_JAR);
        let runner = write_file(&folder.path().join("Runner.java"), include_str!("Runner.java"));

        let mut javac = tool(&jdk(), "javac");
        javac.args(["-J-XX:TieredStopAtLevel=1", "-Xlint:all", "-Werror", "-encoding", "UTF-8"]);
        output_of(javac.arg("-cp").arg(&runtime).arg("-d").arg(&classes).arg(runner).args(fixtures));

        let mut java = tool(&jdk(), "java");
        java.args(["-Xverify:remote", "-XX:TieredStopAtLevel=1", "-Duser.language=en", "-Duser.country=US"]);
        java.arg("-cp").arg(env::join_paths([runtime, classes]).unwrap()).arg("Runner");
        Jvm { process: java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap(), folder }
    }

    pub(crate) fn fixtures(&self) -> PathBuf {
        self.folder.path().join("classes")
    }

    /// Verifies the classes, and runs the script of the class `entry`. Fails on a bad class or a script that hangs.
    pub(crate) fn run(&mut self, compilation: &Compilation, entry: Option<&str>) -> Result<Observed, String> {
        let classes = compilation.classes().flat_map(|class| [class.name.as_bytes(), &class.bytes]);
        let request: Vec<&[u8]> = iter::once(entry.unwrap_or("").as_bytes()).chain(classes).collect();
        let answer = self.exchange(&request).map_err(|error| format!("the JVM has ended: {error}"))?;
        let [value, text, printed] = answer.try_into().map_err(|trouble: Vec<String>| trouble.concat())?;
        Ok(Observed { value, text, printed })
    }

    /// A message is a count of parts, and then each part after its length.
    fn exchange(&mut self, request: &[&[u8]]) -> io::Result<Vec<String>> {
        let mut message = (request.len() as u32).to_be_bytes().to_vec();
        for part in request {
            message.extend((part.len() as u32).to_be_bytes().iter().chain(*part));
        }
        self.process.stdin.as_mut().unwrap().write_all(&message)?;

        let answer = self.process.stdout.as_mut().unwrap();
        let count = read_number(answer)?;
        let read_part = |_| {
            let length = read_number(answer)?;
            io::read_to_string(answer.take(length.into()))
        };
        (0..count).map(read_part).collect()
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        // Waiting closes the runner's input, which ends it.
        let _ = self.process.wait();
    }
}

fn read_number(input: &mut impl Read) -> io::Result<u32> {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes)?;
    Ok(u32::from_be_bytes(bytes))
}
