//! What is known so far, of a number or of work that may be asked for again.

use std::sync::{Mutex, PoisonError};

/// A value that is replaced by better ones through a shared reference. Every value that it ever
/// holds is true, so work that is abandoned leaves it valid.
#[derive(Default)]
pub struct Known<T>(Mutex<T>);

impl<T> Known<T> {
    pub fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    /// `work` must not come back to this value.
    pub fn with<U>(&self, work: impl FnOnce(&mut T) -> U) -> U {
        work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn set(&self, value: T) {
        self.with(|known| *known = value);
    }

    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.with(|known| known.clone())
    }
}
