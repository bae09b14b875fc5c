//! The report that `ardoise run` writes: its sections, its warnings, and the parts of its Word file.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::process::Command;

use quick_xml::events::Event;
use serde_json::{Value, json};

/// A name with markup, an escape character, a bell and a non-character, of which XML can hold none as it is.
const NAME: &str = "</w:t>&<b>\u{1b}[0m\u{7}\u{ffff}x";
const SHOWN: &str = "&lt;/w:t&gt;&amp;&lt;b&gt;␛[0m␇\u{fffd}x";

/// A study with a model, a scale of two grades that the user made, and capital.
fn lender() -> Value {
    serde_json::from_str(include_str!("../../../tests/fixtures/study-1.json")).unwrap()
}

/// A model and nothing else, on loans of which one has a blank. Two PDs can fill only two grades of its scale.
fn thesis() -> Value {
    let folder = tempfile::tempdir().unwrap();
    let lines = [("A", "yes", 10), ("A", "no", 40), ("B", "yes", 30), ("B", "no", 20), ("", "no", 1)];
    let rows: String =
        lines.iter().map(|(home, default, times)| format!("{home},{default}\n").repeat(*times)).collect();
    fs::write(folder.path().join("loans.csv"), format!("{NAME},default\n{rows}")).unwrap();
    let fit = "fit loans.csv --target default --bad yes --save-study study.json --with-data";
    let output =
        Command::new(env!("CARGO_BIN_EXE_ardoise")).current_dir(&folder).args(fit.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&fs::read(folder.path().join("study.json")).unwrap()).unwrap()
}

/// The report's bytes, and what the command printed.
fn run(mut study: Value, write_up: Value, name: &str, lang: &str) -> (Vec<u8>, Value) {
    let folder = tempfile::tempdir().unwrap();
    study["study"]["write_up"] = write_up;
    // A default is not written, and so would count as unknown.
    study["study"].as_object_mut().unwrap().retain(|_, value| *value != json!({}));
    fs::write(folder.path().join("study.json"), study.to_string()).unwrap();
    let args = ["run", "study.json", "--json", "--lang", lang, "--report", name];
    let output = Command::new(env!("CARGO_BIN_EXE_ardoise")).current_dir(&folder).args(args).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (fs::read(folder.path().join(name)).unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn html(study: Value, write_up: Value) -> (String, Value) {
    let (bytes, printed) = run(study, write_up, "report.html", "en");
    (String::from_utf8(bytes).unwrap(), printed)
}

/// Each stretch of `text` between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start).skip(1).map(|rest| rest.split_once(end).unwrap().0).collect()
}

fn headings(html: &str) -> Vec<&str> {
    between(html, "\" id=\"s", "</h2>").iter().map(|heading| heading.split_once('>').unwrap().1).collect()
}

fn message<'a>(printed: &'a Value, code: &str) -> &'a str {
    let warning = printed["warnings"].as_array().unwrap().iter().find(|warning| warning["code"] == code);
    warning.unwrap_or_else(|| panic!("no {code} in {}", printed["warnings"]))["message"].as_str().unwrap()
}

#[test]
fn a_thesis_has_no_scale_nor_its_warnings_until_it_asks() {
    let (plain, printed) = html(thesis(), json!({}));
    let usual = ["1. Data and exclusions", "2. The model", "3. Tests and goodness of fit", "4. Validation"];
    assert_eq!(headings(&plain), [&usual[..], &["5. Warnings", "6. Reproducing these results"]].concat());
    assert!(!plain.contains(message(&printed, "few_grades")) && !plain.contains("grade"));
    assert!(plain.contains("in section 5.") && !plain.contains("Other warnings"));

    let (ticked, _) = html(thesis(), json!({ "sections": { "screening": true, "scale": true } }));
    assert_eq!(headings(&ticked)[1], "2. Screening of the variables");
    assert_eq!(headings(&ticked)[5], "6. Rating scale");
    assert!(ticked.contains(message(&printed, "few_grades")) && ticked.contains("in section 7."));
}

#[test]
fn a_filter_brings_the_screening_with_it() {
    let mut study = thesis();
    study["study"]["fit"]["recipe"]["filters"]["least_iv"] = json!(0.02);
    assert_eq!(headings(&html(study, json!({})).0)[1], "2. Screening of the variables");
}

#[test]
fn a_warning_about_the_model_outlives_every_other_section() {
    let sections = json!({ "data": false, "tests": false, "validation": false, "provenance": false });
    let (report, printed) = html(thesis(), json!({ "sections": sections }));
    assert_eq!(headings(&report), ["1. The model", "2. Warnings"]);
    assert_eq!(between(&report, "<b>Table ", "</p>"), ["1.</b> Coefficients"]);
    assert!(report.contains("Table\u{a0}1 gives the estimates"));
    assert!(report.contains(&ardoise_report::escape(message(&printed, "rows_dropped"))));
}

