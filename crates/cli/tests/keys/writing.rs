//! Permissions, existing files, closed pipes and full disks.

use crate::Folder;

#[test]
fn no_file_is_replaced_without_force() {
    let folder = Folder::new();
    for arguments in [
        "keygen --out old",
        "pubkey kem512.key --out old",
        "encaps kem512.pub --out old --secret-out new1",
        "encaps kem512.pub --out new2 --secret-out old",
        "decaps kem512.key kem512.ct --secret-out old",
    ] {
        folder.write("old", "precious");
        folder.assert_refuses(arguments, "old: it already exists: use --force");
        folder.run(&format!("{arguments} --force"));
        assert_ne!(folder.read("old"), "precious");
    }
}

#[test]
fn force_spares_the_files_of_the_same_command() {
    let folder = Folder::new();
    for arguments in [
        "pubkey kem512.key --out ./kem512.key --force",
        "decaps kem512.key kem512.ct --secret-out kem512.key --force",
        "encaps kem512.pub --out new --secret-out ./new --force",
    ] {
        folder.assert_refuses(arguments, "also uses that file");
    }
    folder.assert_refuses("keygen --out missing/key", "cannot write missing/key");
}

#[test]
fn of_many_at_once_just_one_writes_the_key() {
    let folder = Folder::new();
    let files_before = folder.snapshot().len();
    let mut command = folder.command("keygen --out new");
    command.stderr(std::process::Stdio::null());
    let children = [(); 8].map(|()| command.spawn().unwrap());
    let successes = children.map(|mut child| u8::from(child.wait().unwrap().success()));
    assert_eq!(successes.iter().sum::<u8>(), 1);
    assert_eq!(folder.snapshot().len(), files_before + 1);
}

#[cfg(unix)]
mod unix {
    use crate::{Folder, printed};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::{fs, io, process::Command};

    const PRINTING: [&str; 11] = [
        "keygen --out -",
        "pubkey kem512.key",
        "decaps kem512.key kem512.ct",
        "demo --set kem512",
        "completions bash",
        "--help",
        "minpoly --conductor 5120",
        "cond --help",
        "roots --help",
        "scan --help",
        "params --help",
    ];

    fn after(setup: &str, folder: &Folder, arguments: &str) -> Command {
        let mut shell = Command::new("sh");
        let script = format!("{setup}; exec \"$0\" {arguments}");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_realcyclo")])
            .current_dir(&folder.0);
        shell
    }

    fn closed_pipe() -> io::PipeWriter {
        io::pipe().unwrap().1
    }

    #[test]
    fn secrets_get_mode_0600_whatever_was_there() {
        let folder = Folder::new();
        let path = |name| folder.0.path().join(name);
        folder.write("old", "");
        fs::set_permissions(path("old"), PermissionsExt::from_mode(0o666)).unwrap();
        for arguments in [
            "keygen --out key",
            "keygen --out old --force",
            "encaps kem512.pub --out ct --secret-out secret",
        ] {
            printed(after("umask 002", &folder, arguments).output().unwrap());
        }
        let mode = |name| fs::metadata(path(name)).unwrap().permissions().mode() & 0o777;
        assert_eq!(
            ["key", "old", "secret", "ct"].map(mode),
            [0o600, 0o600, 0o600, 0o664]
        );
    }

    #[test]
    fn links_and_folders_are_left_alone() {
        let folder = Folder::new();
        symlink("kem512.key", folder.0.path().join("link")).unwrap();
        symlink("nowhere", folder.0.path().join("dangling")).unwrap();
        fs::create_dir(folder.0.path().join("folder")).unwrap();
        for name in ["link", "dangling", "folder"] {
            folder.assert_refuses(&format!("keygen --force --out {name}"), "name a plain file");
        }
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_part_of_the_new() {
        let folder = Folder::new();
        for (blocks, arguments) in [
            (0, "keygen --out new"),
            (0, "keygen --out kem512.key --force"),
            // The secret fits, and the ciphertext does not.
            (1, "encaps kem1024.pub --out new --secret-out secret"),
        ] {
            let limit = format!("trap '' XFSZ; ulimit -f {blocks}");
            folder.assert_fails(&mut after(&limit, &folder, arguments), "cannot write");
        }
    }

    #[test]
    fn a_closed_pipe_ends_a_command_quietly() {
        let folder = Folder::new();
        for arguments in PRINTING {
            printed(
                folder
                    .command(arguments)
                    .stdout(closed_pipe())
                    .output()
                    .unwrap(),
            );
        }
        let status = folder
            .command("pubkey missing")
            .stderr(closed_pipe())
            .status();
        assert_eq!(status.unwrap().code(), Some(1));
    }

    #[test]
    fn no_ciphertext_is_left_whose_secret_was_lost() {
        let folder = Folder::new();
        let mut command = folder.command("encaps kem512.pub --out new");
        folder.assert_fails(command.stdout(closed_pipe()), "no file was written");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_full_disk_is_an_error() {
        let folder = Folder::new();
        for arguments in PRINTING {
            let full = fs::File::options().write(true).open("/dev/full").unwrap();
            folder.assert_fails(folder.command(arguments).stdout(full), "os error 28");
        }
    }
}
