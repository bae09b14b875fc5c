use ardoise_engine::fit::{Fit, Fitted};
use ardoise_engine::recipe::Recipe;
use ardoise_engine::{Data, Notice, Session, Task};

/// A session whose file 1 holds this text.
pub fn session(text: &str) -> Session {
    let mut session = Session::default();
    session.add_file(1, Box::new(text.as_bytes().to_vec()));
    session
}

pub fn fit(text: &str, recipe: Recipe) -> Result<Fitted, Notice> {
    Fit { data: Data::of(1), recipe }.run(&mut session(text))
}

/// A file in which each line appears the given number of times.
pub fn repeated(head: &str, lines: &[(&str, usize)]) -> String {
    lines.iter().fold(format!("{head}\n"), |text, (line, times)| text + &format!("{line}\n").repeat(*times))
}
