//! Results go to standard output; warnings, refusals and progress to standard error.

use std::cell::RefCell;
use std::io::{self, Write};

use ardoise_engine::findings::{Block, Figure, Findings};
use ardoise_engine::{Fix, Notice, Session};
use ardoise_text::{Grid, Lang, Text, tr};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::Value;
use unicode_width::UnicodeWidthStr;

pub struct Output {
    pub lang: Lang,
    pub json: bool,
    /// Warnings about the command line, which go out with the first others.
    pub idle: RefCell<Vec<Notice>>,
    /// The options of the command at work. A fix that needs another is not offered.
    pub options: Vec<String>,
    bar: ProgressBar,
}

impl Output {
    pub fn new(lang: Lang, json: bool, session: &mut Session) -> Self {
        let style = ProgressStyle::with_template("{msg} {bar:30} {percent}%").expect("the template is valid");
        let bar = ProgressBar::new(100).with_style(style);
        let shown = bar.clone();
        session.on_progress(move |progress| {
            if shown.elapsed().as_millis() > 200 {
                shown.set_message(progress.phase.name(lang));
                shown.set_position((progress.share * 100.0) as u64);
            }
        });
        Self { lang, json, idle: RefCell::default(), options: Vec::new(), bar }
    }

    /// Prints a report as JSON, or else the paragraphs that `readable` writes.
    pub fn report(
        &self,
        report: &impl Serialize,
        warnings: &[Notice],
        readable: impl FnOnce(Lang) -> Vec<String>,
    ) -> Result<(), Notice> {
        if self.json {
            return self.json(report, warnings);
        }
        self.warn(warnings);
        self.print(readable(self.lang).join("\n").as_bytes())
    }

    /// Prints all but the charts.
    pub fn findings(&self, findings: &Findings) -> Result<(), Notice> {
        let figure = |figure: &Figure| {
            printable(&format!("{} = {} ({})", figure.name, figure.value, figure.remark)).replace(" ()", "") + "\n"
        };
        let paragraphs = findings.blocks.iter().filter_map(|block| match block {
            Block::Lead(text) | Block::Note(text) | Block::Prompt(text) => Some(printable(text) + "\n"),
            Block::Figures(figures) => Some(figures.iter().map(figure).collect()),
            Block::Table(grid, _) => Some(table(grid, self.lang)),
            Block::Chart(..) => None,
        });
        self.warn(&findings.warnings);
        self.print(paragraphs.collect::<Vec<_>>().join("\n").as_bytes())
    }

    pub fn json(&self, report: &impl Serialize, warnings: &[Notice]) -> Result<(), Notice> {
        let warnings = [warnings, &self.idle.take()].concat();
        self.warn(&warnings);
        let mut value = serde_json::to_value(report).expect("reports are plain data");
        in_one_language(&mut value, self.lang);
        if let Value::Object(fields) = &mut value {
            fields.shift_remove("preview");
            let plain = |warning: &Notice| serde_json::json!({ "code": warning.code, "message": warning.message.get(self.lang) });
            fields.insert("warnings".into(), warnings.iter().map(plain).collect());
        }
        self.print(format!("{value:#}\n").as_bytes())
    }

    pub fn warn(&self, warnings: &[Notice]) {
        self.bar.finish_and_clear();
        for warning in warnings.iter().chain(&self.idle.take()) {
            eprintln!("{} {}", self.lang.pick("warning:", "attention :"), warning.message.get(self.lang));
            self.advise(warning);
        }
    }

    pub fn print(&self, bytes: &[u8]) -> Result<(), Notice> {
        match io::stdout().write_all(bytes) {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable("stdout", &error)),
            _ => Ok(()),
        }
    }

    pub fn refuse(&self, refusal: &Notice) {
        self.bar.finish_and_clear();
        eprintln!("{} {}", self.lang.pick("error:", "erreur :"), refusal.message.get(self.lang));
        self.advise(refusal);
    }

    fn advise(&self, notice: &Notice) {
        for fix in &notice.fixes {
            let option = option(fix);
            if self.options.iter().any(|known| option.split(' ').next() == Some(known)) {
                eprintln!("  {} → {}", printable(&fix.label(self.lang)), printable(&option));
            }
        }
    }
}

