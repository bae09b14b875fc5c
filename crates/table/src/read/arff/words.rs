//! The words of one line of an ARFF file.

/// A line being read. `None` from any method means that it is malformed.
#[derive(Clone)]
pub(super) struct Words<'a>(pub &'a str);

pub(super) struct Word {
    pub text: String,
    pub quoted: bool,
}

impl Words<'_> {
    /// Whether only spaces and a comment are left.
    pub fn is_done(&self) -> bool {
        self.0.trim_start().chars().next().is_none_or(|next| next == '%')
    }

    /// Takes this sign if it comes next.
    pub fn accept(&mut self, sign: char) -> bool {
        let rest = self.0.trim_start().strip_prefix(sign);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    /// A keyword, a name or an index, which ends at a space unless it is quoted.
    pub fn name(&mut self) -> Option<String> {
        self.word(|c| c.is_whitespace() || c == '{').map(|word| word.text).filter(|name| !name.is_empty())
    }

    /// A value that may hold spaces without being quoted, as those of many published files do.
    pub fn value(&mut self) -> Option<Word> {
        self.word(|c| matches!(c, ',' | '}' | '\t'))
    }

    /// A value that ends at a space, as it does for Weka.
    pub fn short_value(&mut self) -> Option<Word> {
        self.word(|c| matches!(c, ',' | '}') || c.is_whitespace())
    }

    /// The values that come next, parted by commas or by the spaces that `value` stops at.
    pub fn values(&mut self, value: fn(&mut Self) -> Option<Word>) -> Option<Vec<Word>> {
        let mut values = vec![value(self)?];
        while self.accept(',') || (self.0.starts_with(char::is_whitespace) && self.has_value()) {
            values.push(value(self)?);
        }
        Some(values)
    }

    fn has_value(&self) -> bool {
        !self.is_done() && !self.0.trim_start().starts_with('}')
    }

    fn word(&mut self, ends: impl Fn(char) -> bool) -> Option<Word> {
        let line = self.0.trim_start();
        let Some(quote) = line.chars().next().filter(|c| matches!(c, '\'' | '"')) else {
            let (text, rest) = line.split_at(line.find(|c| ends(c) || c == '%').unwrap_or(line.len()));
            self.0 = rest;
            return Some(Word { text: text.trim_end().into(), quoted: false });
        };
        let mut chars = line[1..].chars();
        let mut text = String::new();
        loop {
            text.push(match chars.next()? {
                '\\' => match chars.next()? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    escaped => escaped,
                },
                closing if closing == quote => break,
                other => other,
            });
        }
        self.0 = chars.as_str();
        Some(Word { text, quoted: true })
    }
}
