//! The program, run as a user runs it.

mod audit;
mod behaviour;
mod cases;
mod census;
mod classes;
mod cliffs;
mod coq;
mod counts;
mod dimacs;
mod files;
mod isomorphism;
mod laws;
mod mace4;
mod manual;
mod pieces;
mod random;
mod sample;
mod solve;
mod spectrum;
mod stored;
mod support;
mod tools;
mod tptp;
mod unknowns;
mod warnings;
mod within;
