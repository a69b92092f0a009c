//! The `koblenz` command.

fn main() -> std::process::ExitCode {
    koblenz::internal::cli::main()
}
