//! Schur complements, electrical flows, effective resistances and sparsifiers.
