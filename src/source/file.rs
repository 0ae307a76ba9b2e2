//! Files that can seek, behind a small cache, and the platform calls they need.

use std::collections::VecDeque;
use std::fs::{File, Metadata, OpenOptions};
use std::io::{self, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

pub(crate) use platform::is_stdin_null;
pub(super) use platform::{is_fifo, read_at, stdin};

/// Reads shorter than this go through the cache; longer ones are scans, which would only flush it.
const BLOCK: usize = 16 << 10;
const CACHED_BLOCKS: usize = 64;

/// Opens `path`. A folder is refused as one on every system: Windows only says "access denied".
pub(crate) fn open_with(options: &OpenOptions, path: &Path) -> io::Result<File> {
    options
        .open(path)
        .map_err(|error| if path.is_dir() { io::ErrorKind::IsADirectory.into() } else { error })
}

/// Whether `file` is a file on a disk, and not a pipe or a device.
pub(crate) fn is_regular(file: &File) -> io::Result<bool> {
    Ok(platform::metadata(file)?.is_some_and(|metadata| metadata.is_file()))
}

/// The part of `file` that is still unread, or `None` if it must be read like a pipe.
pub(super) fn extent(mut file: &File) -> io::Result<Option<Range<u64>>> {
    let Some(metadata) = platform::metadata(file)? else { return Ok(None) };
    if metadata.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if platform::is_disk(&metadata) {
        return Ok(Some(file.stream_position()?..file.seek(SeekFrom::End(0))?));
    }
    // Files under /proc report a size of 0 and have content all the same.
    let hides_its_size = || metadata.len() == 0 && !matches!(read_at(file, 0, &mut [0]), Ok(0));
    if !metadata.is_file() || hides_its_size() {
        return Ok(None);
    }
    Ok(Some(file.stream_position()?..metadata.len()))
}

pub(super) struct Seekable {
    file: File,
    start: u64,
    len: AtomicU64,
    cache: Mutex<Cache>,
}

struct Cache {
    blocks: VecDeque<(u64, Vec<u8>)>,
    stamp: Option<(u64, Option<SystemTime>)>,
}

impl Seekable {
    pub(super) fn new(file: File, extent: Range<u64>) -> Self {
        let stamp = file.metadata().ok().map(|now| (now.len(), now.modified().ok()));
        Self {
            file,
            start: extent.start,
            len: AtomicU64::new(extent.end.saturating_sub(extent.start)),
            cache: Mutex::new(Cache { blocks: VecDeque::new(), stamp }),
        }
    }

    pub(super) fn len(&self) -> u64 {
        self.len.load(Relaxed)
    }

    pub(super) fn refresh(&self) -> io::Result<bool> {
        let now = self.file.metadata()?;
        let stamp = Some((now.len(), now.modified().ok()));
        let mut cache = self.cache();
        if !now.is_file() || cache.stamp == stamp {
            return Ok(false);
        }
        *cache = Cache { blocks: VecDeque::new(), stamp };
        self.len.store(now.len().saturating_sub(self.start), Relaxed);
        Ok(true)
    }

    pub(super) fn read_some(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.len() >= BLOCK {
            return self.read_uncached(offset, buffer);
        }
        let within = offset % BLOCK as u64;
        let first = offset - within;
        if let Some((_, block)) = self.cache().blocks.iter().find(|(at, _)| *at == first) {
            return Ok(super::copy_from(block, within, buffer));
        }
        let mut block = vec![0; BLOCK];
        let mut filled = 0;
        while let count @ 1.. = self.read_uncached(first + filled as u64, &mut block[filled..])? {
            filled += count;
        }
        block.truncate(filled);
        let count = super::copy_from(&block, within, buffer);
        let blocks = &mut self.cache().blocks;
        blocks.truncate(CACHED_BLOCKS - 1);
        blocks.push_front((first, block));
        Ok(count)
    }

    /// Stops at the known length, so that a growing file gives every reader the same bytes.
    fn read_uncached(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = self.len().saturating_sub(offset).min(buffer.len() as u64) as usize;
        if wanted == 0 {
            return Ok(0);
        }
        let count = read_at(&self.file, self.start + offset, &mut buffer[..wanted])?;
        if count == 0 {
            // The file was cut short, or overstates its size as those under /sys do.
            self.len.fetch_min(offset, Relaxed);
        }
        Ok(count)
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(unix)]
mod platform {
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileExt, FileTypeExt, MetadataExt};

    use super::{File, Metadata, Path, io};

    pub(crate) fn read_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        file.read_at(buffer, offset)
    }

    pub(crate) fn stdin() -> io::Result<File> {
        Ok(io::stdin().as_fd().try_clone_to_owned()?.into())
    }

    /// A job runner gives `/dev/null` to a program that it has no input for.
    pub(crate) fn is_stdin_null() -> bool {
        let device = |metadata: io::Result<Metadata>| metadata.ok().map(|found| found.rdev());
        let given = device(stdin().and_then(|stdin| stdin.metadata()));
        given.is_some() && given == device(Path::new("/dev/null").metadata())
    }

    pub(crate) fn metadata(file: &File) -> io::Result<Option<Metadata>> {
        file.metadata().map(Some)
    }

    pub(crate) fn is_fifo(path: &Path) -> bool {
        path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo())
    }

    pub(crate) fn is_disk(metadata: &Metadata) -> bool {
        metadata.file_type().is_block_device()
    }
}

#[cfg(windows)]
mod platform {
    use std::io::IsTerminal;
    use std::os::windows::fs::FileExt;
    use std::os::windows::io::AsHandle;

    use super::{File, Metadata, Path, io};

    pub(crate) fn read_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        file.seek_read(buffer, offset)
    }

    pub(crate) fn stdin() -> io::Result<File> {
        Ok(io::stdin().as_handle().try_clone_to_owned()?.into())
    }

    /// `NUL` is the character device that is not a console.
    pub(crate) fn is_stdin_null() -> bool {
        let kind = winapi_util::file::typ(winapi_util::HandleRef::stdin());
        kind.is_ok_and(|kind| kind.is_char()) && !io::stdin().is_terminal()
    }

    /// `None` for a pipe or a device, which Windows describes as a regular file or not at all.
    pub(crate) fn metadata(file: &File) -> io::Result<Option<Metadata>> {
        winapi_util::file::typ(file)?.is_disk().then(|| file.metadata()).transpose()
    }

    /// Opening a named pipe does not wait here.
    pub(crate) fn is_fifo(_: &Path) -> bool {
        false
    }

    pub(crate) fn is_disk(_: &Metadata) -> bool {
        false
    }
}
