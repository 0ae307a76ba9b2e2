//! Each kind of damage to bytes, defined once for `detect` and `diagnose`.
