//! Turns exhausted memory into a message and the status for "no answer", where Rust would abort.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_int;
use std::io::Write;

unsafe extern "C" {
    /// Unlike `exit`, it runs no clean-up under the feet of other threads.
    safe fn _exit(status: c_int) -> !;
}

pub struct Checked;

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

#[cold]
fn give_up() -> ! {
    let message = "error: out of memory\n  help: split the input, or let the process use more\n";
    let _ = std::io::stderr().write_all(message.as_bytes());
    _exit(2)
}

// SAFETY: each call goes unchanged to the system's allocator, under the promises that the caller made.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
