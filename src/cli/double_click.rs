//! Started from Explorer, the program has a console window of its own, which closes when it ends.

use super::terminal::err;
use crate::diagnostic::Diagnostic;
use crate::files::lies_within;

pub const ARGUMENTS: [&str; 3] = ["mpe", "serve", "--open"];

/// No shell shares the console, and there are no arguments.
#[cfg(windows)]
pub fn started_it() -> bool {
    let mut ids = [0_u32; 2];
    // SAFETY: it writes at most the two ids that there is room for.
    let sharing = unsafe { windows_sys::Win32::System::Console::GetConsoleProcessList(ids.as_mut_ptr(), 2) };
    sharing == 1 && std::env::args_os().len() == 1
}

#[cfg(not(windows))]
pub fn started_it() -> bool {
    false
}

/// Explorer runs a program inside a zip file from a folder that Windows later clears, and a lab there would be lost.
pub fn refuse_a_temporary_folder() -> Result<(), Diagnostic> {
    if !std::env::current_exe().is_ok_and(|program| lies_within(&program, &std::env::temp_dir())) {
        return Ok(());
    }
    let hint = "unpack the zip file into the folder that is to hold your lab's work, and start it there";
    Err(Diagnostic::error("usage", "mpe was started from a temporary folder, where work would be lost").hint(hint))
}

/// So that a fault can be read.
pub fn keep_the_window_open() {
    err("Press Enter to close this window.");
    let _ = std::io::stdin().read_line(&mut String::new());
}
