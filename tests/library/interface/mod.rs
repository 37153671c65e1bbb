//! The library's public items, each with its exact type and traits. If this does not compile, a
//! user's program may not either: add lines, and never change or remove one.
#![allow(clippy::type_complexity, reason = "each signature is written out whole, to pin it")]

/// Asserts that a type has these traits, and can move between threads.
macro_rules! traits {
    ($($type:ty: $($bound:path),*;)*) => {$(
        const _: () = {
            const fn has<T: Send + Unpin + 'static $(+ $bound)*>() {}
            has::<$type>()
        };
    )*};
}

/// Asserts that fields can be set, and have exactly these types.
macro_rules! fields {
    ($($type:ty { $($field:ident: $kind:ty),* $(,)? })*) => {$(
        const _: fn(&mut $type) = |value| {
            $(let _: *mut $kind = &raw mut value.$field;)*
        };
    )*};
}

/// Asserts the types of functions, constants and variants.
macro_rules! items {
    ($($kind:ty = $($item:expr),+;)*) => {$($(const _: $kind = $item;)+)*};
}

mod added;
mod first_release;

use std::{
    fmt::Debug,
    hash::Hash,
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

/// Short names for the usual sets of traits.
macro_rules! sets {
    ($($name:ident = $($bound:path),*;)*) => {$(
        trait $name {}
        impl<T: $($bound +)*> $name for T {}
    )*};
}

sets! {
    Plain = Debug, Clone, Sync, UnwindSafe, RefUnwindSafe;
    Value = Plain, Eq;
    Small = Value, Copy;
    Key = Small, Hash;
    Parsed = FromStr<Err = rtf2pdf::InvalidValue>;
}

#[test]
fn every_exported_name_is_pinned() {
    let pinned = [include_str!("first_release.rs"), include_str!("added.rs")].concat();
    let root = include_str!("../../../crates/rtf2pdf/src/lib.rs");
    let exports = root.split("pub use").skip(1).filter_map(|rest| rest.split(';').next());
    let words = |text: &'_ str| -> Vec<String> {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect()
    };
    let names = exports.flat_map(|list| words(list.split_once("::").unwrap().1));
    let pinned = words(&pinned);
    assert_eq!(names.filter(|name| !pinned.contains(name)).collect::<Vec<_>>(), [""; 0]);
}
