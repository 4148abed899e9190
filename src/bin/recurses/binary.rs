//! Reads what the loader would read from an ELF file.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use elf::dynamic::DynamicTable;
use elf::endian::AnyEndian;
use elf::file::Class;
use elf::gnu_symver::{VerDefIterator, VerNeedIterator};
use elf::string_table::StringTable;
use elf::{ElfStream, ParseError, abi};

type Stream = ElfStream<AnyEndian, File>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Architecture {
    pub bits: u8,
    pub machine: u16,
    endianness: AnyEndian,
}

/// A symbol without which the file does not work.
#[derive(Clone)]
pub struct Import {
    pub name: String,
    pub version: Option<String>,
    /// The soname of the library that had the symbol at link time; known only with a version.
    pub library: Option<String>,
}

#[derive(Clone)]
pub struct Binary {
    /// With no symbolic links.
    pub path: PathBuf,
    pub architecture: Architecture,
    pub loader: Option<PathBuf>,
    pub is_library: bool,
    pub needed: Vec<OsString>,
    pub rpath: Option<OsString>,
    pub runpath: Option<OsString>,
    /// False if the section headers, which lead to the symbols, were stripped.
    pub has_symbols: bool,
    pub imports: Vec<Import>,
    /// Each name's versions.
    pub exports: BTreeMap<String, BTreeSet<String>>,
    pub defined_versions: BTreeSet<String>,
    /// A soname, and a version that the loader insists on that library having.
    pub needed_versions: Vec<(String, String)>,
}

impl Binary {
    /// An error continues a sentence about the file.
    pub fn read(path: &Path) -> Result<Binary, String> {
        let opened = fs::canonicalize(path).and_then(|path| Ok((File::open(&path)?, path)));
        let (file, path) = opened.map_err(|error| format!("cannot be read: {error}"))?;
        Binary::parse(file, path).map_err(|error| format!("is a damaged ELF file: {error}"))
    }

    pub fn exports(&self, import: &Import) -> bool {
        self.exports.get(&import.name).is_some_and(|versions| match &import.version {
            Some(version) => versions.is_empty() || versions.contains(version),
            None => true,
        })
    }

    fn parse(file: File, path: PathBuf) -> Result<Binary, ParseError> {
        let mut stream = Stream::open_stream(file)?;
        let header = stream.ehdr;
        if ![abi::ET_EXEC, abi::ET_DYN].contains(&header.e_type) {
            return Err(std::io::Error::other("neither a program nor a shared library").into());
        }
        let bits = if header.class == Class::ELF32 { 32 } else { 64 };
        let loader = segment(&mut stream, abi::PT_INTERP)?;
        let loader = loader.map(|name| string(&name, 0)).transpose()?.map(PathBuf::from);
        let mut binary = Binary {
            path,
            architecture: Architecture {
                bits,
                machine: header.e_machine,
                endianness: header.endianness,
            },
            is_library: header.e_type == abi::ET_DYN && loader.is_none(),
            loader,
            needed: Vec::new(),
            rpath: None,
            runpath: None,
            has_symbols: false,
            imports: Vec::new(),
            exports: BTreeMap::new(),
            defined_versions: BTreeSet::new(),
            needed_versions: Vec::new(),
        };
        binary.read_dynamic_entries(&mut stream)?;
        binary.read_symbols(&mut stream)?;
        binary.read_versions(&mut stream)?;
        Ok(binary)
    }

