//! Files on disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use ardoise_credit::{Model, presets};
use ardoise_engine::download::FileFormat;
use ardoise_engine::{Notice, Source};
use ardoise_table::{Limit, Problem};

use crate::output::unwritable;

struct OnDisk {
    file: File,
    size: u64,
}

impl Source for OnDisk {
    fn size(&self) -> u64 {
        self.size
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        let mut file = &self.file;
        file.seek(SeekFrom::Start(offset)).and_then(|_| file.read_exact(buffer)).map_err(|error| error.to_string())
    }
}

/// Opens a file to be read in chunks. A pipe cannot be read twice, so it is held whole.
pub fn open(path: &Path) -> Result<Box<dyn Source>, Notice> {
    let whole = |pipe: &mut dyn Read| -> io::Result<Box<dyn Source>> {
        let mut bytes = Vec::new();
        pipe.take(Limit::File.most() as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Box::new(bytes))
    };
    let open = || -> io::Result<Box<dyn Source>> {
        if path == Path::new("-") {
            return whole(&mut io::stdin());
        }
        let mut file = File::open(path)?;
        let about = file.metadata()?;
        if about.is_file() { Ok(Box::new(OnDisk { file, size: about.len() })) } else { whole(&mut file) }
    };
    open().map_err(|error| unreadable(path, &error))
}

/// A model file or, if no file has that name, a preset.
pub fn model(path: &Path) -> Result<Model, Notice> {
    let name = path.display().to_string();
    if let Some(preset) = presets::get(&name).filter(|_| !path.is_file()) {
        return Ok(preset);
    }
    let unreadable =
        |error| Problem::Unreadable { detail: format!("{name}: {error}; presets: {}", presets::NAMES.join(", ")) };
    let bytes = std::fs::read(path).map_err(unreadable)?;
    Model::from_json(&String::from_utf8_lossy(&bytes)).map_err(|invalid| Notice::from(invalid).about(&name))
}

pub fn format(path: &Path) -> FileFormat {
    let workbook = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
    if workbook { FileFormat::Xlsx } else { FileFormat::Csv }
}

pub fn whole(source: &dyn Source) -> Result<Vec<u8>, Notice> {
    let mut bytes = vec![0; source.size() as usize];
    source.read_at(0, &mut bytes).map_err(|detail| Problem::Unreadable { detail })?;
    Ok(bytes)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Notice> {
    std::fs::write(path, bytes).map_err(|error| unwritable(&path.display().to_string(), &error))
}

fn unreadable(path: &Path, error: &dyn std::fmt::Display) -> Notice {
    Problem::Unreadable { detail: format!("{}: {error}", path.display()) }.into()
}

pub fn text(path: &Path) -> Result<String, Notice> {
    let text = if path == Path::new("-") { io::read_to_string(io::stdin()) } else { std::fs::read_to_string(path) };
    Ok(text.map_err(|error| unreadable(path, &error))?.trim_start_matches('\u{feff}').into())
}

pub fn json<T: serde::de::DeserializeOwned>(path: &Path) -> Result<T, Notice> {
    serde_json::from_str(&text(path)?).map_err(|error| unreadable(path, &error))
}
