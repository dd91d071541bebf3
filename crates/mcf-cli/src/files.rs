//! Files and standard streams. The path `-` is standard input or output.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use mcf::io::Reader;
use same_file::Handle;

use crate::failure::Failure;

/// The latest temporary file, for an interrupt to remove.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Whether the path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An input as messages call it.
pub fn input_name(path: &Path) -> String {
    if is_standard(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Opens an input.
pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin()));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(Failure::in_file(path, format_args!("cannot open: {error}"))),
    }
}

/// A reader for the code page that `--encoding` names.
pub fn reader(encoding: Option<&str>) -> Result<Reader, Failure> {
    let Some(label) = encoding else { return Ok(Reader::new()) };
    Reader::new().encoding(label).map_err(|error| Failure::Usage(error.to_string()))
}

/// The inputs that are given, of which only one may be standard input.
pub fn inputs<'a>(paths: &[Option<&'a Path>]) -> Result<Vec<&'a Path>, Failure> {
    let paths: Vec<_> = paths.iter().copied().flatten().collect();
    if paths.iter().filter(|path| is_standard(path)).count() > 1 {
        return Err(Failure::Usage("only one input can be `-`".to_owned()));
    }
    Ok(paths)
}

/// A place to write that has been found usable, so that no long run is lost to a mistyped path.
pub struct Output(Target);

enum Target {
    Standard,
    /// A device, a pipe or the file behind standard error, which must not be replaced.
    Special(PathBuf),
    File(PathBuf),
}

impl Output {
    /// Standard output.
    pub const STANDARD: Self = Self(Target::Standard);

    /// Checks that `path` can be written, and is none of the `inputs`.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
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
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        draft_beside(&target).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => cannot_write(path, "its directory does not exist"),
            kind => cannot_write(path, kind),
        })?;
        Ok(Self(Target::File(target)))
    }

    /// Writes a file whole or not at all. A reader that closes its pipe early is no error.
    pub fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let (result, path) = match &self.0 {
            Target::Standard => (fill(io::stdout().lock(), content), Path::new("standard output")),
            Target::Special(path) => {
                let file = File::options().append(true).open(path);
                (file.and_then(|file| fill(file, content)), &**path)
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
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("cannot write {}: {cause}", path.display()))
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

fn fill(out: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    out.flush()
}

/// A new file in the same directory, with the usual permissions, that is removed unless kept.
fn draft_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let create = |draft: &Path| File::create_new(draft);
    tempfile::Builder::new().prefix(".mcf-").make_in(directory.unwrap_or(Path::new(".")), create)
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let draft = {
        let mut registered = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
        draft_beside(path).inspect(|draft| *registered = Some(draft.path().to_owned()))?
    };
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill(draft.as_file(), content)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// Removes a half-written file. No other is begun while the returned guard lives.
pub fn discard_draft() -> impl Sized {
    let draft = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = &*draft {
        fs::remove_file(path).ok();
    }
    draft
}
