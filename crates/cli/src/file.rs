//! Files on disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use ardoise_engine::{Notice, Source};
use ardoise_table::{Limit, Problem};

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
    open().map_err(|error| Problem::Unreadable { detail: format!("{}: {error}", path.display()) }.into())
}