#[test]
fn warnings_that_leave_with_the_users_own_work_are_said_to_exist() {
    let (whole, printed) = html(lender(), json!({}));
    assert!(whole.contains("Rating scale</h2>") && whole.contains(message(&printed, "few_grades")));
    assert!(whole.contains("159.00"));

    let (cut, still_printed) = html(lender(), json!({ "sections": { "scale": false, "capital": false } }));
    assert!(!cut.contains(message(&printed, "few_grades")) && !cut.contains("159.00"));
    assert!(cut.contains("the author left out of this report: “Rating scale”"));
    assert_eq!(still_printed, printed);
}

#[test]
fn a_program_gets_the_tables_that_the_report_leaves_out() {
    let (_, printed) = html(thesis(), json!({}));
    let titles: Vec<&Value> = printed["tables"].as_array().unwrap().iter().map(|table| &table["title"]).collect();
    for title in ["Screening", "Rating scale", "Back-test by grade"] {
        assert!(titles.contains(&&json!(title)), "{title}");
    }
}

fn unzipped(bytes: Vec<u8>) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let places = 0..archive.len();
    let part = |place| {
        let mut file = archive.by_index(place).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into(), bytes)
    };
    places.map(part).collect()
}

/// The parts and their names are those of ECMA-376, and the characters those of XML 1.0, section 2.2.
#[test]
fn a_word_file_is_whole_and_keeps_the_users_text_as_text() {
    let (bytes, _) = run(thesis(), json!({ "title": NAME, "author": "Études & risques" }), "report.DOCX", "fr");
    let parts = unzipped(bytes);
    let text = |name: &str| std::str::from_utf8(&parts[name]).unwrap();
    for name in parts.keys().filter(|name| !name.ends_with(".png")) {
        let is_allowed = |letter| matches!(letter, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
        assert!(text(name).chars().all(is_allowed), "{name}");
        let mut reader = quick_xml::Reader::from_str(text(name));
        while reader.read_event().unwrap() != Event::Eof {}
    }
    for name in between(text("[Content_Types].xml"), "PartName=\"/", "\"") {
        assert!(parts.contains_key(name), "{name}");
    }
    let properties = text("docProps/core.xml");
    assert_eq!(between(properties, "<dc:title>", "</dc:title>"), [SHOWN]);
    assert_eq!(between(properties, "<dc:creator>", "</dc:creator>"), ["Études &amp; risques"]);

    let body = text("word/document.xml");
    let styles = text("word/styles.xml");
    let links = text("word/_rels/document.xml.rels");
    assert!(body.contains(&format!(">{SHOWN}=B</w:t>")));
    assert!(styles.contains("<w:lang w:val=\"fr-FR\"/>") && styles.contains("<w:name w:val=\"heading 1\"/>"));
    for style in between(body, "Style w:val=\"", "\"") {
        assert!(styles.contains(&format!("w:styleId=\"{style}\"")), "{style}");
    }
    // The summary, and six sections.
    assert_eq!(body.matches("\"Heading1\"").count(), 7);
    assert_eq!(between(body, "w:anchor=\"", "\"").len(), 6);
    let references = between(body, "> REF ", " ");
    assert!(references.len() > 6);
    for bookmark in [between(body, "w:anchor=\"", "\""), references].concat() {
        assert_eq!(body.matches(&format!("w:name=\"{bookmark}\"")).count(), 1, "{bookmark}");
    }
    assert!(text("word/footer.xml").contains("> PAGE <"));
    assert_eq!(body.matches("<w:tblHeader/>").count(), body.matches("\"ReportTable\"").count());
    assert_eq!(body.matches("<w:tblCaption ").count(), body.matches("\"ReportTable\"").count());
    assert!(between(styles, "<w:sz w:val=\"", "\"").iter().all(|half_points| half_points.parse::<u8>().unwrap() >= 18));

    let pictures = between(body, "r:embed=\"", "\"");
    assert!(pictures.len() >= 6);
    assert_eq!(body.matches("> SEQ Figure ").count(), pictures.len());
    assert_eq!(between(body, " descr=\"", "\"").iter().filter(|text| text.len() > 20).count(), pictures.len());
    let sizes = between(body, "<wp:extent cx=\"", "\"/>");
    for (picture, size) in pictures.into_iter().zip(sizes) {
        let link = between(links, &format!("Id=\"{picture}\""), "/>")[0];
        let png = &parts[&format!("word/{}", between(link, "Target=\"", "\"")[0])];
        let side = |at: usize| f64::from(u32::from_be_bytes(png[at..at + 4].try_into().unwrap()));
        let (width, height) = size.split_once("\" cy=\"").unwrap();
        let shape = width.parse::<f64>().unwrap() / height.parse::<f64>().unwrap();
        assert!(png.starts_with(b"\x89PNG") && (side(16) / side(20) / shape - 1.0).abs() < 0.01, "{picture}");
    }
}
