//! The commands of the manual's page on schemes print what it shows.

use std::process::Command;

fn squeezed(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn run(arguments: &str) -> String {
    let mut program = Command::new(env!("CARGO_BIN_EXE_realcyclo"));
    let output = program.args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{arguments}");
    squeezed(&String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_page_on_schemes_shows_real_output() {
    let page = include_str!("../../../docs/schemes.md");
    let session = page.split("```").find(|part| part.starts_with("console"));
    let commands = Vec::from_iter(session.unwrap().split("$ realcyclo ").skip(1));
    assert_eq!(commands.len(), 2);
    for command in commands {
        let (arguments, shown) = command.split_once('\n').unwrap();
        let printed = run(arguments);
        for part in shown.split('…').map(squeezed) {
            assert!(printed.contains(&part), "no {part:?} in {printed}");
        }
    }
}

#[test]
fn a_prime_for_rns_is_tested_and_its_bias_is_unknown() {
    let printed = run("roots --conductor 576 --modulus 35184371613697 --sigma 3.2");
    assert!(printed.contains("| bias, V basis | unknown |"), "{printed}");
}
