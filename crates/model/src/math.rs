//! Equations.

#[derive(Debug, Clone)]
pub struct Math {
    /// Set on a line of its own, in the larger display style.
    pub display: bool,
}
