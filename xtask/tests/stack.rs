//! The crates form a stack: each depends on just the tier beneath it, and `mcf` re-exports them all.

use std::process::Command;

use serde_json::Value;

const TIERS: [&str; 7] = [
    "lapsolve",
    "morris-walk",
    "dyn-schur",
    "elec-heavy-hitter",
    "dp-firewall",
    "robust-ipm",
    "mcf",
];

/// Side by side on the top tier.
const FRONT_ENDS: [&str; 2] = ["mcf-cli", "mcf-py"];

/// The members of the workspace, as Cargo reads their manifests.
fn members() -> Vec<Value> {
    let arguments = ["metadata", "--format-version=1", "--no-deps", "--offline"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    metadata["packages"].as_array().unwrap().clone()
}

#[test]
fn each_crate_depends_on_just_the_tier_beneath_it() {
    let members = members();
    for (tier, name) in
        TIERS.into_iter().enumerate().chain(FRONT_ENDS.map(|name| (TIERS.len(), name)))
    {
        let package = members.iter().find(|package| package["name"] == name).unwrap();
        let local = package["dependencies"].as_array().unwrap().iter().filter(|dependency| {
            let is_test_data = dependency["name"] == "instances" && dependency["kind"] == "dev";
            dependency["path"].is_string() && !is_test_data
        });
        let found: Vec<&str> = local.filter_map(|dependency| dependency["name"].as_str()).collect();
        assert_eq!(found, TIERS[tier.saturating_sub(1)..tier], "the dependencies of {name}");
    }
}

/// Cargo builds a library for a test run only if it has tests, examples or a crate that uses it.
#[test]
fn testing_the_workspace_needs_no_python() {
    let members = members();
    let binding = members.iter().find(|package| package["name"] == "mcf-py").unwrap();
    for target in binding["targets"].as_array().unwrap() {
        let is_built = target["test"] == true || target["kind"][0] != "cdylib";
        assert!(!is_built, "{target}");
    }
    for package in members.iter().filter(|package| *package != binding) {
        let names = package["dependencies"].as_array().unwrap().iter().map(|used| &used["name"]);
        assert!({ names }.all(|name| name != "mcf-py" && name != "pyo3"), "{}", package["name"]);
    }
}

#[test]
fn every_published_crate_is_a_tier() {
    for package in members().iter().filter(|package| package["publish"].is_null()) {
        assert!(TIERS.iter().any(|tier| package["name"] == *tier), "{}", package["name"]);
    }
}

/// `cargo package` turns a path with a version into a request to the public registry, where `mcf`
/// is someone else's crate. It refuses a path without one.
#[test]
fn no_package_can_ask_a_registry_for_one_of_ours() {
    let members = members();
    for package in &members {
        for dependency in package["dependencies"].as_array().unwrap() {
            let is_ours = members.iter().any(|member| member["name"] == dependency["name"]);
            let is_bare_path = dependency["path"].is_string() && dependency["req"] == "*";
            assert!(!is_ours || is_bare_path, "{}: {dependency}", package["name"]);
        }
    }
}

/// This holds if it compiles: each tier is one hop from `mcf`, and they all share one `Graph`.
#[test]
fn mcf_re_exports_every_tier() {
    let graph: mcf::lapsolve::Graph = mcf::morris_walk::lapsolve::Graph::default();
    let graph: mcf::dyn_schur::lapsolve::Graph = graph;
    let graph: mcf::elec_heavy_hitter::lapsolve::Graph = graph;
    let graph: mcf::dp_firewall::lapsolve::Graph = graph;
    let graph: mcf::robust_ipm::lapsolve::Graph = graph;
    assert_eq!(graph.edge_count(), 0);
}
