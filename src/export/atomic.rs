//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::{Arc, Mutex, MutexGuard, Weak};
use std::time::Duration;

use tempfile::{Builder, NamedTempFile, TempDir};

use crate::work::locked;

/// How the name of a draft starts. It holds nothing of the user's own name, which may be long or
/// mean something to `ffmpeg`.
const HIDDEN: &str = ".fairline-";
const VISIBLE: &str = "fairline-";

/// Every draft that exists, so that a process that must end at once can remove them.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    locked(&DRAFTS)
}

/// Every program that has been started to write a draft. One that lived on could make its file again.
static WRITERS: Mutex<Vec<Weak<Mutex<Child>>>> = Mutex::new(Vec::new());

/// Starts a program that will write to a draft.
pub(super) fn start_writer(command: &mut Command) -> io::Result<Arc<Mutex<Child>>> {
    let _drafts = drafts();
    let child = Arc::new(Mutex::new(command.spawn()?));
    locked(&WRITERS).push(Arc::downgrade(&child));
    Ok(child)
}

/// Ends the process without waiting for any export, and leaves none of their drafts behind.
pub fn exit_without_drafts(status: i32, last_words: impl FnOnce()) -> ! {
    // The lock is held to the end, so that no other thread starts a draft in the meantime.
    let drafts = drafts();
    for writer in locked(&WRITERS).iter().filter_map(Weak::upgrade) {
        let mut writer = locked(&writer);
        writer.kill().and_then(|()| writer.wait()).ok();
    }
    for path in drafts.iter() {
        fs::remove_file(path)
            .or_else(|_| fs::remove_dir_all(path))
            .ok();
    }
    last_words();
    std::process::exit(status)
}

/// A draft's entry in [`DRAFTS`].
struct Listed(PathBuf);

impl Listed {
    fn create<T: AsRef<Path>>(make: impl FnOnce() -> io::Result<T>) -> io::Result<(T, Self)> {
        let mut drafts = drafts();
        let draft = make()?;
        let path = draft.as_ref().to_owned();
        drafts.push(path.clone());
        Ok((draft, Self(path)))
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces a file's contents in one step. If it fails, the old file is as it was.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = Draft::new(path)?;
    draft.file().write_all(bytes)?;
    draft.commit()
}

/// A temporary file beside its target. It is removed unless it is committed.
pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    _listed: Listed,
}

impl Draft {
    pub fn new(path: &Path) -> io::Result<Self> {
        Self::with_prefix(path, HIDDEN)
    }

    /// For another program to write to. One that is installed as a snap may not write a hidden file
    /// in the home folder.
    pub fn visible(path: &Path) -> io::Result<Self> {
        Self::with_prefix(path, VISIBLE)
    }