    fn read_dynamic_entries(&mut self, stream: &mut Stream) -> Result<(), ParseError> {
        let Some(data) = segment(stream, abi::PT_DYNAMIC)? else { return Ok(()) };
        let table = DynamicTable::new(stream.ehdr.endianness, stream.ehdr.class, &data);
        let entries = || table.iter().take_while(|entry| entry.d_tag != abi::DT_NULL);
        let strings = match entries().find(|entry| entry.d_tag == abi::DT_STRTAB) {
            Some(entry) => loaded_at(stream, entry.d_ptr())?,
            None => &[],
        };
        for entry in entries() {
            let text = || string(strings, entry.d_val());
            match entry.d_tag {
                abi::DT_NEEDED => self.needed.push(text()?),
                abi::DT_RPATH => self.rpath = Some(text()?),
                abi::DT_RUNPATH => self.runpath = Some(text()?),
                abi::DT_FLAGS_1 if entry.d_val() & abi::DF_1_PIE as u64 != 0 => {
                    self.is_library = false;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_versions(&mut self, stream: &mut Stream) -> Result<(), ParseError> {
        let (order, class) = (stream.ehdr.endianness, stream.ehdr.class);
        let sections = stream.section_headers().clone();
        let kinds = [abi::SHT_GNU_VERDEF, abi::SHT_GNU_VERNEED];
        for section in sections.iter().filter(|section| kinds.contains(&section.sh_type)) {
            let strings = sections.get(section.sh_link as usize);
            let strings = strings.ok_or(ParseError::BadOffset(section.sh_link.into()))?;
            let strings = stream.section_data(strings)?.0.to_vec();
            let text = |offset: u32| {
                string(&strings, offset.into()).map(|text| text.display().to_string())
            };
            let (data, count) = (stream.section_data(section)?.0, section.sh_info.into());
            if section.sh_type == abi::SHT_GNU_VERDEF {
                for (_, mut names) in VerDefIterator::new(order, class, count, 0, data) {
                    self.defined_versions
                        .extend(names.next().map(|name| text(name.vda_name)).transpose()?);
                }
                continue;
            }
            for (file, versions) in VerNeedIterator::new(order, class, count, 0, data) {
                for version in versions.filter(|version| version.vna_flags & abi::VER_FLG_WEAK == 0)
                {
                    self.needed_versions.push((text(file.vn_file)?, text(version.vna_name)?));
                }
            }
        }
        Ok(())
    }

    fn read_symbols(&mut self, stream: &mut Stream) -> Result<(), ParseError> {
        let Some((table, names)) = stream.dynamic_symbol_table()? else { return Ok(()) };
        let mut symbols = Vec::new();
        for symbol in table {
            let name = String::from_utf8_lossy(names.get_raw(symbol.st_name as usize)?);
            symbols.push((name.into_owned(), symbol));
        }
        let versions = stream.symbol_version_table()?;
        for (index, (name, symbol)) in symbols.into_iter().enumerate().skip(1) {
            let (required, defined) = match &versions {
                Some(table) => (table.get_requirement(index)?, table.get_definition(index)?),
                None => (None, None),
            };
            // A program's copy of a library's variable is defined, yet has a required version.
            if !symbol.is_undefined() && required.is_none() {
                let defined = defined.filter(|version| version.flags & abi::VER_FLG_BASE == 0);
                let version = defined.and_then(|mut version| version.names.next()).transpose()?;
                self.exports.entry(name).or_default().extend(version.map(String::from));
            } else if symbol.st_bind() == abi::STB_GLOBAL {
                let pair = required.map(|version| (version.name.into(), version.file.into()));
                let (version, library) = pair.unzip();
                self.imports.push(Import { name, version, library });
            }
        }
        self.has_symbols = true;
        Ok(())
    }
}

fn segment(stream: &mut Stream, kind: u32) -> Result<Option<Vec<u8>>, ParseError> {
    let header = stream.segments().iter().find(|header| header.p_type == kind).copied();
    header.map(|header| stream.segment_data(&header).map(Vec::from)).transpose()
}

/// The bytes from `address` to the end of its segment.
fn loaded_at(stream: &mut Stream, address: u64) -> Result<&[u8], ParseError> {
    let loaded = stream.segments().iter().filter(|header| header.p_type == abi::PT_LOAD);
    let mut offsets =
        loaded.filter_map(|&header| Some((header, address.checked_sub(header.p_vaddr)?)));
    let found = offsets.find(|(header, offset)| *offset < header.p_filesz);
    let (header, offset) = found.ok_or(ParseError::BadOffset(address))?;
    stream.segment_data(&header)?.get(offset as usize..).ok_or(ParseError::BadOffset(address))
}

fn string(table: &[u8], offset: u64) -> Result<OsString, ParseError> {
    Ok(OsStr::from_bytes(StringTable::new(table).get_raw(offset as usize)?).into())
}
