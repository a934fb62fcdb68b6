//! Each writer, on the smallest document that shows one thing.

mod diagnostics;
mod documents;
mod dot;
mod html;
mod latex;
mod markdown;
mod outline;
mod svg;
mod text;