/// Reports carry each text in both languages; a program asked for one.
fn in_one_language(value: &mut Value, lang: Lang) {
    match value {
        Value::Object(fields) if fields.keys().eq(["en", "fr"]) => *value = fields[lang.tag()].take(),
        Value::Object(fields) => fields.values_mut().for_each(|field| in_one_language(field, lang)),
        Value::Array(items) => items.iter_mut().for_each(|item| in_one_language(item, lang)),
        _ => {}
    }
}

pub fn unwritable(place: &str, error: &dyn std::fmt::Display) -> Notice {
    Notice::new(
        "unwritable",
        Text::both(|lang| {
            tr!(lang, "Cannot write to {place}: {error}.", "Écriture impossible dans {place} : {error}.")
        }),
    )
}

/// The options that apply a fix.
fn option(fix: &Fix) -> String {
    let each = |flag: &str, values: Vec<String>| {
        values.iter().map(|value| format!("{flag} '{}'", value.replace('\'', "'\\''"))).collect::<Vec<_>>().join(" ")
    };
    match fix {
        Fix::Unit(field, unit) => format!("--unit {}={}", field.key(), unit.key()),
        Fix::Impute => "--missing impute".into(),
        Fix::KeepLabel(text) => each("--not-na", vec![text.clone()]),
        Fix::LeaveOutLevels(columns) => {
            let pairs =
                columns.iter().flat_map(|(column, levels)| levels.iter().map(move |level| format!("{column}={level}")));
            each("--na-in", pairs.collect())
        }
        Fix::Reference { column, level } => each("--reference", vec![format!("{column}={level}")]),
        Fix::FlagBlanks => "--missing flag".into(),
        Fix::OwnBin { column, value } => each("--special", vec![format!("{column}={value}")]),
        Fix::All(fixes) => fixes.iter().map(option).collect::<Vec<_>>().join(" "),
        Fix::Firth => "--firth".into(),
        Fix::SkipRagged => "--skip-ragged".into(),
        Fix::DeclareMissing { column, texts } => {
            each("--na-in", texts.iter().map(|text| format!("{column}={text}")).collect())
        }
        Fix::SetKind { column, kind } => {
            each("--kind", vec![format!("{column}={}", kind.name(Lang::En).to_lowercase())])
        }
        Fix::LeaveOut(names) => each("--exclude", vec![names.join(",")]),
        Fix::Sound(values) => each("--good", values.clone()),
        Fix::Cohorts(months) => format!("--cohorts {months}"),
        Fix::MigrateByCohorts => "ardoise migrate --cohorts 12".into(),
        Fix::Withdrawn(states) => each("--withdrawn", states.clone()),
        Fix::AlsoDefault(states) => each("--bad", states.clone()),
        Fix::Rescale => "--rescale".into(),
    }
}

/// A user's text must not move the cursor or recolour the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn table(grid: &Grid, lang: Lang) -> String {
    let head = grid.head.iter().map(|heading| printable(heading)).collect();
    let body = grid.rows.iter().map(|row| row.iter().map(|cell| printable(&cell.show(lang))).collect());
    let mut lines: Vec<Vec<String>> = [head].into_iter().chain(body).collect();
    for column in 0..grid.head.len() {
        let width = lines.iter().map(|line| line[column].width()).max().unwrap_or(0);
        let numeric = grid.is_numeric(column);
        for cell in lines.iter_mut().map(|line| &mut line[column]) {
            cell.insert_str(if numeric { 0 } else { cell.len() }, &" ".repeat(width - cell.width()));
        }
    }
    lines
        .iter()
        .fold(format!("{}\n", printable(&grid.title)), |text, line| text + "  " + line.join("  ").trim_end() + "\n")
}
