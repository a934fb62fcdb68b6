//! From a file's bytes to plain text, and the signs and words that every reader shares. Nothing here knows what a grammar is.
//!
//! | module | job |
//! | --- | --- |
//! | [`decode`] | bytes to text |
//! | [`printed`], [`latex_commands`] | what a line of Markdown, HTML or LaTeX prints |
//! | [`epsilon`] | the ways to write ε |
//! | [`words`], [`host`] | cutting a tool's file into words, and passing over the code in it |
//! | [`lines`], [`listed`] | the lines of a text, and lists of names in messages |

pub mod decode;
pub mod epsilon;
pub mod host;
pub mod latex_commands;
pub mod lines;
pub mod listed;
pub mod printed;
pub mod words;
