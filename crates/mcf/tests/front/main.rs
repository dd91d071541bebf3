//! The library as its users see it: problems, numbers, certificates and files.

mod builder;
mod cases;
mod certificates;
mod dimacs;
mod goals;
mod graphs;
mod json;
mod mangled;
mod matrices;
mod numbers;
mod solutions;
mod support;
mod tables;
mod text;
