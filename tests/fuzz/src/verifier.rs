//! The conversation with `Verifier.java`.

use std::env;
use std::process::{Child, Stdio};

use test_support::{jdk, tool};
use xbase_compiler::Compilation;

use crate::input::{File, Input, Verdict};
use crate::stage::Stage;

pub(crate) struct Verifier(Child);

impl Verifier {
    pub(crate) fn start(stage: &Stage) -> Verifier {
        let mut java = tool(&jdk(), "java");
        java.args(["-Xverify:remote", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"]);
        java.arg(env::join_paths([stage.runtime_jar(), stage.classes()]).unwrap()).arg("Verifier");
        Verifier(java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    pub(crate) fn verify(&mut self, compilation: &Compilation) -> Verdict {
        let files = compilation.classes().map(|class| File::new(&class.name, &*class.bytes)).collect();
        let sent = Input { files }.send(self.0.stdin.as_mut().unwrap());
        sent.and_then(|()| Verdict::receive(self.0.stdout.as_mut().unwrap())).expect("the JVM has ended")
    }
}

impl Drop for Verifier {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}
