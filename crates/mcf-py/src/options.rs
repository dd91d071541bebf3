//! The keywords of a solve.

use std::time::Duration;

use mcf::{Options, Progress};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{exception, invalid};
use crate::interrupt;
use crate::numbers::Object;

/// The default options, with a hook for Ctrl-C.
pub fn defaults() -> Options {
    Options::new().cancel_when(interrupt::should_stop)
}

/// The options that these keywords ask for. `None` keeps a default.
pub fn options(keywords: &Bound<'_, PyDict>) -> PyResult<Options> {
    let mut options = defaults();
    for (name, value) in keywords {
        options = with(options, &name.extract::<String>()?, &value)?;
    }
    Ok(options)
}

fn with(options: Options, name: &str, value: &Object<'_>) -> PyResult<Options> {
    const COUNT: &str = "a whole number from 0";
    Ok(match name {
        "method" | "threads" | "seed" | "time_limit" | "force" | "progress" if value.is_none() => {
            options
        }
        "method" => {
            options.method(typed::<String>(name, value, "a name")?.parse().map_err(exception)?)
        }
        "threads" => options.threads(typed(name, value, COUNT)?),
        "seed" => options.seed(typed(name, value, COUNT)?),
        "force" => options.force(value.is_truthy()?),
        "time_limit" => options.time_limit(duration(typed(name, value, "a number of seconds")?)?),
        "progress" => options.on_progress(reporter(value.clone().unbind())),
        _ => return Err(PyTypeError::new_err(format!("unexpected keyword argument `{name}`"))),
    })
}

/// The argument `name` as a `T`, or an error that says what it must be.
fn typed<'py, T: FromPyObjectOwned<'py>>(
    name: &str,
    value: &Object<'py>,
    expected: &str,
) -> PyResult<T> {
    value.extract::<T>().map_err(|error| {
        let message = format!("`{name}` is {value:?}, but must be {expected}");
        match error.into().is_instance_of::<PyTypeError>(value.py()) {
            true => PyTypeError::new_err(message),
            false => invalid(message),
        }
    })
}

fn duration(seconds: f64) -> PyResult<Duration> {
    match seconds >= 0.0 {
        true => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        false => Err(invalid(format!("`time_limit` is {seconds}, but must be 0 seconds or more"))),
    }
}

fn reporter(hook: Py<PyAny>) -> impl Fn(&Progress) + Send + Sync {
    move |now| {
        let fields = (now.method.name(), now.iterations, now.gap, now.elapsed.as_secs_f64());
        interrupt::call(|py| hook.call1(py, fields).map(drop));
    }
}
