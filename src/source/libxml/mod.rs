//! The only door to libxml2: XML Schema validation and XPath 1.0.
//!
//! The raw bindings are used because the crate's wrappers parse every document a second time, lose the place of an
//! error, and cannot share a compiled schema between threads. libxml2 opens no file and no connection here, and prints
//! nothing.

#![allow(unsafe_code)]

mod errors;
mod loader;
mod schema;
mod validator;
mod xpath;

use std::ptr::NonNull;
use std::sync::Once;

use libxml::bindings as c;

pub use loader::part_location;
pub use schema::CompiledSchema;
pub use validator::{Problem, Violation};
pub use xpath::{Document, Selection, XPathError, check_xpath};

/// Makes the library ready for use on this thread.
fn prepare() {
    static PROCESS: Once = Once::new();
    // SAFETY: these set up global state, once, before any other call into the library.
    PROCESS.call_once(|| unsafe {
        c::xmlInitParser();
        c::xmlSchemaInitTypes();
        c::xmlSetExternalEntityLoader(Some(loader::load));
    });
    errors::capture();
}

/// Something that libxml2 allocated, with the function that frees it.
struct Owned<T> {
    pointer: NonNull<T>,
    free: unsafe extern "C" fn(*mut T),
}

impl<T> Owned<T> {
    /// # Safety
    /// `pointer` is null, or is valid, has no other owner and is what `free` expects.
    unsafe fn new(pointer: *mut T, free: unsafe extern "C" fn(*mut T)) -> Option<Self> {
        NonNull::new(pointer).map(|pointer| Owned { pointer, free })
    }

    fn get(&self) -> *mut T {
        self.pointer.as_ptr()
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: promised to `Owned::new`.
        unsafe { (self.free)(self.get()) }
    }
}

/// # Safety
/// `text` is null or ends with a zero byte.
unsafe fn copy_string<Char>(text: *const Char) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: promised by the caller.
    unsafe { std::ffi::CStr::from_ptr(text.cast()) }.to_string_lossy().into_owned()
}
