//! Results on standard output, and everything else on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use super::progress;
use crate::export::write_atomically;

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// The reader of standard output has closed it, as `head` does. That counts as success.
    ClosedPipe,
    /// A `--require` or a `--where` does not hold, and the user has been told why.
    Unmet,
    Message(String),
}

impl Failure {
    pub fn of(error: impl Display) -> Self {
        Self::Message(error.to_string())
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

/// Every other I/O error is given its context where it arises, so a bare one comes from printing.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write to standard output: {error}")),
        }
    }
}

/// Writes each control character as JSON does, such as `\u001b`, but for tabs and line ends. A name
/// from someone else's file could otherwise clear a terminal, or rewrite what it shows.
pub struct Visible<W>(pub W);

impl<W: Write> Write for Visible<W> {
    /// The bytes must be whole characters.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        let mut shown = String::with_capacity(text.len());
        for character in text.chars() {
            match character.is_control() && !matches!(character, '\n' | '\t') {
                true => shown += &format!("\\u{:04x}", u32::from(character)),
                false => shown.push(character),
            }
        }
        self.0.write_all(shown.as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Standard output. Once results flow, progress would only get in their way.
struct Results(io::StdoutLock<'static>);

impl Write for Results {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::end();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Runs a command that prints results. A file or a pipe gets them just as they are.
pub fn printing(
    command: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, Results(io::stdout().lock()));
    match io::stdout().is_terminal() {
        true => command(&mut Visible(&mut out))?,
        false => command(&mut out)?,
    }
    Ok(out.flush()?)
}

/// Runs a command that prints results, and saves them in a file. A shell's `>` would do, but
/// Windows PowerShell recodes the text on the way.
pub fn writing_to(
    path: &Path,
    command: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut bytes = Vec::new();
    command(&mut bytes)?;
    // The file may be an earlier copy that the user has since made their own.
    if path.is_file() && std::fs::read(path).is_ok_and(|old| old != bytes) {
        return Err(format!(
            "{} is there already, and differs; choose another name, or delete it first",
            path.display()
        )
        .into());
    }
    write_atomically(path, &bytes)
        .map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
pub fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(Visible(io::stderr().lock()), "{kind}: {message}");
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}
