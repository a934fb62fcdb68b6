//! The four constructions against their definitions, the textbook, and languages found by brute force.

// What the tests share.
mod case;
mod valid_items;

// The steps of the assignment.
mod canonical;
mod driver;
mod merging;
mod precedence;
mod states;

// The code that is given.
mod forking;
mod methods;
