//! The sheet of steps, one a row. An error stands for a blank, and spreads as a blank does in Ardoise.

use ardoise_credit::bins::{Bins, code_name, range_name};
use ardoise_credit::formula::{Node, Operation};
use ardoise_credit::model::{Calibration, Input, Link};
use ardoise_credit::scale::{End, Measure};
use ardoise_text::{Cell, Lang, tr};
use rust_xlsxwriter::Worksheet;

use super::form::{self, Figure, Read, Results};
use super::tables::{Tables, figure};
use super::{heading, new_sheet, sheet_names};
use crate::Refusal;
use crate::notation::{self, Notation};
use crate::plan::{self, Award, Definition, Lookup, Part, Plan, Risk};

/// Excel's limits on a formula's length and nesting.
const LONGEST_FORMULA: usize = 8192;
const NOTATION: Notation = Notation { real, operation, longest: LONGEST_FORMULA };
const DEEPEST: usize = 64;

struct Writer<'a> {
    plan: &'a Plan<'a>,
    tables: &'a mut Tables,
    lang: Lang,
    sheet: Worksheet,
    rows: u32,
    inputs: Vec<Read>,
    numbers: Vec<String>,
}

pub fn write(plan: &Plan, tables: &mut Tables, lang: Lang) -> Result<(Worksheet, Results), Refusal> {
    let mut sheet = new_sheet(sheet_names(lang).calculation, &[38.0, 30.0, 22.0])?;
    let value = lang.pick("Value (#N/A: blank)", "Valeur (#N/A : vide)");
    heading(&mut sheet, 0, &["Variable", lang.pick("Step", "Étape"), value], 2..3)?;
    let mut writer = Writer { plan, tables, lang, sheet, rows: 1, inputs: Vec::new(), numbers: Vec::new() };
    (0..plan.model.inputs.len()).try_for_each(|place| writer.read(place))?;
    for (name, definition) in &plan.numbers {
        let cell = writer.number(name, definition)?;
        writer.numbers.push(cell);
    }
    let figures = writer.figures()?;
    let scopes = plan.scopes.iter().map(|&scope| writer.numbers[scope].clone()).collect();
    Ok((writer.sheet, Results { inputs: writer.inputs, figures, scopes }))
}

fn real(value: f64) -> String {
    let digits = format!("{value:?}").trim_end_matches(".0").to_uppercase();
    if value < 0.0 { format!("({digits})") } else { digits }
}

fn real_or_blank(value: Option<f64>) -> String {
    value.map_or("NA()".into(), real)
}

fn depth(formula: &str) -> usize {
    let opened = formula.chars().scan(0, |depth, c| {
        *depth = *depth + usize::from(c == '(') - usize::from(c == ')');
        Some(*depth)
    });
    opened.max().unwrap_or(0)
}

