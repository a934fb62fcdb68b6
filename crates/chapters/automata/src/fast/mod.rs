//! The same automata as the book's constructions give, sooner. Property tests hold each pair equal.
//!
//! | the book's | here | with |
//! | --- | --- | --- |
//! | `subset.rs` | `kernels.rs`, for Thompson's NFAs | `class_edges.rs` |
//! | `minimise.rs` | `hopcroft.rs` | `partition.rs` |

mod class_edges;
mod hopcroft;
mod kernels;
mod partition;

pub use hopcroft::MinimiseStep;
