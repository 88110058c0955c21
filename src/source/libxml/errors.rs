//! Collects what libxml2 would print.

use std::cell::RefCell;
use std::ffi::{c_char, c_void};
use std::mem::transmute;
use std::ptr::null_mut;

use super::{c, copy_string};

pub(super) struct Reported {
    pub code: c::xmlParserErrors,
    pub message: String,
    pub file: String,
    pub line: usize,
    /// How far into an XPath expression the parser had come.
    pub offset: usize,
}

thread_local! {
    static REPORTED: RefCell<Vec<Reported>> = const { RefCell::new(Vec::new()) };
}

/// Sends this thread's errors to [`take`], and forgets earlier ones. libxml2 keeps its handlers for each thread.
pub(super) fn capture() {
    type Record = unsafe extern "C" fn(*mut c_void, *const c::xmlError);
    type Ignore = extern "C" fn(*mut c_void, *const c_char);
    take();
    // SAFETY: `record` differs from the declared type at most in a `const` that came with libxml2 2.12. `ignore`
    // stands for a variadic function, which Rust cannot define; it reads no argument, and the caller removes them.
    unsafe {
        c::xmlSetStructuredErrorFunc(null_mut(), transmute::<Record, c::xmlStructuredErrorFunc>(record));
        c::xmlSetGenericErrorFunc(null_mut(), transmute::<Ignore, c::xmlGenericErrorFunc>(ignore));
    }
}

/// The errors on this thread since the last call.
pub(super) fn take() -> Vec<Reported> {
    REPORTED.take()
}

unsafe extern "C" fn record(_: *mut c_void, error: *const c::xmlError) {
    // SAFETY: libxml2 passes an error that lives for this call.
    let Some(error) = (unsafe { error.as_ref() }).filter(|error| error.level >= c::xmlErrorLevel_XML_ERR_ERROR) else {
        return;
    };
    // SAFETY: an error's strings are null or terminated.
    let (message, file) = unsafe { (copy_string(error.message), copy_string(error.file)) };
    REPORTED.with_borrow_mut(|reported| {
        reported.push(Reported {
            code: error.code.try_into().unwrap_or_default(),
            message: message.trim_end().to_owned(),
            file,
            line: error.line.try_into().unwrap_or_default(),
            offset: error.int1.try_into().unwrap_or_default(),
        });
    });
}

extern "C" fn ignore(_: *mut c_void, _: *const c_char) {}
