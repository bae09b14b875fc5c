//! Puts the user's labels into sentences that were written with the names of columns.

use ardoise_table::Codebook;
use ardoise_text::Lang;

/// The label of a column or of a term such as `age^2` or `duration:housing=A152`, if any label goes into it.
pub fn term_label(term: &str, codebook: &Codebook) -> Option<String> {
    if let Some(column) = codebook.get(term) {
        return column.label.clone();
    }
    let factors = |codebook: &Codebook| {
        let factor = |factor: &str| match (factor.split_once('='), factor.strip_suffix("^2")) {
            (Some((column, code)), _) => format!("{} = {}", codebook.variable(column), codebook.level(column, code)),
            (None, Some(column)) => format!("{}²", codebook.variable(column)),
            (None, None) => codebook.variable(factor).into(),
        };
        term.split(':').map(factor).collect::<Vec<_>>().join(" × ")
    };
    Some(factors(codebook)).filter(|label| *label != factors(&Codebook::default()))
}

/// A text in which each quoted column or term is given its label. Its name follows, since that is what the user ticks.
///
/// ```
/// use ardoise_dataset::present::with_labels;
/// use ardoise_table::Codebook;
/// use ardoise_text::Lang;
///
/// let mut codebook = Codebook::default();
/// codebook.set_variable("hist", "Credit history");
/// codebook.set_level("hist", "A34", "critical");
/// assert_eq!(
///     with_labels("Check “hist”, “age” and “age:hist=A34”.", &codebook, Lang::En),
///     "Check “Credit history” [hist], “age” and “age × Credit history = critical” [age:hist=A34]."
/// );
/// ```
pub fn with_labels(text: &str, codebook: &Codebook, lang: Lang) -> String {
    let [opening, closing] = lang.quotation_marks();
    let mut pieces = text.split(opening);
    let start = pieces.next().unwrap_or_default().to_string();
    pieces.fold(start, |text, piece| {
        let labelled = piece.split_once(closing).and_then(|(name, rest)| {
            let label = term_label(name, codebook).filter(|label| label != name)?;
            Some(format!("{} [{name}]{rest}", lang.quote(&label)))
        });
        text + &labelled.unwrap_or_else(|| format!("{opening}{piece}"))
    })
}
