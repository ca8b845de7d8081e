//! The JVM that runs the inputs. `Repl.java` gives the protocol.

use std::collections::HashMap;
use std::io::{self, Write};
use std::process::{Child, ChildStdin, ExitCode, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};

use xbase_compiler::{Compiler, Expression};

use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::jvm::Jvm;
use crate::{frame, replies};

/// As a shell reports a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

pub(super) struct Machine {
    process: Child,
    shared: Arc<Shared>,
    replies: Receiver<Vec<String>>,
    _jvm: Jvm,
}

/// With the handler of Ctrl-C.
struct Shared {
    /// The JVM ends when this is closed.
    input: Mutex<Option<ChildStdin>>,
    is_running: AtomicBool,
}

pub(super) struct Reply {
    /// Its static fields were set, so that its declarations can be used.
    pub(super) is_loaded: bool,
    /// Empty if there was none.
    pub(super) failure: String,
    pub(super) values: HashMap<String, String>,
}

impl Machine {
    pub(super) fn start(compiler: &Compiler, options: &Options) -> Result<Machine> {
        let jvm = Jvm::new(compiler, std::iter::empty(), options)?;
        let mut command = jvm.command("Repl");
        // In a group of its own, the JVM is spared the terminal's Ctrl-C.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        #[cfg(windows)]
        std::os::windows::process::CommandExt::creation_flags(&mut command, 0x200);
        let process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = process.map_err(|error| Failure::cannot("start", &compiler.java(), error))?;

        let (output, (sender, replies)) = (process.stdout.take().expect("it is piped"), mpsc::channel());
        std::thread::spawn(move || replies::read(output, &mut io::stdout(), |reply| _ = sender.send(reply)));
        let shared = Arc::new(Shared { input: Mutex::new(process.stdin.take()), is_running: AtomicBool::new(false) });
        let for_handler = shared.clone();
        ctrlc::set_handler(move || for_handler.interrupt())
            .map_err(|error| Failure::Other(format!("cannot handle Ctrl-C: {error}")))?;
        Ok(Machine { process, shared, replies, _jvm: jvm })
    }

    /// The error is the status of a JVM that has ended, as by `System.exit`.
    pub(super) fn run(
        &mut self,
        expression: &Expression,
        result: Option<&str>,
    ) -> std::result::Result<Reply, ExitCode> {
        let mut fields = vec![expression.class.as_bytes(), result.unwrap_or_default().as_bytes()];
        fields.extend(expression.classes.iter().flat_map(|class| [class.name.as_bytes(), &class.bytes]));
        self.shared.is_running.store(true, Ordering::SeqCst);
        self.shared.send(&fields);
        let reply = self.replies.recv();
        self.shared.is_running.store(false, Ordering::SeqCst);
        let Ok([loaded, failure, values @ ..]) = reply.as_deref() else {
            let code = self.process.wait().ok().and_then(|status| u8::try_from(status.code()?).ok());
            return Err(code.map_or(ExitCode::FAILURE, ExitCode::from));
        };
        let values = values.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect();
        Ok(Reply { is_loaded: loaded == "loaded", failure: failure.clone(), values })
    }
}

impl Drop for Machine {
    /// Waits for what shutdown hooks print.
    fn drop(&mut self) {
        self.shared.input.lock().unwrap_or_else(PoisonError::into_inner).take();
        while self.replies.recv().is_ok() {}
        _ = self.process.wait();
    }
}

impl Shared {
    /// At a prompt, Ctrl-C is a key and no signal. So with nothing running, this is a pipe that is to be ended.
    fn interrupt(&self) {
        if self.is_running.load(Ordering::SeqCst) { self.send(&[]) } else { std::process::exit(INTERRUPTED) }
    }

    /// A failure means that the JVM has ended, which the lack of a reply will show.
    fn send(&self, fields: &[&[u8]]) {
        let mut message = Vec::new();
        if let Some(input) = &mut *self.input.lock().unwrap_or_else(PoisonError::into_inner) {
            _ = frame::write(&mut message, fields).and_then(|()| input.write_all(&message));
        }
    }
}
