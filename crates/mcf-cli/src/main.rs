//! The `mcf` process: its allocator, and the call of the command.

mod memory;

fn main() -> std::process::ExitCode {
    memory::prepare_heap();
    mcf_cli::run()
}
