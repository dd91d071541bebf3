//! Writes a file whole or not at all, and never over an input.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::error::{Error, ErrorKind};

const MAX_LINKS: usize = 40;

/// The temporary files that are being written, for an interrupt to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A place to write that has been found usable, so that no long run is lost to a mistyped path.
///
/// A file is written under a temporary name and then renamed, so a failure leaves an old one as it
/// was. The path `-` stands for standard output, or for standard input among the inputs.
///
/// ```no_run
/// use std::path::Path;
/// use mcf::io::{self, Format, Output};
///
/// let input = Path::new("network.min");
/// let output = Output::new(Path::new("flow.sol"), &[input])?;
/// let solution = io::read_problem(std::fs::File::open(input)?)?.solve()?;
/// output.write(|out| io::write_solution(&solution, Format::Dimacs, out))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Output(Target);

#[derive(Debug)]
enum Target {
    Standard,
    /// A device, a pipe or the file behind standard error, which must not be replaced.
    Special(PathBuf),
    File(PathBuf),
}

impl Output {
    /// Standard output.
    pub const STANDARD: Self = Self(Target::Standard);

    /// Checks that `path` can be written, and is none of the `inputs` under any name.
    ///
    /// # Errors
    /// Of the kind [`Io`](ErrorKind::Io), if it cannot or is.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        if is_standard(path) {
            return Ok(Self::STANDARD);
        }
        let is = |stream: io::Result<Handle>| is_handle_of(path, stream.ok());
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(cannot_write(path, "it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self(Target::Special(path.to_owned()))),
            Ok(found) if found.permissions().readonly() => {
                return Err(cannot_write(path, "it is read-only"));
            }
            Ok(_) if inputs.iter().any(|input| is_same_file(path, input)) => {
                return Err(cannot_write(path, "it is an input; choose another name"));
            }
            // As in `-o /dev/stdout >> log`, where replacing the file would lose the log.
            Ok(_) if is(Handle::stdout()) => return Ok(Self::STANDARD),
            Ok(_) if is(Handle::stderr()) => return Ok(Self(Target::Special(path.to_owned()))),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(cannot_write(path, "it is the name of a directory"));
            }
            _ => {}
        }
        // Through a symbolic link, it is the file that is replaced and not the link.
        let links = std::iter::successors(Some(path.to_owned()), |link| {
            Some(link.with_file_name("").join(fs::read_link(link).ok()?))
        });
        let target = links.take(MAX_LINKS).last().filter(|target| !target.is_symlink());
        let target = target.ok_or_else(|| cannot_write(path, "its links lead in a circle"))?;
        temporary_beside(&target).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => cannot_write(path, "its directory does not exist"),
            kind => cannot_write(path, kind),
        })?;
        Ok(Self(Target::File(target)))
    }

    /// Writes a file whole or not at all. A reader that closes its pipe early is no error.
    ///
    /// # Errors
    /// Of the kind [`Io`](ErrorKind::Io), if `content` or the writing fails.
    pub fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let (result, path) = match &self.0 {
            Target::Standard => {
                (to_stream(io::stdout().lock(), content), Path::new("standard output"))
            }
            Target::Special(path) => {
                let file = File::options().append(true).open(path);
                (file.and_then(|file| to_stream(file, content)), &**path)
            }
            Target::File(path) => (replace(path, content), &**path),
        };
        match result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(cannot_write(path, error))
            }
            _ => Ok(()),
        }
    }

    /// Removes the temporary files of all writes under way, for a program that is about to exit on
    /// a signal. No write of a file begins or ends while the returned guard lives.
    #[must_use]
    pub fn discard_unfinished() -> impl Sized {
        let paths = unfinished();
        for path in paths.iter() {
            fs::remove_file(path).ok();
        }
        paths
    }
}

fn cannot_write(path: &Path, cause: impl Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write {}: {cause}", path.display()))
}

fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn is_same_file(output: &Path, input: &Path) -> bool {
    // Opening a named pipe to identify it would use it up.
    let input = match is_standard(input) {
        true => Handle::stdin().ok(),
        false => input.is_file().then(|| Handle::from_path(input).ok()).flatten(),
    };
    is_handle_of(output, input)
}

fn is_handle_of(path: &Path, handle: Option<Handle>) -> bool {
    handle.is_some() && handle == Handle::from_path(path).ok()
}

/// Runs `content` on a buffer in front of `out`, and flushes it.
pub(in crate::io) fn buffered<W: Write>(
    out: W,
    content: impl FnOnce(&mut BufWriter<W>) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    out.flush()
}

fn to_stream(
    out: impl Write + IsTerminal,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match out.is_terminal() {
        true => buffered(out, |out| content(&mut Escaping(out))),
        false => buffered(out, |out| content(out)),
    }
}

/// Spells out the control characters that a terminal would obey. Each write must hold whole characters.
struct Escaping<W>(W);

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for c in String::from_utf8_lossy(bytes).chars() {
            match c.is_control() && !matches!(c, '\n' | '\t') {
                true => write!(self.0, "{}", c.escape_default())?,
                false => write!(self.0, "{c}")?,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A new file in the same directory, with the usual permissions, that is removed unless kept.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".mcf-").make_in(directory.unwrap_or(Path::new(".")), create)
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let temporary = {
        let mut paths = unfinished();
        temporary_beside(path).inspect(|file| paths.push(file.path().to_owned()))?
    };
    let filled = fill(temporary.as_file(), path, content);
    // The lock is held until the temporary file has been renamed or removed.
    let mut paths = unfinished();
    paths.retain(|other| other != temporary.path());
    filled.and_then(|()| temporary.persist(path).map(drop).map_err(|failure| failure.error))
}

/// Writes the file that is to replace the one at `old`.
fn fill(
    file: &File,
    old: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if let Ok(old) = fs::metadata(old) {
        file.set_permissions(old.permissions())?;
    }
    buffered(file, |out| content(out))?;
    file.sync_all()
}
