//! What a program stored through `serde` comes back with every field.

use mcf::lapsolve;
use mcf::robust_ipm::{linear, long_step, robust};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{assert_keeps, same_value, stored_json};

fn assert_comes_back<T: Serialize + DeserializeOwned>(name: &str, values: Value) {
    let opened: Vec<T> =
        serde_json::from_value(values.clone()).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_keeps(&values, &serde_json::to_value(opened).unwrap(), same_value, name);
}

#[test]
fn options_and_reports_come_back_whole() {
    let Value::Object(mut stored) = stored_json("values.json") else { panic!("not an object") };
    macro_rules! each {
        ($($type:path),*) => {$(
            let name = stringify!($type);
            assert_comes_back::<$type>(name, stored.remove(name).unwrap());
        )*};
    }
    each!(mcf::Options, mcf::Method, mcf::Report, mcf::Status, mcf::Warning, mcf::WarningKind);
    each!(mcf::Problem, mcf::Goal, mcf::Decimal);
    each!(lapsolve::Options, lapsolve::Solution, lapsolve::tools::SchurOptions);
    each!(long_step::Options, linear::Options);
    each!(robust::Parameters, robust::SchurSettings, robust::Report, robust::Status);
    assert!(stored.is_empty(), "{stored:?}");
}
