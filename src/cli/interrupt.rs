//! Ctrl-C during a solve. Only the command handles a signal: the library never does.

use std::sync::atomic::{AtomicBool, Ordering};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// While this lives, the first Ctrl-C is noted, and a second ends the process.
pub struct Watch {
    previous: libc::sighandler_t,
}

extern "C" fn note_interrupt(_signal: libc::c_int) {
    INTERRUPTED.store(true, Ordering::Relaxed);
    handle_with(libc::SIG_DFL);
}

fn handle_with(handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: each handler is the system's or `note_interrupt`, which does only what a signal handler may.
    unsafe { libc::signal(libc::SIGINT, handler) }
}

impl Watch {
    pub fn start() -> Self {
        let previous = handle_with(note_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t);
        // A shell starts its background jobs with the signal ignored.
        if previous == libc::SIG_IGN {
            handle_with(previous);
        }
        Self { previous }
    }

    /// Set by Ctrl-C.
    pub fn flag(&self) -> &'static AtomicBool {
        &INTERRUPTED
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        handle_with(self.previous);
    }
}
