//! What pictures put where. Most are drawn 100 points square.

mod bitmaps;
mod broken;
mod cases;
mod emf;
mod pictures;
mod plus;
mod seen;
mod wmf;
