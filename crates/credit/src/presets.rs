//! Published models, for teaching. They are ordinary model files, kept in `static/models`.

use crate::Model;

/// What the command and the page's addresses call them.
pub const NAMES: [&str; 4] = ["course", "microcredit", "sme", "altman"];

const FILES: [&str; 4] = [
    include_str!("../../../static/models/course.json"),
    include_str!("../../../static/models/microcredit.json"),
    include_str!("../../../static/models/sme.json"),
    include_str!("../../../static/models/altman.json"),
];

/// The model file of one of [`NAMES`].
pub fn text(name: &str) -> Option<&'static str> {
    NAMES.iter().position(|known| *known == name).map(|place| FILES[place])
}

/// The model of one of [`NAMES`].
pub fn get(name: &str) -> Option<Model> {
    text(name).map(|text| Model::from_json(text).expect("the presets are tested"))
}

/// Every preset, in the order of [`NAMES`].
pub fn all() -> Vec<Model> {
    NAMES.into_iter().filter_map(get).collect()
}
