//! Asking for memory in a way that can be refused.

use crate::Error;

/// Asks once for all that a job will allocate, and gives it back untouched.
///
/// A refusal is then an error before the work starts, and not an abort in the middle of it.
pub fn require(bytes: u64) -> Result<(), Error> {
    /// Below this, asking would cost short words more than it could save.
    const WORTH_ASKING: u64 = 1 << 20;
    if bytes < WORTH_ASKING {
        return Ok(());
    }
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|size| probe.try_reserve_exact(size).is_ok());
    // The optimiser may drop an allocation that nothing reads, and call it a success.
    std::hint::black_box(&probe);
    granted.then_some(()).ok_or(Error::OutOfMemory { bytes })
}
