//! The flags, JSON keys, routes, headers and metrics that users rely on, against `interface.txt`.

use std::{collections::BTreeSet, fs, process::Command};

use serde_json::Value;

use crate::support::{Answer, PROGRAM, Server, TWO_PAGES};

const LISTING: &str = include_str!("interface.txt");
/// It has a warning with a byte, one with a page, and a font with another's metrics.
const FAULTY: &str = r"{\rtf1{\fonttbl{\f0 Verdana;}}\f0\li-9000 off the paper";

type Lines = BTreeSet<String>;

#[test]
fn the_interface_is_as_listed() {
    let is_entry = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let listed: Lines = LISTING.lines().filter(is_entry).map(String::from).collect();
    let server = Server::start(&[]);
    let mut found: Lines =
        listed.iter().filter(|line| is_accepted(line, &server)).cloned().collect();
    add_flags("", &mut found);
    add_output(&mut found);
    add_answers(&server, &mut found);

    let only_in =
        |a: &Lines, b: &Lines| a.difference(b).map(|line| format!("{line}\n")).collect::<String>();
    let (gone, new) = (only_in(&listed, &found), only_in(&found, &listed));
    assert!(
        gone.is_empty() && new.is_empty(),
        "Users rely on these, which are gone:\n{gone}\nThese are new; add them to interface.txt:\n{new}"
    );
}

/// The exit status and standard output, in a folder with an old and a new document.
fn run(arguments: &str) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.rtf"), FAULTY.replace("paper", r"paper\par\pard old"))
        .unwrap();
    fs::write(folder.path().join("new.rtf"), FAULTY).unwrap();
    let mut command = Command::new(PROGRAM);
    let output = command.args(arguments.split_whitespace()).current_dir(&folder).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stdout).into_owned())
}

/// For what the product does not list by itself.
fn is_accepted(line: &str, server: &Server) -> bool {
    match line.split_once(' ').unwrap() {
        ("run", arguments) => run(arguments).0 == Some(0),
        ("GET", path) => server.get(path).status() == 200,
        ("POST", path) if path.starts_with("/forms") || path.starts_with("/merge") => {
            server.send_form(path, &[("a.rtf", TWO_PAGES)]).status() == 200
        }
        ("POST", path) => server.post(path, TWO_PAGES).status() == 200,
        _ => false,
    }
}

/// Each flag in the help, with its short form, whether it takes a value, and its default.
fn add_flags(subcommand: &str, found: &mut Lines) {
    let help = run(&format!("{subcommand} -h")).1;
    let commands = help.split("Commands:\n").nth(1).unwrap_or_default();
    for line in commands.lines().take_while(|line| !line.is_empty()) {
        add_flags(line.split_whitespace().next().unwrap(), found);
    }
    let name = format!("rtf2pdf {subcommand}");
    let (mut flag, name) = (String::new(), name.trim());
    for line in help.lines().map(str::trim) {
        if line.starts_with('-') {
            let usage = line.split("  ").next().unwrap();
            let (names, value) = usage.split_at(usage.find(['<', '[']).unwrap_or(usage.len()));
            flag = format!("{name} {}", names.trim());
            found.insert(if value.is_empty() { flag.clone() } else { format!("{flag} VALUE") });
        }
        if let Some((_, default)) = line.split_once("[default: ") {
            found.insert(format!("{flag} defaults to {}", default.trim_end_matches(']')));
        }
    }
}

fn add_output(found: &mut Lines) {
    for (name, arguments) in [
        ("--json", "--json --no-system-fonts new.rtf none.rtf"),
        ("compare", "compare old.rtf new.rtf --json"),
        ("compare", "compare old.rtf none.rtf --json"),
    ] {
        run(arguments).1.lines().for_each(|line| add_json(name, line, found));
    }
}

fn add_answers(server: &Server, found: &mut Lines) {
    let Answer(converted) = server.post("/convert", FAULTY);
    let own =
        converted.headers().keys().filter(|name| *name != "date" && *name != "content-length");
    found.extend(own.map(|name| format!("header {name}")));
    add_json("error", &server.post("/convert", "words").text(), found);
    add_json("/health", &server.get("/health").text(), found);
    add_json("/preview", &server.post("/preview", FAULTY).text(), found);
    server.log().lines().for_each(|line| add_json("log", line, found));
    let metrics = server.get("/metrics").text();
    let kinds = metrics.lines().filter_map(|line| line.strip_prefix("# TYPE "));
    found.extend(kinds.map(|kind| format!("metric {kind}")));
}

fn add_json(name: &str, text: &str, found: &mut Lines) {
    add_keys(&format!("json {name} "), &serde_json::from_str(text).unwrap(), found);
}

fn add_keys(path: &str, value: &Value, found: &mut Lines) {
    match value {
        Value::Object(all) => {
            all.iter().for_each(|(key, value)| add_keys(&format!("{path}.{key}"), value, found))
        }
        Value::Array(all) => {
            all.iter().for_each(|value| add_keys(&format!("{path}[]"), value, found))
        }
        Value::String(_) => _ = found.insert(format!("{path} text")),
        Value::Number(_) => _ = found.insert(format!("{path} number")),
        Value::Bool(_) => _ = found.insert(format!("{path} switch")),
        Value::Null => {}
    }
}
