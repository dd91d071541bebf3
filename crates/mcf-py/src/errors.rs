//! The library's errors as Python exceptions.

use std::fmt::Display;

use mcf::ErrorKind;
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyOverflowError, PyRuntimeError, PyValueError};

/// A `ValueError`.
pub fn invalid(message: impl Display) -> PyErr {
    PyValueError::new_err(message.to_string())
}

/// The exception that suits the error's kind.
pub fn exception(error: mcf::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io => PyOSError::new_err(error.to_string()),
        ErrorKind::Overflow => PyOverflowError::new_err(error.to_string()),
        ErrorKind::Internal => PyRuntimeError::new_err(error.to_string()),
        _ => invalid(error),
    }
}

/// The value that `word` stands for among `choices`, for the argument `name`.
pub fn choose<T: Copy>(name: &str, word: &str, choices: &[(&str, T)]) -> Result<T, PyErr> {
    choices.iter().find(|(known, _)| *known == word).map(|&(_, value)| value).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|(known, _)| format!("{known:?}")).collect();
        invalid(format!("`{name}` is {word:?}, but must be one of {}", words.join(", ")))
    })
}
