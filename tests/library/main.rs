//! Tests of the public library, which also hold its surface in place.

mod repertoire;
mod signatures;
mod vectors;
