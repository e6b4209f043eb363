//! Signals and limits on memory. This is the command's only `unsafe` code.

#![allow(unsafe_code)]

#[cfg(unix)]
mod allocator;
pub mod cleanup;

/// Call it before threads start. glibc reserves 64 MiB of addresses for each thread's heap, which
/// is free unless `ulimit -v` counts them. Then all threads share one heap.
pub fn spare_addresses() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `limit` is two integers, for which zeros are valid, and it outlives the call.
    unsafe {
        let mut limit: libc::rlimit = std::mem::zeroed();
        if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0
            && limit.rlim_cur != libc::RLIM_INFINITY
        {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}
