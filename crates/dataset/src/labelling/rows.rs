//! A codebook as numbered rows. Those of a table with a header are put in one order: variable, code, label.

/// What may part the cells of a table.
pub(super) const CELL_MARKS: [char; 4] = ['\t', ';', '|', ','];
/// A quotation mark that stays open for more lines is a stray one.
const MOST_BREAKS: usize = 10;

/// Each row, after the number of the line where it starts.
pub(super) fn rows(text: &str) -> Vec<(usize, String)> {
    let mut header: Option<Header> = None;
    let mut rows = Vec::new();
    for (number, row) in unbroken(text) {
        match (Header::of(&row), &header) {
            (Some(found), _) => header = Some(found),
            (None, Some(header)) => rows.extend(header.ordered(&row).into_iter().map(|row| (number, row))),
            (None, None) => rows.push((number, row)),
        }
    }
    rows
}

/// The cells of a row, with their quotation marks.
pub(super) fn cells(row: &str, mark: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    row.split(move |letter: char| {
        is_quoted ^= letter == '"';
        !is_quoted && letter == mark
    })
}

/// The lines, joined where a spreadsheet has quoted a cell for holding a line break.
fn unbroken(text: &str) -> Vec<(usize, String)> {
    let lines: Vec<&str> = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r')).collect();
    let is_odd = |line: &&str| line.matches('"').count() % 2 == 1;
    let opens_cell =
        |line: &str| line.starts_with('"') || CELL_MARKS.iter().any(|mark| line.contains(&format!("{mark}\"")));
    let mut rows = Vec::new();
    let mut start = 0;
    while let Some(line) = lines.get(start) {
        let closing = || lines[start + 1..].iter().take(MOST_BREAKS).position(is_odd);
        let breaks = if is_odd(line) && opens_cell(line) { closing().map_or(0, |place| place + 1) } else { 0 };
        rows.push((start + 1, lines[start..=start + breaks].join(" ")));
        start += breaks + 1;
    }
    rows
}

/// What a column of a table holds.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Variable,
    VariableLabel,
    Code,
    Label,
}

impl Role {
    fn of(heading: &str) -> Option<Self> {
        const VARIABLE: &[&str] = &["variable", "variables", "var", "column", "colonne", "field", "champ"];
        const NAME: &[&str] = &["name", "nom"];
        const CODE: &[&str] =
            &["code", "codes", "value", "values", "valeur", "valeurs", "level", "modalité", "modalite", "modalités"];
        const LABEL: &[&str] =
            &["label", "labels", "libellé", "libellés", "libelle", "description", "meaning", "signification"];
        const LINKS: &[&str] = &["of", "the", "de", "du", "la"];
        let heading = heading.to_lowercase();
        let words: Vec<&str> =
            heading.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let has = |kind: &[&str]| words.iter().any(|word| kind.contains(word));
        if !words.iter().all(|word| [VARIABLE, NAME, CODE, LABEL, LINKS].iter().any(|kind| kind.contains(word))) {
            return None;
        }
        match (has(VARIABLE), has(LABEL)) {
            (true, true) => Some(Self::VariableLabel),
            (false, true) => Some(Self::Label),
            (false, false) if has(CODE) => Some(Self::Code),
            (is_variable, false) => (is_variable || has(NAME)).then_some(Self::Variable),
        }
    }
}

struct Header {
    mark: char,
    /// None for a column that is not about labels, such as a type or a count.
    roles: Vec<Option<Role>>,
}

impl Header {
    fn of(row: &str) -> Option<Self> {
        CELL_MARKS.into_iter().find_map(|mark| {
            let mut roles: Vec<Option<Role>> = cells(row, mark).map(Role::of).collect();
            let has = |wanted: [Role; 2]| roles.iter().flatten().any(|role| wanted.contains(role));
            if !has([Role::Variable, Role::Code]) || !has([Role::VariableLabel, Role::Label]) {
                return None;
            }
            // As in SPSS, a label that comes before the codes and their own labels is the variable's.
            let mut labels = roles.iter_mut().filter(|role| matches!(role, Some(Role::Label | Role::Code)));
            if let [Some(first @ Some(Role::Label)), Some(Some(Role::Code)), Some(Some(Role::Label))] =
                [(); 3].map(|()| labels.next())
            {
                *first = Some(Role::VariableLabel);
            }
            Some(Self { mark, roles })
        })
    }

    /// A row with tabs between its cells, after another for its variable's label if it has a column for that.
    fn ordered(&self, row: &str) -> Vec<String> {
        let cells: Vec<&str> = cells(row, self.mark).collect();
        if cells.len() == 1 || cells.iter().skip(self.roles.len()).any(|cell| !cell.trim().is_empty()) {
            return vec![row.into()];
        }
        let cell = |wanted: Role| {
            let place = self.roles.iter().position(|role| *role == Some(wanted));
            place.and_then(|place| cells.get(place)).map_or(String::new(), |cell| cell.trim().replace('\t', " "))
        };
        let [variable, title, code, label] = [Role::Variable, Role::VariableLabel, Role::Code, Role::Label].map(cell);
        let titled = (!title.is_empty()).then(|| format!("{variable}\t{title}"));
        titled.into_iter().chain([format!("{variable}\t{code}\t{label}")]).collect()
    }
}
