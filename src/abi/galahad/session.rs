//! What a `data` handle holds, and the table of live handles.
//!
//! A handle is a serial number and not an address, so a stale or stray one is refused without being followed.

use super::options::Options;
use super::pattern::Pattern;
use super::report::Report;
use super::status::{Code, Refusal};
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub struct Session {
    pub options: Options,
    pub pattern: Option<Pattern>,
    pub report: Report,
}

struct Table {
    /// Starts far from the small numbers that an uninitialised handle is likely to hold.
    latest: usize,
    /// `None` while a call has the session.
    sessions: BTreeMap<usize, Option<Box<Session>>>,
}

static TABLE: Mutex<Table> = Mutex::new(Table { latest: 0x4c50_4200, sessions: BTreeMap::new() });

fn table() -> MutexGuard<'static, Table> {
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn open(options: Options) -> *mut c_void {
    let session = Box::new(Session { options, pattern: None, report: Report::default() });
    let mut table = table();
    table.latest += 1;
    let number = table.latest;
    table.sessions.insert(number, Some(session));
    std::ptr::without_provenance_mut(number)
}

/// The sole use of a session, which goes back to the table when this is dropped.
pub struct Loan {
    number: usize,
    session: Option<Box<Session>>,
}

impl Loan {
    pub fn of(handle: *mut c_void) -> Result<Self, Refusal> {
        let number = handle.addr();
        match table().sessions.get_mut(&number).map(Option::take) {
            Some(Some(session)) => Ok(Self { number, session: Some(session) }),
            Some(None) => Err(Code::Restriction.because("data is in use by another call")),
            None => Err(Code::Restriction.because("data did not come from lpb_initialize, or has been terminated")),
        }
    }

    pub fn session(&mut self) -> &mut Session {
        self.session.as_mut().expect("a loan holds its session until it ends")
    }

    /// Frees the session.
    pub fn close(mut self) {
        self.session = None;
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        let mut table = table();
        if let Some(session) = self.session.take() {
            table.sessions.insert(self.number, Some(session));
        } else {
            table.sessions.remove(&self.number);
            if table.sessions.is_empty() {
                // An emptied map keeps a node, which would be lost when the library is unloaded.
                table.sessions = BTreeMap::new();
            }
        }
    }
}
