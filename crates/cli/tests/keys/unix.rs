//! Permissions, redirections, pipes, signals and full disks.

use crate::{Folder, printed};
use nix::fcntl::{FcntlArg, OFlag, fcntl};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};
use std::{fs, io, io::Write};

const DELIVERIES: [&str; 7] = [
    "keygen --out -",
    "pubkey kem512.key",
    "decaps kem512.key kem512.ct",
    "encaps kem512.pub --out new",
    "encaps kem512.pub --out kem512.ct --force",
    "encaps kem512.pub --out - --secret-out new",
    "encaps kem512.pub --out - --secret-out kem512.secret --force",
];

const REPORTS: [&str; 8] = [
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
    shell(folder, &format!("{setup}; exec \"$0\" {arguments}"))
}

/// In `script`, `$0` is the command.
fn shell(folder: &Folder, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script, env!("CARGO_BIN_EXE_realcyclo")])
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
        let limit = format!("ulimit -f {blocks}");
        folder.assert_fails(&mut after(&limit, &folder, arguments), "cannot write");
    }
    folder.write("report", "");
    let mut report = after("ulimit -f 0", &folder, "minpoly --conductor 5 > report");
    folder.assert_fails(&mut report, "too large");
}

#[test]
fn a_closed_pipe_ends_a_report_quietly() {
    let folder = Folder::new();
    for arguments in REPORTS {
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
fn a_key_or_secret_that_goes_nowhere_is_an_error_and_changes_no_file() {
    let folder = Folder::new();
    for arguments in DELIVERIES {
        let read_only = fs::File::open(folder.0.path().join("kem768.pub")).unwrap();
        for sink in [Stdio::from(closed_pipe()), read_only.into()] {
            let mut command = folder.command(arguments);
            folder.assert_fails(command.stdout(sink), "cannot write standard output");
        }
    }
    let mut named = shell(
        &folder,
        "$0 encaps kem512.pub -o - --secret-out /dev/fd/3 3>&0",
    );
    folder.assert_fails(named.stdin(closed_pipe()), "cannot write /dev/fd/3");
}

#[test]
fn a_file_is_known_under_any_name() {
    let folder = Folder::new();
    let setup =
        "cp kem512.key k; cp kem512.ct c; cp kem512.pub p; ln -s k link; ln -s . here; : > s";
    printed(shell(&folder, setup).output().unwrap());
    for script in [
        "$0 pubkey - -o k --force < k",
        "$0 pubkey /dev/stdin -o k --force < k",
        "$0 pubkey link -o here/k --force",
        "$0 pubkey k 1<> k",
        "cat k | $0 pubkey - -o k --force",
        "cat k | tr -d '\\n' | $0 pubkey /dev/stdin -o k --force",
        "$0 decaps - c --secret-out k --force < k",
        "cat c | $0 decaps k - --secret-out c --force",
        "$0 encaps - -o p --force < p",
        "$0 encaps p -o new --secret-out here/new --force",
        "$0 encaps p -o s --force > s",
        "$0 encaps p -o - --secret-out s --force >> s",
        "$0 encaps p -o - --secret-out /dev/stdout",
    ] {
        folder.assert_fails(&mut shell(&folder, script), "also uses that file");
    }
    // These lose nothing.
    let script = "cat k | $0 pubkey - -o s --force && $0 pubkey k >> k";
    printed(shell(&folder, script).output().unwrap());
    assert_eq!(
        folder.read("k"),
        folder.read("kem512.key") + &folder.read("s")
    );
}

#[test]
fn pipes_and_devices_are_written_in_place() {
    for script in [
        "{ $0 encaps kem512.pub -o - --secret-out /dev/fd/3 3>&1 > c; } | cat > s",
        "mkfifo f; cat f > s & $0 encaps kem512.pub -o c --secret-out f; wait",
        "mkfifo f g; { cat f > s; cat g > c; } & $0 encaps kem512.pub -o g --secret-out f; wait",
    ] {
        let folder = Folder::new();
        printed(shell(&folder, script).output().unwrap());
        assert_eq!(folder.run("decaps kem512.key c"), folder.read("s"));
        assert_eq!(folder.run("pubkey kem512.key -o /dev/null"), "");
    }
}

#[test]
fn no_secret_goes_into_another_users_pipe_unless_forced() {
    let folder = Folder::new();
    let planted = shell(&folder, "mkfifo -m 666 f && chown 54321 f").output();
    if !planted.unwrap().status.success() {
        return eprintln!("skipped: only root can give a pipe away");
    }
    folder.assert_refuses("keygen -o f", "another user");
    let forced = shell(&folder, "$0 keygen -o f --force & cat f").output();
    assert!(printed(forced.unwrap()).contains("PRIVATE KEY"));
}

#[test]
fn a_secret_in_a_readable_file_gets_a_warning() {
    for (mask, arguments, warning) in [
        ("022", "keygen -o - > new", "mode 0644"),
        ("027", "decaps kem512.key kem512.ct > new", "mode 0640"),
        ("022", "encaps kem512.pub -o c > new", "mode 0644"),
        ("022", "keygen -o - >&-", "discarded"),
        ("077", "keygen -o - > new", ""),
        ("022", "pubkey kem512.key > new", ""),
    ] {
        let folder = Folder::new();
        let output = after(&format!("umask {mask}"), &folder, arguments).output();
        let output = output.unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && message.contains(warning));
        assert_eq!(message.is_empty(), warning.is_empty(), "{message}");
    }
}

#[test]
fn a_command_that_is_stopped_while_it_waits_leaves_no_file() {
    let folder = Folder::new();
    printed(shell(&folder, "mkfifo f").output().unwrap());
    let before = folder.snapshot();
    let (_reader, mut full) = io::pipe().unwrap();
    let flags = |pipe: &io::PipeWriter, flags| fcntl(pipe, FcntlArg::F_SETFL(flags)).unwrap();
    flags(&full, OFlag::O_NONBLOCK);
    while full.write(&[0; 512]).is_ok() {}
    flags(&full, OFlag::empty());
    let children = ["f", "-"].map(|out| {
        let mut command = folder.command(&format!("encaps kem512.pub -o {out} --secret-out s"));
        command.stdout(full.try_clone().unwrap()).spawn().unwrap()
    });
    std::thread::sleep(std::time::Duration::from_millis(300));
    for mut child in children {
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().code(), None);
    }
    assert!(folder.snapshot() == before);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for arguments in DELIVERIES.iter().chain(&REPORTS) {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        folder.assert_fails(folder.command(arguments).stdout(full), "os error 28");
    }
}
