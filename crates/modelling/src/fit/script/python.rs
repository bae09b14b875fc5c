//! The script for Python.

use super::{Dialect, PREFACE, Script, list, numbers, quote};

const SPLINE: &str = r#"
def add_spline(name, k):
    """A restricted cubic spline, in Harrell's basis."""
    cube = [(x[name] - knot).clip(lower=0) ** 3 for knot in k]
    for j in range(len(k) - 2):
        tail = (cube[-2] * (k[-1] - k[j]) - cube[-1] * (k[-2] - k[j])) / (k[-1] - k[-2])
        x[name + "'" * (j + 1)] = (cube[j] - tail) / (k[-1] - k[0]) ** 2

"#;

const INTERACTION: &str = r#"
def interaction(firsts, seconds):
    return pd.DataFrame({f"{a}:{b}": x[a] * x[b] for b in seconds for a in firsts})

"#;

const CLUSTERS: &str = "\
# A blank is a cluster of its own.
groups, names = pd.factorize(pd.Series([code if code >= 0 else -1 - row for row, code in enumerate(codes)]))
clusters = dict(groups=groups, use_correction=False, scaling_factor=len(names) / (len(names) - 1))
";

impl Script {
    /// The script for statsmodels, reading the file of this name.
    pub fn python(&self, file: &str) -> String {
        let file = quote(file);
        let skip = self.reading.skip;
        let outcome = quote(&self.outcome);
        let categories = self.variables.iter().filter(|(_, levels)| !levels.is_empty());
        let texts = list(categories.clone().map(|(name, _)| name).chain([&self.outcome]));
        let common = format!(
            "skiprows={skip},\n    keep_default_na=False, na_values=[{}],\n    dtype=dict.fromkeys([{texts}], str)",
            list(&self.missing)
        );
        let read = match self.dialect() {
            Some(Dialect { separator, decimal, encoding }) => {
                format!(
                    "read_csv({file}, sep={}, decimal=\"{decimal}\", encoding=\"{encoding}\", {common})",
                    separator.unwrap_or("r\"\\s+\"".into())
                )
            }
            None => format!("read_excel({file}, sheet_name={}, {common})", list(&self.reading.sheet)),
        };
        let known = list(self.values.iter().flatten());
        let bad = list(&self.values[0]);
        let complete = list(&self.complete);
        let mut script = format!("{PREFACE}import pandas as pd\nimport statsmodels.api as sm\n\nd = pd.{read}\n");
        script += &format!(
            "d = d[d[{outcome}].isin([{known}])].dropna(subset=[{complete}])\nx = d[[{}]].copy()\n",
            list(self.variables.iter().map(|(name, _)| name))
        );
        for (name, levels) in categories {
            script += &format!("x[{0}] = pd.Categorical(x[{0}], [{1}])\n", quote(name), list(levels));
        }
        // statsmodels' clustered errors mishandle `freq_weights`. These give the same estimates.
        let kind = if self.cluster.is_some() { "var" } else { "freq" };
        let weights =
            self.weight.as_ref().map(|name| format!(", {kind}_weights=d[{}]", quote(name))).unwrap_or_default();
        let link = if self.probit { "Probit" } else { "Logit" };
        script += "x = sm.add_constant(pd.get_dummies(x, drop_first=True, prefix_sep=\"=\").astype(float), has_constant=\"add\")\n";
        script += &self.python_terms();
        script += &format!("family = sm.families.Binomial(sm.families.links.{link}())\n");
        let errors = match &self.cluster {
            Some(name) => {
                script += &format!("codes, _ = pd.factorize(d[{}])\n{CLUSTERS}", quote(name));
                ", cov_type=\"cluster\", cov_kwds=clusters"
            }
            None if self.robust => ", cov_type=\"HC0\"",
            None => "",
        };
        // For a probit, a sandwich would otherwise rest on the observed information, and not the expected.
        let scoring = if self.probit && !errors.is_empty() { ", method=\"newton\", optim_hessian=\"eim\"" } else { "" };
        script +=
            &format!("m = sm.GLM(d[{outcome}].isin([{bad}]), x, family{weights}).fit(tol=1e-12{scoring}{errors})\n");
        script + "print(m.summary())\n"
    }

    /// The lines that add splines, squares and interactions to `x`.
    fn python_terms(&self) -> String {
        let mut lines = String::new();
        if !self.splines.is_empty() {
            lines += SPLINE;
        }
        for (name, knots) in &self.splines {
            lines += &format!("add_spline({}, [{}])\n", quote(name), numbers(knots));
        }
        for name in &self.squares {
            lines += &format!("x[{}] = x[{}] ** 2\n", quote(&format!("{name}^2")), quote(name));
        }
        if !self.interactions.is_empty() {
            lines += INTERACTION;
        }
        for [first, second] in &self.interactions {
            lines += &format!("x = x.join(interaction([{}], [{}]))\n", list(&first.terms), list(&second.terms));
        }
        // R sets these aside by itself, but statsmodels would share an effect among them.
        if !self.aliased.is_empty() {
            lines += &format!("x = x.drop(columns=[{}])\n", list(&self.aliased));
        }
        lines
    }
}
