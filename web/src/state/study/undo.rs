//! The values that a study has had, to go back and forth between.

/// How many steps can be undone.
const DEPTH: usize = 200;

#[derive(Default)]
pub struct Timeline<T> {
    past: Vec<T>,
    pub present: T,
    future: Vec<T>,
}

impl<T> Timeline<T> {
    pub fn starting_at(present: T) -> Self {
        Self { past: Vec::new(), present, future: Vec::new() }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Takes a step, after which nothing is left to redo.
    pub fn advance(&mut self, next: T) {
        if self.past.len() == DEPTH {
            self.past.remove(0);
        }
        self.past.push(std::mem::replace(&mut self.present, next));
        self.future.clear();
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.present, later));
        }
    }
}
