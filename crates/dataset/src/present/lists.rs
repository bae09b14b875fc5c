//! Lists of a user's texts, short enough for a sentence.

use ardoise_text::Lang;

/// The first few of a user's texts, in quotation marks.
pub fn some_of(texts: &[String], lang: Lang) -> String {
    first_of(texts, 8, lang)
}

/// Up to `shown` of them, then how many more there are.
pub fn first_of(texts: &[String], shown: usize, lang: Lang) -> String {
    let mut items: Vec<String> = texts.iter().take(shown).map(|text| lang.quote(text)).collect();
    if texts.len() > shown {
        items.push(lang.counted(texts.len() - shown, ["other", "others"], ["autre", "autres"]));
    }
    lang.list(&items)
}

/// The first few variables, each with its count of blanks.
pub fn most_blanks(variables: &[(String, usize)], lang: Lang) -> String {
    let each = |(name, count): &(String, usize)| format!("{} ({})", lang.quote(name), lang.count(*count));
    lang.list(&variables.iter().take(4).map(each).collect::<Vec<_>>())
}
