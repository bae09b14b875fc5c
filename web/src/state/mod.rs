//! What the user is working on, and every change that can be made to it. It holds no markup.

pub mod store;
