//! Numbers that index a table, with a type of their own for each table.

/// Declares a `u32` newtype that indexes one kind of table, so that a state cannot be passed where
/// a production is wanted.
///
/// A newtype is a struct with one field. It costs nothing at run time, but the compiler keeps it
/// apart from every other type. This example declares `struct StateId(u32)`, with two methods:
///
/// ```
/// frontend_token::id_type! {
///     /// A state of an automaton.
///     pub struct StateId;
/// }
///
/// let names = ["start", "in a number"];
/// let state = StateId::new(1);
/// assert_eq!(names[state.index()], "in a number");
/// ```
#[macro_export]
macro_rules! id_type {
    // The pattern matches any doc comments, then `pub` or the like, then `struct Name;`.
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id of the entry at `index`.
            #[inline]
            $visibility const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position of this entry in its table.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
