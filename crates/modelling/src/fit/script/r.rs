//! The script for R.

use super::{Dialect, PREFACE, Script, list, numbers, quote};

/// The same basis as `rms::rcs`, which need not then be installed.
const SPLINE: &str = r#"# A restricted cubic spline, in Harrell's basis.
rcs <- function(v, k) {
  n <- length(k)
  cube <- function(j) pmax(v - k[j], 0)^3
  bend <- function(j) cube(j) - (cube(n - 1) * (k[n] - k[j]) - cube(n) * (k[n - 1] - k[j])) / (k[n] - k[n - 1])
  basis <- cbind(v, sapply(seq_len(n - 2), bend) / (k[n] - k[1])^2)
  colnames(basis) <- strrep("'", 0:(n - 2))
  basis
}
"#;

const CLUSTERS: &str = "g <- ifelse(is.na(g), -seq_along(g), match(g, g)) # A blank is a cluster of its own.\n";

/// A column's name inside a formula, whatever the user's text holds.
fn symbol(name: &str) -> String {
    let escape = |c: char| match c {
        '`' | '\\' => format!("\\{c}"),
        _ if c.is_ascii_control() => format!("\\x{:02x}", u32::from(c)),
        _ => c.into(),
    };
    format!("`{}`", name.chars().map(escape).collect::<String>())
}

impl Script {
    /// The script for R's `glm`, reading the file of this name.
    pub fn r(&self, file: &str) -> String {
        let file = quote(file);
        let skip = self.reading.skip;
        let missing = list(&self.missing);
        let outcome = quote(&self.outcome);
        let read = match self.dialect() {
            Some(Dialect { separator, decimal, encoding }) => format!(
                "read.csv({file}, sep = {}, dec = \"{decimal}\", skip = {skip}, fileEncoding = \"{}\",\n  \
                 check.names = FALSE, strip.white = TRUE, na.strings = c({missing}))",
                separator.unwrap_or("\"\"".into()),
                encoding.replace("UTF-8", "UTF-8-BOM"),
            ),
            None => format!(
                "as.data.frame(readxl::read_excel({file}, sheet = {}, skip = {skip}, na = c({missing})))",
                list(&self.reading.sheet)
            ),
        };
        let known = list(self.values.iter().flatten());
        let bad = list(&self.values[0]);
        let complete = list(&self.complete);
        let mut script = format!(
            "{PREFACE}d <- {read}\nd <- d[d[[{outcome}]] %in% c({known}) & complete.cases(d[c({complete})]), ]\n"
        );
        script += &format!("x <- d[c({})]\n", list(self.variables.iter().map(|(name, _)| name)));
        for (name, levels) in self.variables.iter().filter(|(_, levels)| !levels.is_empty()) {
            script += &format!("x[[{0}]] <- factor(x[[{0}]], levels = c({1}))\n", quote(name), list(levels));
        }
        if !self.splines.is_empty() {
            script += SPLINE;
        }
        for (name, knots) in &self.splines {
            script += &format!("x[[{0}]] <- rcs(x[[{0}]], c({1}))\n", quote(name), numbers(knots));
        }
        let terms = self.r_terms();
        let weights = self.weight.as_ref().map(|name| format!(", weights = d[[{}]]", quote(name))).unwrap_or_default();
        let link = if self.probit { "probit" } else { "logit" };
        script += &format!(".default <- d[[{outcome}]] %in% c({bad})\n");
        script += &format!("m <- glm(.default ~ .{terms}, binomial(\"{link}\"), x{weights}, epsilon = 1e-12)\n");
        script + &self.r_summary()
    }

    /// What the formula adds to the variables.
    fn r_terms(&self) -> String {
        let squares = self.squares.iter().map(|name| format!(" + I({}^2)", symbol(name)));
        let interactions = self.interactions.iter();
        let interactions =
            interactions.map(|[first, second]| format!(" + {}:{}", symbol(&first.variable), symbol(&second.variable)));
        squares.chain(interactions).collect()
    }

    fn r_summary(&self) -> String {
        let with = |covariance: &str| format!("lmtest::coeftest(m, {covariance})\n");
        match &self.cluster {
            Some(name) => {
                let groups = format!("g <- d[[{}]]\n{CLUSTERS}", quote(name));
                groups + &with("sandwich::vcovCL(m, g, type = \"HC0\")")
            }
            // `vcovHC` would take the frequencies for sampling weights.
            None if self.robust && self.weight.is_some() => {
                with("vcov(m) %*% crossprod(sandwich::estfun(m) / sqrt(weights(m))) %*% vcov(m)")
            }
            None if self.robust => with("sandwich::vcovHC(m, \"HC0\")"),
            None => "summary(m)\n".into(),
        }
    }
}