    fn with_prefix(path: &Path, prefix: &str) -> io::Result<Self> {
        let target = follow_links(path)?;
        let permissions = replaceable(&target)?;
        let folder = folder_of(&target);
        // `File::create_new` gives the permissions of any new file, where tempfile's are private.
        let make = || {
            Builder::new()
                .prefix(prefix)
                .suffix(".tmp")
                .make_in(folder, |path| File::create_new(path))
        };
        let (file, _listed) = Listed::create(make).map_err(|error| folder_error(folder, error))?;
        if let Some(permissions) = permissions {
            // Some file systems, such as a memory stick's, have no permissions to set.
            file.as_file().set_permissions(permissions).ok();
        }
        Ok(Self {
            file,
            target,
            _listed,
        })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    /// An absolute path, for another program to write to.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Gives the draft its target's name. If that fails, the work is kept under a name beside it.
    pub fn commit(self) -> io::Result<()> {
        // On Windows, tempfile's own renaming fails for a path of over 260 characters.
        self.commit_by(&mut |from, to| fs::rename(from, to))
    }

    fn commit_by(self, rename: &mut dyn FnMut(&Path, &Path) -> io::Result<()>) -> io::Result<()> {
        let (file, mut draft) = self.file.into_parts();
        wait_for_disk(file)?;
        draft.disable_cleanup(true);
        let Err(error) = patiently(|| rename(&draft, &self.target)) else {
            return Ok(());
        };
        if !draft.exists() {
            return Err(error);
        }
        let kept = (2..)
            .map(|number| numbered(&self.target, number))
            .find(|other| other.symlink_metadata().is_err())
            .filter(|other| rename(&draft, other).is_ok());
        Err(not_replaced(&error, kept.as_deref().unwrap_or(&draft)))
    }
}

/// A write can seem to succeed and fail later, as on a network drive that is full.
fn wait_for_disk(file: File) -> io::Result<()> {
    use ErrorKind::{InvalidInput, Unsupported};
    match file.sync_all() {
        // Some file systems offer no way to wait.
        Err(error) if matches!(error.kind(), Unsupported | InvalidInput) => Ok(()),
        #[cfg(unix)]
        Err(error) if error.raw_os_error() == Some(nix::libc::ENOTSUP) => Ok(()),
        outcome => outcome,
    }
}

/// Tries for a second, since a virus scanner or an indexer may hold a new file for a moment.
fn patiently(mut rename: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    const PAUSE: Duration = Duration::from_millis(50);
    const RETRIES: usize = 20;
    for _ in 0..RETRIES {
        match rename() {
            Err(error) if may_be_held(&error) => std::thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
    rename()
}

/// Whether this is what a system reports of a file that another program has open.
fn may_be_held(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ResourceBusy
    ) || cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

/// `a-2.png`, for `a.png` and 2.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name)
        .with_added_extension(path.extension().unwrap_or_default())
}

fn not_replaced(error: &io::Error, kept: &Path) -> io::Error {
    let cause = match cfg!(windows) && may_be_held(error) {
        true => "another program seems to have it open; close it there".into(),
        false => format!("it could not be replaced ({})", error.kind()),
    };
    let kept = kept.display();
    let message = format!("{cause}. Nothing is lost: what was written is in {kept}");
    io::Error::new(error.kind(), message)
}

/// A temporary folder for files that are to appear together. It is removed when dropped.
pub(super) struct DraftFolder {
    drafts: TempDir,
    target: PathBuf,
    _listed: Listed,
}

impl DraftFolder {
    /// For files that will stand in the same folder as `path`.
    pub fn beside(path: &Path) -> io::Result<Self> {
        let folder = folder_of(path);
        let make = || Builder::new().prefix(HIDDEN).tempdir_in(folder);
        let (drafts, _listed) =
            Listed::create(make).map_err(|error| folder_error(folder, error))?;
        Ok(Self {
            drafts,
            target: folder.to_owned(),
            _listed,
        })
    }

    pub fn write(&self, name: &Path, bytes: &[u8]) -> io::Result<()> {
        replaceable(&self.target.join(name)).map_err(|error| about(name, error))?;
        // A folder cannot be removed while files are still being made in it.
        let mut file = {
            let _drafts = drafts();
            File::create(self.drafts.path().join(name))?
        };
        file.write_all(bytes)?;
        // A network drive may report a full disk only now, and dropping the file would hide that.
        // To wait for the disk, as a single file does, would slow down thousands of frames.
        #[cfg(unix)]
        nix::unistd::close(file)?;
        Ok(())
    }

    /// Moves the files into place. If one cannot be, it and those after it are kept in the folder.
    pub fn commit(self, names: impl Iterator<Item = PathBuf>) -> io::Result<()> {
        // A process that is told to end waits, so that it leaves no mix of old and new files.
        let _drafts = drafts();
        for name in names {
            let (draft, target) = (self.drafts.path().join(&name), self.target.join(&name));
            if let Err(error) = patiently(|| fs::rename(&draft, &target)) {
                return Err(about(&name, not_replaced(&error, &self.drafts.keep())));
            }
        }
        Ok(())
    }
}

/// An error that says which file of a folder it is about.
fn about(name: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", name.display()))
}

/// Renaming over a symbolic link would replace the link, and not the file that it names.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) => path = folder_of(&path).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Checks that whatever is at `target` may be replaced, and gives its permissions.
fn replaceable(target: &Path) -> io::Result<Option<fs::Permissions>> {
    let refusal = match fs::metadata(target) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(None);
        }
        Err(error) => return Err(error),
        Ok(found) if found.is_dir() => "it is a folder; name a file inside it",
        Ok(found) if !found.is_file() => "it is not an ordinary file",
        Ok(found) if found.permissions().readonly() => "it is read-only",
        Ok(found) => return Ok(Some(found.permissions())),
    };
    Err(io::Error::other(refusal))
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Speaks of the folder, since the temporary name means nothing to the user.
fn folder_error(folder: &Path, error: io::Error) -> io::Error {
    let (kind, folder) = (error.kind(), folder.display());
    let message = match kind {
        ErrorKind::NotFound => format!("the folder {folder} does not exist; create it first"),
        ErrorKind::NotADirectory => format!("{folder} is not a folder"),
        _ => format!("no file can be made in the folder {folder}: {kind}"),
    };
    io::Error::new(kind, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entries(folder: &Path) -> usize {
        fs::read_dir(folder).unwrap().count()
    }

    #[test]
    fn a_dropped_draft_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.png");
        write_atomically(&path, b"old").unwrap();
        let mut draft = Draft::new(&path).unwrap();
        draft.file().write_all(b"new").unwrap();
        drop(draft);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(entries(folder.path()), 1);
    }

    #[test]
    fn drafts_in_a_folder_appear_only_when_committed() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("0.png");
        let drafts = DraftFolder::beside(&path).unwrap();
        drafts.write(Path::new("0.png"), b"frame").unwrap();
        assert!(!path.exists());
        drafts.commit(["0.png".into()].into_iter()).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"frame");
        assert_eq!(entries(folder.path()), 1);
    }

    #[test]
    fn work_is_kept_if_its_target_cannot_be_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let [path, taken, kept] =
            ["a.b.png", "a.b-2.png", "a.b-3.png"].map(|name| folder.path().join(name));
        let mut draft = Draft::new(&path).unwrap();
        draft.file().write_all(b"new").unwrap();
        let frames = DraftFolder::beside(&path).unwrap();
        frames.write(Path::new("a.b.png"), b"frame").unwrap();
        let frames_path = frames.drafts.path().to_owned();
        fs::create_dir(&path).unwrap();
        fs::write(&taken, "other").unwrap();

        assert!(
            draft
                .commit()
                .unwrap_err()
                .to_string()
                .ends_with("a.b-3.png")
        );
        assert_eq!(
            [fs::read(taken).unwrap(), fs::read(kept).unwrap()],
            [&b"other"[..], b"new"]
        );
        let error = frames.commit(["a.b.png".into()].into_iter()).unwrap_err();
        assert!(error.to_string().ends_with(frames_path.to_str().unwrap()));
        assert_eq!(fs::read(frames_path.join("a.b.png")).unwrap(), b"frame");
    }

    #[test]
    fn a_draft_that_another_program_holds_is_tried_again_and_never_deleted() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.png");
        let commit = |contents: &str, mut refusals: usize| {
            let mut draft = Draft::new(&path).unwrap();
            draft.file().write_all(contents.as_bytes()).unwrap();
            draft.commit_by(&mut |from, to| {
                if refusals == 0 {
                    return fs::rename(from, to);
                }
                refusals -= 1;
                Err(ErrorKind::PermissionDenied.into())
            })
        };
        commit("first", 3).unwrap();
        assert_eq!(entries(folder.path()), 1);

        let message = commit("second", usize::MAX).unwrap_err().to_string();
        let (_, kept) = message.split_once("what was written is in ").unwrap();
        assert_eq!(fs::read(kept).unwrap(), b"second");
        assert_eq!(fs::read(&path).unwrap(), b"first");
    }

    #[test]
    fn a_bad_place_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let refusal = |path: &Path| write_atomically(path, b"").unwrap_err().to_string();
        assert!(refusal(&folder.path().join("absent/a.png")).contains("absent does not exist"));
        assert!(refusal(folder.path()).contains("is a folder"));

        let locked = folder.path().join("locked.png");
        fs::write(&locked, "kept").unwrap();
        let mut permissions = fs::metadata(&locked).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&locked, permissions).unwrap();
        assert!(refusal(&locked).contains("read-only"));
    }

    #[cfg(unix)]
    #[test]
    fn permissions_are_ordinary_or_the_old_ones_and_links_stay_links() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let [plain, ours, link] = ["plain", "ours", "link"].map(|name| folder.path().join(name));
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        fs::write(&plain, "").unwrap();
        write_atomically(&ours, b"first").unwrap();
        assert_eq!(mode(&ours), mode(&plain));

        fs::set_permissions(&ours, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("ours", &link).unwrap();
        write_atomically(&link, b"second").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&ours).unwrap(), b"second");
        assert_eq!(mode(&ours), 0o640);
    }
}
