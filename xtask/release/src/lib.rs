//! A program written against a release keeps working.
//!
//! `programs/` holds the examples of release 0.1.0 and the Rust blocks of its manual, verbatim.
//! Never edit them: if one fails, mend the crate that broke it.
//!
//! They run as doctests, which `rustfmt` and `clippy` leave alone and which may use deprecated names.
#![cfg(doctest)]

macro_rules! programs {
    ($($name:ident),*) => {$(
        #[doc = concat!("```\n", include_str!(concat!("../programs/", stringify!($name), ".rs")), "```")]
        mod $name {}
    )*};
}

programs!(blend, crack, dynamic_flow, heat, overload, supply_chain, trap, trending);

#[doc = include_str!("../programs/snippets.md")]
mod snippets {}
