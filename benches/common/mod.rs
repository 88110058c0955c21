//! Measures whole runs of a command: time on the clock, time on the processor, and peak memory.

// Each benchmark uses its own part of this module, and `wait4` is the only source of one child's peak memory.
#![allow(dead_code, unsafe_code)]

pub mod objects;
#[path = "../../tests/common/xacml.rs"]
pub mod xacml;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub megabytes: f64,
    pub status: i32,
}

impl std::fmt::Display for Cost {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:.4} s ({:.4} s CPU), {:.0} MB", self.seconds, self.cpu_seconds, self.megabytes)
    }
}

/// The release binary with these arguments, run in `directory` with its output discarded.
pub fn fxacml(directory: &Path, arguments: &[&str]) -> Command {
    quiet(env!("CARGO_BIN_EXE_fxacml"), directory, arguments)
}

pub fn quiet(program: &str, directory: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.current_dir(directory).args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

/// Runs the command once. It must exit with one of `statuses`, so that a refusal is never timed as an answer.
pub fn measure(command: &mut Command, statuses: &[i32]) -> Cost {
    // A child starts with its parent's peak memory, unless that is reset.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let start = Instant::now();
    let pid = libc::pid_t::try_from(command.spawn().unwrap().id()).unwrap();
    let mut status = 0;
    // SAFETY: `rusage` is plain data, both pointers are to live locals, and nothing else waits for this child.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::wait4(pid, &mut status, 0, &mut usage), pid);
        usage
    };
    let seconds = start.elapsed().as_secs_f64();
    let status = if libc::WIFEXITED(status) { libc::WEXITSTATUS(status) } else { -1 };
    assert!(statuses.contains(&status), "{command:?} exited with {status}");
    let cpu_seconds =
        [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum();
    Cost { seconds, cpu_seconds, megabytes: usage.ru_maxrss as f64 / 1024.0, status }
}

/// The run with the median time, out of `runs`.
pub fn median(command: &mut Command, statuses: &[i32], runs: usize) -> Cost {
    middle((0..runs).map(|_| measure(command, statuses)).collect())
}

/// The medians of two commands that take turns, so that a drifting machine slows both alike.
pub fn in_turns(commands: [&mut Command; 2], statuses: [&[i32]; 2], runs: usize) -> [Cost; 2] {
    let [first, second] = commands;
    let (firsts, seconds) = (0..runs).map(|_| (measure(first, statuses[0]), measure(second, statuses[1]))).unzip();
    [middle(firsts), middle(seconds)]
}

fn middle(mut costs: Vec<Cost>) -> Cost {
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    costs[costs.len() / 2]
}

/// A folder of the outside test data, if `FXACML_SUITES` is set.
pub fn suite(name: &str) -> Option<PathBuf> {
    Some(Path::new(env!("CARGO_MANIFEST_DIR")).join(std::env::var_os("FXACML_SUITES")?).join(name))
}
