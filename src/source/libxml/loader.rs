//! Stands between libxml2 and the outside: all that it can load is the texts that it was handed.

use std::cell::RefCell;
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

use super::{c, copy_string};

const SCHEME: &str = "part:";

thread_local! {
    static PARTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// The `schemaLocation` by which one part of a schema names the part at `index`.
pub fn part_location(index: usize) -> String {
    format!("{SCHEME}{index}")
}

pub(super) fn part_index(location: &str) -> Option<usize> {
    location.strip_prefix(SCHEME)?.parse().ok()
}

/// Lets libxml2 load `parts` while `work` runs.
pub(super) fn serving<T>(parts: Vec<String>, work: impl FnOnce() -> T) -> T {
    PARTS.set(parts);
    let result = work();
    PARTS.take();
    result
}

pub(super) unsafe extern "C" fn load(
    location: *const c_char,
    _public_id: *const c_char,
    parser: c::xmlParserCtxtPtr,
) -> c::xmlParserInputPtr {
    // SAFETY: libxml2 passes a terminated string or null.
    let index = part_index(&unsafe { copy_string(location) });
    PARTS.with_borrow(|parts| {
        let Some(text) = index.and_then(|index| parts.get(index)) else { return null_mut() };
        let Ok(length) = c_int::try_from(text.len()) else { return null_mut() };
        let utf8 = c::xmlCharEncoding_XML_CHAR_ENCODING_NONE;
        // SAFETY: the buffer copies the text; the input owns the buffer and its name, and the parser owns the input.
        unsafe {
            let buffer = c::xmlParserInputBufferCreateMem(text.as_ptr().cast(), length, utf8);
            let input = c::xmlNewIOInputStream(parser, buffer, utf8);
            if let Some(input) = input.as_mut() {
                input.filename = c::xmlStrdup(location.cast()).cast();
            }
            input
        }
    })
}
