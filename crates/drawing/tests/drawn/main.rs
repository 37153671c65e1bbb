//! What shapes put where.

mod effects;
mod shapes;
