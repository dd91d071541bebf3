//! Every method, held to known answers and to a plain reference solver.

mod case;
mod choice;
mod corpus;
mod cuts;
mod families;
mod kept;
mod models;
mod properties;
mod reference;
mod starts;
mod stopping;
