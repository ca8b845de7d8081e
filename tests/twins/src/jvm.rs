//! The other end of `Runner.java`.

use std::env;
use std::io::{BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};

use tempfile::TempDir;
use test_support::{javac, jdk, tool, write_file};
use xbase_compiler::ClassFile;

use crate::{Difference, Program};

const SOURCES: &[(&str, &str)] = &[
    ("probe/Caches.java", include_str!("../java/probe/Caches.java")),
    ("probe/Notes.java", include_str!("../java/probe/Notes.java")),
    ("probe/Probe.java", include_str!("../java/probe/Probe.java")),
    ("probe/Runner.java", include_str!("../java/probe/Runner.java")),
    ("probe/Trace.java", include_str!("../java/probe/Trace.java")),
    ("probe/Twins.java", include_str!("../java/probe/Twins.java")),
];

/// How long a JVM is going to live. Its optimising compiler costs more than it saves in a short life.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Short,
    Long,
}

pub(crate) struct Jvm {
    process: Process,
    folder: TempDir,
    length: Length,
    pub(crate) effects: u64,
    pub(crate) steps: u64,
}

/// Our classes, and the program that has their twin.
pub(crate) struct Pair<'a> {
    pub(crate) classes: &'a [ClassFile],
    pub(crate) program: &'a Program,
}

struct Process {
    child: Child,
    requests: BufWriter<ChildStdin>,
    answers: BufReader<ChildStdout>,
}

/// Writes the Java classes that generated programs need on their class path.
pub fn compile_probe(classes: &Path) {
    let folder = tempfile::tempdir().unwrap();
    let runtime = write_file(&folder.path().join("runtime.jar"), xbase_runtime::RUNTIME_JAR);
    javac(classes, &["-Xlint:all", "-Werror", "-cp", runtime.to_str().unwrap()], SOURCES);
}

impl Jvm {
    pub(crate) fn start(length: Length) -> Jvm {
        let folder = tempfile::tempdir().unwrap();
        write_file(&folder.path().join("runtime.jar"), xbase_runtime::RUNTIME_JAR);
        compile_probe(&folder.path().join("classes"));
        Jvm { process: Process::start(&folder, length), folder, length, effects: 0, steps: 0 }
    }

    pub(crate) fn probe_classes(&self) -> PathBuf {
        self.folder.path().join("classes")
    }

    pub(crate) fn run(&mut self, pairs: &[Pair]) -> Vec<Option<Difference>> {
        let mut verdicts = Vec::with_capacity(pairs.len());
        while verdicts.len() < pairs.len() {
            self.process.send(&pairs[verdicts.len()..]);
            while verdicts.len() < pairs.len() {
                let [verdict, ours, twin] = [(); 3].map(|()| self.process.read_text());
                verdicts.push(match verdict.as_str() {
                    "same" => {
                        self.effects += ours.parse::<u64>().unwrap();
                        self.steps += twin.parse::<u64>().unwrap();
                        None
                    }
                    "rejected" => Some(Difference::TwinRejected(twin)),
                    _ => Some(Difference::Behaviour { ours, twin }),
                });
                // Only the end of its JVM stops a thread.
                if verdict == "stuck" {
                    self.process = Process::start(&self.folder, self.length);
                    break;
                }
            }
        }
        verdicts
    }
}

impl Process {
    fn start(folder: &TempDir, length: Length) -> Process {
        let class_path = env::join_paths(["classes", "runtime.jar"].map(|name| folder.path().join(name))).unwrap();
        let mut child = tool(&jdk(), "java")
            // Standard output carries the answers, so the JVM's own messages must stay out of it.
            .args(["-XX:+DisplayVMOutputToStderr", "-Xlog:disable", "-XX:+UseSerialGC"])
            // The exception that hot code would otherwise share records no suppressed ones.
            .arg("-XX:-OmitStackTraceInFastThrow")
            // Room for a whole batch of javac's trees, and for the classes of many, keeps collections rare.
            .args(["-Xmx2g", "-Xmn1g", "-XX:MetaspaceSize=256m"])
            .args((length == Length::Short).then_some("-XX:TieredStopAtLevel=1"))
            .arg("-cp")
            .arg(class_path)
            .arg("probe.Runner")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (requests, answers) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        Process { child, requests: BufWriter::new(requests), answers: BufReader::new(answers) }
    }

    fn send(&mut self, pairs: &[Pair]) {
        self.write_count(pairs.len());
        for pair in pairs {
            self.write_count(1 + pair.program.libraries.len());
            self.write_bytes(b"Twin");
            self.write_bytes(format!("package twin; {}", pair.program.java).as_bytes());
            for library in &pair.program.libraries {
                self.write_bytes(library.class.as_bytes());
                self.write_bytes(library.java.as_bytes());
            }
            self.write_count(pair.classes.len());
            for class in pair.classes {
                self.write_bytes(class.name.as_bytes());
                self.write_bytes(&class.bytes);
            }
        }
        self.requests.flush().unwrap();
    }

    fn write_count(&mut self, count: usize) {
        self.requests.write_all(&u32::try_from(count).unwrap().to_be_bytes()).unwrap();
    }

    fn write_bytes(&mut self, bytes: &[u8]) {
        self.write_count(bytes.len());
        self.requests.write_all(bytes).unwrap();
    }

    fn read_text(&mut self) -> String {
        let mut length = [0; 4];
        self.answers.read_exact(&mut length).expect("the JVM should answer");
        let mut bytes = vec![0; u32::from_be_bytes(length) as usize];
        self.answers.read_exact(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
