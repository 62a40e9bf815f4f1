//! The program, run as a user runs it.

mod audit;
mod behaviour;
mod census;
mod counts;
mod dimacs;
mod files;
mod pieces;
mod solve;
mod stored;
mod support;
mod tools;
mod within;
