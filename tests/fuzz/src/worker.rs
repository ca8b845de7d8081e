//! Inputs are tried in a second process, since no thread survives a stack overflow or can be made to leave a loop.

use std::cell::RefCell;
use std::path::Path;
use std::process::{self, Child, Command, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use std::{env, io, panic, thread};

use cpu_time::ProcessTime;

use crate::Options;
use crate::input::{Input, Verdict};
use crate::stage::Stage;
use crate::trial::Trials;

/// As much as the compiler gives its own threads.
pub(crate) const STACK_SIZE: usize = 1 << 30;
const HANG_STATUS: i32 = 3;
/// A deadlock uses no processor time.
const LONGEST_WAIT: Duration = Duration::from_secs(300);

/// Counts the starts and ends of trials, so it is odd during one.
static PROGRESS: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static LAST_PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

pub(crate) struct Worker<'a> {
    options: &'a Options,
    stage: &'a Stage,
    process: Child,
}

impl<'a> Worker<'a> {
    pub(crate) fn start(options: &'a Options, stage: &'a Stage) -> Worker<'a> {
        let mut command = Command::new(env::current_exe().unwrap());
        command
            .args([&options.target.name(), "--patience", &options.patience.to_string(), "--serve"])
            .arg(&stage.folder);
        Worker { options, stage, process: command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap() }
    }

    pub(crate) fn try_input(&mut self, input: &Input) -> Verdict {
        let sent = input.send(self.process.stdin.as_mut().unwrap());
        sent.and_then(|()| Verdict::receive(self.process.stdout.as_mut().unwrap())).unwrap_or_else(|_| {
            let status = self.process.wait().unwrap();
            *self = Worker::start(self.options, self.stage);
            Verdict::Fault(if status.code() == Some(HANG_STATUS) { "hang".into() } else { format!("crash: {status}") })
        })
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.process.wait();
    }
}

/// The other side: answers each input with a verdict.
pub(crate) fn serve(options: &Options, stage: &Path) -> ! {
    let mut trials = Trials::new(options.target, Stage { folder: stage.to_owned() });
    panic::set_hook(Box::new(|panic| LAST_PANIC.set(panic.to_string())));
    let answer_all = move || {
        while let Ok(input) = Input::receive(&mut io::stdin().lock()) {
            PROGRESS.fetch_add(1, Ordering::Relaxed);
            let verdict = panic::catch_unwind(panic::AssertUnwindSafe(|| trials.run(&input)));
            PROGRESS.fetch_add(1, Ordering::Relaxed);
            let _ = verdict.unwrap_or_else(|_| Verdict::Fault(LAST_PANIC.take())).send(&mut io::stdout().lock());
        }
        drop(trials);
        process::exit(0)
    };
    thread::Builder::new().stack_size(STACK_SIZE).spawn(answer_all).unwrap();
    watch(Duration::from_secs(options.patience))
}

/// Measures processor time, so that a busy machine causes no findings.
fn watch(patience: Duration) -> ! {
    loop {
        let (progress, used, waited) = (PROGRESS.load(Ordering::Relaxed), ProcessTime::now(), Instant::now());
        while PROGRESS.load(Ordering::Relaxed) == progress {
            if progress % 2 == 1 && (used.elapsed() > patience || waited.elapsed() > LONGEST_WAIT) {
                process::exit(HANG_STATUS);
            }
            thread::sleep(Duration::from_millis(200));
        }
    }
}
