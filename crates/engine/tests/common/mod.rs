#![allow(dead_code, reason = "each test file uses a part")]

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

/// Ninety loans made by formula, so that R can make the same.
pub fn loans() -> String {
    let line = |i: usize| {
        let a = i * 7 % 23;
        format!(
            "{a},{},{},{},{}\n",
            i * i % 11,
            ["a", "b", "c"][i % 3],
            a + i % 5,
            u8::from(a + 3 * (i % 3) + i * 5 % 17 > 22)
        )
    };
    "a,b,g,c,y\n".to_string() + &(1..=90).map(line).collect::<String>()
}

#[track_caller]
pub fn close(found: impl Into<Option<f64>>, expected: f64) {
    let found = found.into().unwrap();
    assert!((found / expected - 1.0).abs() < 1e-7, "{found} is not {expected}");
}
