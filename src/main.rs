fn main() -> std::process::ExitCode {
    rootscope::main()
}
