//! The inputs that the command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;
use crate::paths::is_standard;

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

/// The inputs that are given, of which only one may be standard input.
pub fn inputs<'a>(paths: &[Option<&'a Path>]) -> Result<Vec<&'a Path>, Failure> {
    let paths: Vec<_> = paths.iter().copied().flatten().collect();
    if paths.iter().filter(|path| is_standard(path)).count() > 1 {
        return Err(Failure::Usage("only one input can be `-`".to_owned()));
    }
    Ok(paths)
}
