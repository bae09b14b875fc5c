//! What a model’s variables do to a PD, and its further tests.
