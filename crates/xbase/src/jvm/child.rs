//! A JVM that ends when this process is told to, as by a build tool that is cancelled.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};

static IS_TERMINATING: AtomicBool = AtomicBool::new(false);

/// Only one may exist at a time.
pub(crate) struct TiedChild {
    pub(crate) process: Child,
    _tie: system::Tie,
}

impl TiedChild {
    pub(crate) fn spawn(command: &mut Command) -> io::Result<TiedChild> {
        system::spawn(command).map(|(process, tie)| TiedChild { process, _tie: tie })
    }

    pub(crate) fn wait(mut self) -> io::Result<ExitStatus> {
        self.process.wait()
    }
}

/// Whether a child was passed the request to end. The caller is then to clean up and end too.
pub(crate) fn is_terminating() -> bool {
    IS_TERMINATING.load(Ordering::SeqCst)
}

/// Passes SIGTERM on. The terminal's signals reach the whole process group by themselves.
#[cfg(unix)]
mod system {
    use std::process::{Child, Command};
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::{Mutex, MutexGuard, PoisonError};
    use std::{io, thread};

    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::SIGTERM;
    use signal_hook::iterator::Signals;

    static IS_LISTENING: AtomicBool = AtomicBool::new(false);
    static RUNNING: Mutex<Option<Pid>> = Mutex::new(None);

    pub(super) struct Tie;

    pub(super) fn spawn(command: &mut Command) -> io::Result<(Child, Tie)> {
        // Held from here, so that a signal during the start finds the child.
        let mut running = running();
        if !IS_LISTENING.swap(true, Ordering::SeqCst) {
            let mut signals = Signals::new([SIGTERM])?;
            thread::Builder::new().spawn(move || signals.forever().for_each(|_| terminate()))?;
        }
        let child = command.spawn()?;
        *running = Some(Pid::from_child(&child));
        Ok((child, Tie))
    }

    /// The first signal lets the JVM run its shutdown hooks. A second does not wait for them.
    fn terminate() {
        let running = running();
        let is_repeated = super::IS_TERMINATING.swap(true, Ordering::SeqCst);
        if let Some(child) = *running {
            _ = kill_process(child, if is_repeated { Signal::KILL } else { Signal::TERM });
        }
        if is_repeated || running.is_none() {
            _ = signal_hook::low_level::emulate_default_handler(SIGTERM);
        }
    }

    fn running() -> MutexGuard<'static, Option<Pid>> {
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
    }

    impl Drop for Tie {
        fn drop(&mut self) {
            *running() = None;
        }
    }
}

/// Windows ends a process without notice, but also ends the members of a job whose handle is closed.
#[cfg(windows)]
mod system {
    use std::io;
    use std::os::windows::io::AsRawHandle;
    use std::process::{Child, Command};

    use win32job::{ExtendedLimitInfo, Job};

    /// Absent where the system refuses, which is no reason not to run.
    pub(super) type Tie = Option<Job>;

    pub(super) fn spawn(command: &mut Command) -> io::Result<(Child, Tie)> {
        // What the script itself starts may outlive it, as on Unix.
        let mut limits = ExtendedLimitInfo::new();
        limits.limit_kill_on_job_close().limit_silent_breakaway_ok();
        let job = Job::create_with_limit_info(&limits).ok();
        let child = command.spawn()?;
        let job = job.filter(|job| job.assign_process(child.as_raw_handle() as isize).is_ok());
        Ok((child, job))
    }
}

#[cfg(not(any(unix, windows)))]
mod system {
    use std::io;
    use std::process::{Child, Command};

    pub(super) struct Tie;

    pub(super) fn spawn(command: &mut Command) -> io::Result<(Child, Tie)> {
        Ok((command.spawn()?, Tie))
    }
}
