//! Sealing against the standard `age` command, which `cargo xtask test` installs, and the checks on a kit.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use ardoise_field::kit::Fault;
use ardoise_field::seal::{self, Error, KeyPair};
use ardoise_field::{Edition, Kit};

fn age(arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut command = Command::new(env::var_os("AGE").unwrap_or("age".into()));
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("age runs");
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success());
    output.stdout
}

/// Longer than two of the format's chunks of 64 KiB.
fn long_file() -> Vec<u8> {
    (0..150_000).map(|place| (place % 251) as u8).collect()
}

#[test]
fn the_age_command_opens_what_is_sealed_here() {
    let keys = KeyPair::generate();
    let key_file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("identity.txt");
    fs::write(&key_file, &keys.identity_file).unwrap();
    let sealed = seal::seal(&long_file(), &keys.recipient).unwrap();
    assert!(age(&["--decrypt", "--identity", key_file.to_str().unwrap()], &sealed) == long_file());
}

#[test]
fn what_the_age_command_seals_opens_here_with_any_key_of_a_file() {
    let keys = KeyPair::generate();
    let sealed = age(&["--recipient", &keys.recipient], &long_file());
    let both = format!("\u{feff}{}{}", KeyPair::generate().identity_file, keys.identity_file).replace('\n', "\r\n");
    assert!(seal::is_sealed(&sealed) && !seal::is_identity(&sealed));
    assert!(seal::is_identity(both.as_bytes()) && !seal::is_sealed(both.as_bytes()));
    assert!(seal::open(&sealed, &both).unwrap() == long_file());
}

#[test]
fn a_wrong_key_and_a_damaged_file_are_told_apart() {
    let keys = KeyPair::generate();
    let mut sealed = seal::seal(&long_file(), &keys.recipient).unwrap();
    assert_eq!(seal::open(&sealed, &KeyPair::generate().identity_file), Err(Error::WrongIdentity));
    assert_eq!(seal::open(&sealed, &keys.recipient), Err(Error::NoIdentity));
    for length in [0, 30, 5_000, sealed.len() - 1] {
        assert_eq!(seal::open(&sealed[..length], &keys.identity_file), Err(Error::Damaged), "{length}");
    }
    sealed[100_000] ^= 1;
    assert_eq!(seal::open(&sealed, &keys.identity_file), Err(Error::Damaged));
}

#[test]
fn each_fault_of_a_kit_is_found() {
    let keys = KeyPair::generate();
    let check = |name: &str, version: &str, expiry: &str, key: &str| {
        let edition = Edition { name: name.into(), version: version.into() };
        Kit { edition, date: "2026-03-01".into(), expiry: Some(expiry.into()), recipient: Some(key.into()) }.check()
    };
    let public = keys.recipient.as_str();
    let private = keys.identity_file.as_str();
    assert_eq!(check("Loans", "1", "2026-03-01", public), Ok(()));
    assert_eq!(check(" - ", "1", "2026-03-01", public), Err(Fault::NoName));
    assert_eq!(check("Loans", "", "2026-03-01", public), Err(Fault::NoVersion));
    assert_eq!(check("Loans", "1", "2027-02-29", public), Err(Fault::NotADay));
    assert_eq!(check("Loans", "1", "2026-02-28", public), Err(Fault::Expired));
    assert_eq!(check("Loans", "1", "2026-03-01", &public[..61]), Err(Fault::Key(Error::NotARecipient)));
    assert_eq!(check("Loans", "1", "2026-03-01", private), Err(Fault::Key(Error::PrivateKey)));
    assert_eq!(check(private, "1", "2026-03-01", public), Err(Fault::Key(Error::PrivateKey)));
}
