#[global_allocator]
static ALLOCATOR: rootscope::Recycling = rootscope::Recycling;

fn main() -> std::process::ExitCode {
    rootscope::main()
}
