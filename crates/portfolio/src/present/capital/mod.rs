//! A book's capital, for readers.

mod grades;
mod listing;
mod losses;
mod pricing;
mod requirement;
mod stress;

use ardoise_dataset::findings::{Block, Findings};
use ardoise_dataset::{Notice, Session};
use ardoise_text::{Lang, Text};

use crate::capital::{Capital, Label, Part, Results};

impl Capital {
    /// Computes one part of the results, and puts it into words.
    pub fn findings(&self, part: Part, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        Ok(self.compute(part, session)?.findings(lang))
    }
}

impl Results {
    /// The parts that were asked for, with their basis after the first paragraph.
    pub fn findings(&self, lang: Lang) -> Findings {
        let total = &self.total;
        let mut blocks = Vec::new();
        if let Some(requirement) = &self.requirement {
            blocks.extend(requirement.blocks(total, &self.basis, lang));
        }
        if let Some(pricing) = &self.pricing {
            blocks.extend(pricing.blocks(total, &self.basis, lang));
        }
        if let Some(tail) = &self.tail {
            blocks.extend(tail.blocks(total, lang));
        }
        if let Some(test) = &self.stress_test {
            blocks.extend(test.blocks(lang));
        } else if self.part == Part::Stress {
            blocks.push(stress::invitation(lang));
        }
        if let Some(listing) = &self.listing {
            blocks.push(Block::Table(listing.grid(total.ead, lang), None));
        }
        let lead = blocks.iter().position(|block| matches!(block, Block::Lead(_) | Block::Prompt(_)));
        // The requirement's verdict has the proviso in its own words.
        if let (Some(Block::Lead(text)), None) = (lead.map(|place| &mut blocks[place]), &self.requirement) {
            *text += self.basis.proviso(lang);
        }
        let after_lead = lead.map_or(0, |place| place + 1);
        blocks.splice(after_lead..after_lead, self.basis.notes(self.rules.name(lang), lang));
        Findings { blocks, warnings: self.warnings.iter().cloned().map(Notice::from).collect() }
    }
}

impl Label {
    /// As a table shows it. Only a class is translated.
    pub fn text(&self, lang: Lang) -> &str {
        match self {
            Self::Written(label) => label,
            Self::Class(class) => class.name(lang),
        }
    }
}

impl From<&Label> for Text {
    fn from(label: &Label) -> Self {
        Self::both(|lang| label.text(lang).into())
    }
}
