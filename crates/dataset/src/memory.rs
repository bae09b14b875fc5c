//! Answers that are slow to work out, and that several tasks need.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// The last answer to each type of question. The question holds every choice, so an answer is never out of date.
#[derive(Default)]
pub struct Memory(RefCell<Vec<Box<dyn Any>>>);

impl Memory {
    /// The answer kept for this very question, or else the one that `work` gives. A refusal is not kept.
    pub fn recall<Question: Clone + PartialEq + 'static, Answer: 'static, Error>(
        &self,
        question: &Question,
        work: impl FnOnce() -> Result<Answer, Error>,
    ) -> Result<Rc<Answer>, Error> {
        let mut kept = self.0.borrow_mut();
        let last = kept.iter().find_map(|entry| entry.downcast_ref::<(Question, Rc<Answer>)>());
        if let Some((_, answer)) = last.filter(|(asked, _)| asked == question) {
            return Ok(answer.clone());
        }
        kept.retain(|entry| !entry.is::<(Question, Rc<Answer>)>());
        // The work may have questions of its own.
        drop(kept);
        let answer = Rc::new(work()?);
        self.0.borrow_mut().push(Box::new((question.clone(), answer.clone())));
        Ok(answer)
    }
}
