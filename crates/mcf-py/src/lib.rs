//! `mcfsolve._core`, the native half of the Python package: arrays in, arrays out.
//!
//! The package's Python half holds the public names and their documentation. Arguments are copied
//! while the interpreter's lock is held, so no other thread can change them midway. Solves run
//! without it.

mod electrical;
mod errors;
mod files;
mod interrupt;
mod kept;
mod model;
mod numbers;
mod options;
mod problem;
mod solution;

/// The native half of mcfsolve. Nothing here is public.
#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::electrical::{
        Factor, Oracle, Watch, edge_resistances, matrix_edges, read_network, reduce, resistances,
        solve_matrix, sparsify, write_network,
    };
    #[pymodule_export]
    use crate::files::{
        check_output, problem_from_json, problem_to_json, read_problem, write_problem,
        write_solution,
    };
    #[pymodule_export]
    use crate::kept::Solver;
    #[pymodule_export]
    use crate::model::with_model;
    #[pymodule_export]
    use crate::numbers::total;
    #[pymodule_export]
    use crate::problem::{Problem, match_rows, solve_batch};
    #[pymodule_export]
    use crate::solution::Solution;
}