impl Writer<'_> {
    /// Adds a row, and returns its cell.
    fn add(&mut self, name: &str, [en, fr]: [&str; 2], formula: String) -> Result<String, Refusal> {
        if depth(&formula) > DEEPEST {
            return Err(Refusal::TooLong(name.into()));
        }
        let row = self.rows;
        let formula = notation::within(formula, LONGEST_FORMULA, name)?;
        self.sheet.write_string(row, 0, self.plan.model.label(name, self.lang))?;
        self.sheet.write_string(row, 1, self.lang.pick(en, fr))?.write_formula(row, 2, formula.as_str())?;
        self.rows += 1;
        Ok(format!("{}!$C${}", sheet_names(self.lang).calculation, self.rows))
    }

    /// An answer's text without outer spaces. `TRIM` would also close up inner ones.
    fn trimmed(&self, place: usize) -> String {
        let cell = form::answer(place, self.lang);
        let ending = format!("RIGHT(TRIM({cell}))");
        let times = format!("LEN({cell})-LEN(SUBSTITUTE({cell},{ending},\"\"))");
        let last = format!("FIND(CHAR(1),SUBSTITUTE({cell},{ending},CHAR(1),{times}))");
        format!("IF(TRIM({cell})=\"\",\"\",MID(LEFT({cell},{last}),FIND(LEFT(TRIM({cell})),{cell}),LEN({cell})))")
    }

    fn read(&mut self, place: usize) -> Result<(), Refusal> {
        let input = &self.plan.model.inputs[place];
        let answer = form::answer(place, self.lang);
        let usual = plan::blank_texts(&Input::default());
        let text = format!("UPPER(TRIM({answer}))");
        let mut tests = vec![format!("OR({text}={{\"{}\"}})", usual.join("\",\""))];
        if !input.missing.is_empty() {
            let texts = input.missing.iter().map(|code| Cell::Text(code.to_uppercase()));
            let codes = texts.chain(plan::blank_numbers(input).into_iter().map(figure)).map(|code| vec![code]);
            let title = tr!(self.lang, "Blank codes of ", "Codes de vide de ") + input.label(self.lang);
            tests.push(format!("{}>0", self.tables.add(&[&title], codes.collect())?.rank_of(&text)));
        }
        let is_blank = self.add(&input.name, ["is blank", "est vide"], format!("OR({})", tests.join(",")))?;
        // A category's test is set once its table is written.
        let is_read = if input.levels.is_empty() { format!("ISNUMBER({answer})") } else { "TRUE".into() };
        self.inputs.push(Read { is_blank, is_read });
        Ok(())
    }

    fn number(&mut self, name: &str, definition: &Definition) -> Result<String, Refusal> {
        let (step, formula) = match definition {
            Definition::Input(place) => {
                let Read { is_blank, is_read } = &self.inputs[*place];
                let answer = form::answer(*place, self.lang);
                (["as typed", "telle que saisie"], format!("IF(AND({is_read},NOT({is_blank})),{answer},NA())"))
            }
            Definition::Formula(node, variables) => {
                (["computed", "calculée"], NOTATION.write(node, &|place| self.numbers[variables[place]].clone(), name)?)
            }
            Definition::Indicator(lookup) => {
                let (_, formula) = self.lookup(name, self.lang.pick("Value", "Valeur"), lookup)?;
                (["1 if so, else 0", "1 si oui, sinon 0"], formula)
            }
            Definition::Fill(before, with) => {
                (["blank filled", "vide comblé"], format!("IFERROR({},{})", self.numbers[*before], real(*with)))
            }
            Definition::Cap(before, [low, high]) => {
                (["capped", "bornée"], format!("MIN(MAX({},{}),{})", self.numbers[*before], real(*low), real(*high)))
            }
        };
        self.add(name, step, formula)
    }

    /// What a number that is not blank adds.
    fn bins(&mut self, label: &str, number: &str, bins: &Bins) -> Result<String, Refusal> {
        let lang = self.lang;
        let adds = self.lang.pick("Adds", "Ajoute");
        let range = |(place, &value): (usize, &f64)| {
            let start = bins.edges[..place].last().copied().map_or(Cell::Empty, figure);
            vec![Cell::Text(range_name(&bins.edges, place, bins.whole, lang)), figure(value), start]
        };
        let head = [label, adds, lang.pick("From", "À partir de")];
        let ranges = self.tables.add(&head, bins.values.iter().enumerate().map(range).collect())?;
        let in_range = ranges.in_range('C', "<=", number, 'B');
        if bins.special.is_empty() {
            return Ok(in_range);
        }
        let code = |&(code, value): &(f64, f64)| vec![Cell::Text(code_name(code, lang)), figure(value), figure(code)];
        let special = self.tables.add(&[label, adds, "Code"], bins.special.iter().map(code).collect())?;
        Ok(format!("IFERROR(INDEX({},MATCH({number},{},0)),{in_range})", special.column('B'), special.column('C')))
    }

    /// The formula of a term. Its own rows, if it needs any, come first.
    fn part(&mut self, name: &str, part: &Part) -> Result<String, Refusal> {
        let lang = self.lang;
        let label = self.plan.model.label(name, self.lang);
        let adds = lang.pick("Adds", "Ajoute");
        Ok(match part {
            Part::Slope { number, coefficient, blank } => {
                let row = vec![Cell::Text(tr!(lang, "per unit", "par unité")), figure(*coefficient)];
                let slope = self.tables.add(&[label, adds], vec![row])?.cell('B', 0);
                format!("IFERROR({slope}*{},{})", self.numbers[*number], real_or_blank(*blank))
            }
            Part::Bins { number, bins, blank } => {
                let number = self.numbers[*number].clone();
                format!("IF(ISERROR({number}),{},{})", real_or_blank(*blank), self.bins(label, &number, bins)?)
            }
            Part::Lookup(lookup) => {
                let (rank, formula) = self.lookup(name, adds, lookup)?;
                self.inputs[lookup.input].is_read = format!("{rank}>0");
                formula
            }
        })
    }

    /// The cell of an answer's row in a new table, whose figures are headed `heading`, and the formula of its figure.
    fn lookup(&mut self, name: &str, heading: &str, lookup: &Lookup) -> Result<(String, String), Refusal> {
        let cases = lookup.cases.iter();
        let rows = cases.flat_map(|(texts, value)| texts.iter().map(|text| vec![Cell::text(text), figure(*value)]));
        let table = self.tables.add(&[self.plan.model.label(name, self.lang), heading], rows.collect())?;
        let text = self.add(name, ["as typed", "telle que saisie"], self.trimmed(lookup.input))?;
        let rank = self.add(name, ["row in its table", "ligne de sa table"], table.rank_of(&text))?;
        let is_blank = &self.inputs[lookup.input].is_blank;
        let blank = real_or_blank(lookup.blank);
        let formula = format!("IF({rank}>0,INDEX({},{rank}),IF({is_blank},{blank},NA()))", table.column('B'));
        Ok((rank, formula))
    }

    fn score(&mut self) -> Result<String, Refusal> {
        let plan = self.plan;
        let parts = plan.parts.iter().map(|(name, part)| self.part(name, part)).collect::<Result<Vec<_>, _>>()?;
        let adds = ["adds to the score", "ajoute au score"];
        let first = self.rows + 1;
        self.add(self.lang.pick("Constant", "Constante"), adds, real(plan.model.score.intercept))?;
        for ((name, _), formula) in plan.parts.iter().zip(parts) {
            self.add(name, adds, formula)?;
        }
        let last = self.rows;
        // An answer that cannot be read is no blank, and must not be filled like one.
        for (place, input) in plan.model.inputs.iter().enumerate() {
            let Read { is_blank, is_read } = &self.inputs[place];
            self.add(&input.name, ["can be read", "est lisible"], format!("OR({is_blank},{is_read})"))?;
        }
        let formula = format!("IF(AND(C{}:C{}),SUM(C{first}:C{last}),NA())", last + 1, self.rows);
        self.add("Score", ["sum", "somme"], formula)
    }

    fn pd(&mut self, score: &str, link: Link) -> Result<String, Refusal> {
        let Risk { slope, origin } = self.plan.risk();
        let risk = self.add(
            "Score",
            ["on the link’s scale", "à l’échelle du lien"],
            format!("{}*({score}-{})", real(slope), real(origin)),
        )?;
        let logistic = |odds: &str| format!("1/(1+EXP(MIN(-({odds}),700)))");
        let [plain, odds] = match link {
            Link::Logit => [logistic(&risk), risk],
            Link::Probit => [
                format!("NORMSDIST({risk})"),
                format!("LN(MAX(NORMSDIST({risk}),1E-300)/MAX(NORMSDIST(-{risk}),1E-300))"),
            ],
        };
        let pd = self.add("PD", ["computed", "calculée"], plain)?;
        let calibrated = match &self.plan.model.score.calibration {
            None => return Ok(pd),
            Some(Calibration::Linear([shift, slope])) => logistic(&format!("{}+{}*{odds}", real(*shift), real(*slope))),
            Some(Calibration::Curve(points)) => {
                let head = self
                    .lang
                    .pick(["PD from", "Becomes", "Rise", "Over"], ["PD à partir de", "Devient", "Hausse", "Sur"]);
                let rows = plan::pieces(points)
                    .into_iter()
                    .map(|piece| [piece.from, piece.level, piece.rise, piece.run].map(figure).into());
                let table = self.tables.add(&head, rows.collect())?;
                let [from, level, rise, run] =
                    ['A', 'B', 'C', 'D'].map(|column| table.in_range('A', "<=", &pd, column));
                format!("{level}+{rise}*({pd}-{from})/{run}")
            }
        };
        self.add("PD", ["calibrated", "calibrée"], calibrated)
    }

    fn figures(&mut self) -> Result<Vec<Figure>, Refusal> {
        let plan = self.plan;
        let lang = self.lang;
        let score = self.score()?;
        let scale = &plan.model.scale;
        let bands = plan.bands();
        let awards = plan.awards();
        let pd = plan.model.score.link.map(|link| self.pd(&score, link)).transpose()?;
        let measure = pd.clone().filter(|_| scale.on == Measure::Pd).unwrap_or(format!("ROUND({score},10)"));
        let pattern = if plan.model.score.points.is_some() { "0" } else { "0.0000" };
        let mut figures = vec![Figure { label: "Score", cell: score, pattern }];
        figures.extend(pd.map(|cell| Figure { label: "PD", cell, pattern: "0.00%" }));

        let label = |name: &str| match name {
            "grade" => lang.pick("Grade", "Note"),
            "decision" => lang.pick("Decision", "Décision"),
            "rate" => lang.pick("Rate", "Taux"),
            _ => lang.pick("Risk weight", "Pondération"),
        };
        let row = |place: usize| {
            let cells = awards.iter().map(|(name, awards)| match awards[place] {
                _ if *name == "decision" => bands[place].decision.cell(lang),
                Award::Text(text) => Cell::text(text),
                Award::Share(share) => share.map_or(Cell::text("—"), figure),
            });
            [bands[place].from.map_or(Cell::Empty, figure)].into_iter().chain(cells).collect()
        };
        let (sign, start) = match scale.closed {
            End::Low => ("<=", lang.pick("Rating scale: from", "Grille de notation : à partir de")),
            End::High => ("<", lang.pick("Rating scale: above", "Grille de notation : au-dessus de")),
        };
        let head: Vec<&str> = [start].into_iter().chain(awards.iter().map(|(name, _)| label(name))).collect();
        let table = self.tables.add(&head, (0..bands.len()).map(row).collect())?;
        for ((name, _), column) in awards.iter().zip('B'..) {
            let cell = self.add(
                label(name),
                ["from the scale", "selon la grille"],
                table.in_range('A', sign, &measure, column),
            )?;
            figures.push(Figure { label: label(name), cell, pattern: "0.00%" });
        }
        Ok(figures)
    }
}

