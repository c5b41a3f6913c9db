//! Existing files, and names that cannot be written.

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
}

#[test]
fn a_bad_name_for_one_output_spares_the_other() {
    let folder = Folder::new();
    folder.write("old", "precious");
    let long = "x".repeat(300);
    for bad in ["missing/", "missing/.", "missing/c", "old/", "..", &long] {
        for (out, secret) in [(bad, "old"), ("old", bad), (bad, "new"), (bad, "-")] {
            let arguments = format!("encaps kem512.pub -o {out} --secret-out {secret} --force");
            folder.assert_refuses(&arguments, &format!("cannot write {bad}"));
        }
    }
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
