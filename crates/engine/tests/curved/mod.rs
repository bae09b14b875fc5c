//! Loans whose risk is a curve in `a`, made by formula so that R can make the same:
//!
//! ```r
//! i <- 1:240; a <- (i * 7) %% 23 + 1; b <- (i * i) %% 11; g <- c("a", "b", "c")[i %% 3 + 1]; k <- i %% 40
//! y <- as.integer((a - 12)^2 / 8 + a * (i %% 3) / 3 + b + (i * 37) %% 29 > 30)
//! straight <- glm(y ~ a + b + g, binomial, control = glm.control(1e-14))
//! compound <- update(straight, . ~ . + I(a^2) + b:g)
//! ```

use ardoise_engine::recipe::{Addition, Recipe};

/// The file's lines, without its heading.
pub fn lines() -> Vec<String> {
    let line = |i: i32| {
        let a = i * 7 % 23 + 1;
        let b = i * i % 11;
        let risk =
            f64::from((a - 12).pow(2)) / 8.0 + f64::from(a * (i % 3)) / 3.0 + f64::from(b) + f64::from(i * 37 % 29);
        format!("{a},{b},{},{},{}", ["a", "b", "c"][i as usize % 3], i % 40, u8::from(risk > 30.0))
    };
    (1..=240).map(line).collect()
}

pub fn file() -> String {
    format!("a,b,g,k,y\n{}\n", lines().join("\n"))
}

pub fn straight() -> Recipe {
    Recipe { predictors: Some(["a", "b", "g"].map(String::from).into()), ..Recipe::new("y", "1") }
}

pub fn compound() -> Recipe {
    Recipe { terms: vec![Addition::Square("a".into()), Addition::Interaction("b".into(), "g".into())], ..straight() }
}