fn operation(operation: Operation, arguments: &[Node], written: &[String]) -> String {
    use Operation::*;
    let [a, b, c] = [0, 1, 2].map(|place| written.get(place).map_or("", String::as_str));
    let call = |function: &str| format!("{function}({})", written.join(","));
    let compare = |sign: &str| format!("IF({a}{sign}{b},1,0)");
    match operation {
        Add => format!("({a}+{b})"),
        Subtract => format!("({a}-{b})"),
        Multiply => format!("({a}*{b})"),
        Divide => format!("({a}/{b})"),
        Power if notation::is_natural(&arguments[1]) => call("POWER"),
        // Spreadsheets disagree on zero to the power zero, and on odd roots of a negative number.
        Power => format!("IF(AND({a}<0,{b}<>INT({b})),NA(),IF({b}=0,1,POWER({a},{b})))"),
        Less => compare("<"),
        AtMost => compare("<="),
        More => compare(">"),
        AtLeast => compare(">="),
        Equal => compare("="),
        Unequal => compare("<>"),
        Ln => call("LN"),
        Log10 => call("LOG10"),
        Exp => call("EXP"),
        Sqrt => call("SQRT"),
        Abs => call("ABS"),
        Min => call("MIN"),
        Max => call("MAX"),
        If => format!("IF({a}<>0,{b},{c})"),
        Blank => format!("IF(ISERROR({a}),1,0)"),
    }
}
