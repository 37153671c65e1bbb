//! The library as programs call it. One binary holds these, since each links all the fonts.

mod inputs;
mod interface;
mod limits;
mod properties;
