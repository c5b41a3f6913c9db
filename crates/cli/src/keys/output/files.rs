//! Plain files that appear whole, and can be taken back.

use crate::system;
use std::io::{self, Write};
use std::{fs, path::Path};
use tempfile::{NamedTempFile, TempPath};

pub fn folder(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != "");
    parent.unwrap_or(Path::new("."))
}

/// Lets `make` create something under a hidden name beside `path`. It is deleted when dropped.
fn beside<T>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    (tempfile::Builder::new().prefix(".realcyclo-")).make_in(folder(path), make)
}

/// A new name should survive a crash too, but not every system can sync a folder.
fn sync_folder(path: &Path) {
    let _ = fs::File::open(folder(path)).and_then(|folder| folder.sync_all());
}

/// A complete file on the disk, which does not have its name yet.
pub struct Staged<'a> {
    path: &'a Path,
    file: TempPath,
}

impl<'a> Staged<'a> {
    pub fn new(path: &'a Path, text: &str, is_secret: bool) -> io::Result<Self> {
        let mut options = fs::OpenOptions::new();
        options.write(true).create_new(true);
        if is_secret {
            system::keep_private(&mut options);
        }
        let file = beside(path, |hidden| options.open(hidden))?;
        file.as_file().write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        let file = file.into_temp_path();
        Ok(Self { path, file })
    }

    pub fn replace_for_good(self) -> io::Result<()> {
        self.file.persist(self.path)?;
        sync_folder(self.path);
        Ok(())
    }

    pub fn publish(self, replaces: bool) -> io::Result<Published<'a>> {
        let path = self.path;
        if replaces {
            let published = Published {
                path,
                undo: Some(Undo::Restore(set_aside(path)?)),
            };
            return self.replace_for_good().map(|()| published);
        }
        // The name may have been taken since it was checked: by another program, or by our other
        // output on a disk that ignores case.
        self.file.persist_noclobber(path)?;
        sync_folder(path);
        let undo = Some(Undo::Remove);
        Ok(Published { path, undo })
    }
}

/// Gives a file a hidden name. Where a link serves, `path` is never missing for a moment.
fn set_aside(path: &Path) -> io::Result<TempPath> {
    // In a shared folder we could make a link to another user's file, but not remove it.
    if !system::is_foreign(&fs::metadata(path)?)
        && let Ok(link) = beside(path, |hidden| fs::hard_link(path, hidden))
    {
        return Ok(link.into_temp_path());
    }
    let hidden = beside(path, |hidden| fs::File::create_new(hidden))?.into_temp_path();
    fs::rename(path, &hidden)?;
    Ok(hidden)
}

enum Undo {
    Remove,
    Restore(TempPath),
}

/// A file under its name. Unless it is kept, dropping it brings back what was there.
pub struct Published<'a> {
    path: &'a Path,
    undo: Option<Undo>,
}

impl Published<'_> {
    pub fn keep(mut self) {
        self.undo = None;
    }
}

impl Drop for Published<'_> {
    fn drop(&mut self) {
        match self.undo.take() {
            None => return,
            Some(Undo::Remove) => drop(fs::remove_file(self.path)),
            // Between two links to one file a rename does nothing, and dropping `old` tidies up.
            Some(Undo::Restore(mut old)) => {
                if fs::rename(&old, self.path).is_err() {
                    old.disable_cleanup(true);
                    let (path, old) = (self.path.display(), old.display());
                    let _ = writeln!(io::stderr(), "warning: the old {path} is now {old}");
                }
            }
        }
        sync_folder(self.path);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_of_the_second_file_brings_back_the_first() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second] = ["first", "second"].map(|name| folder.path().join(name));
        fs::write(&first, "old").unwrap();
        let [one, two] = [&first, &second].map(|path| Staged::new(path, "new", true).unwrap());
        fs::write(&second, "another program's").unwrap();

        let published = one.publish(true).unwrap();
        assert_eq!(fs::read(&first).unwrap(), b"new");
        assert!(two.publish(false).is_err());
        drop(published);
        assert_eq!(fs::read(&first).unwrap(), b"old");
        assert_eq!(fs::read(&second).unwrap(), b"another program's");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
