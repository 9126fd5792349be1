//! Files are written whole or not at all, whatever OUT names and whatever goes wrong.

use std::{
    fs::{self, File, Permissions},
    io::{self, Write},
    os::unix::{
        fs::{FileTypeExt, PermissionsExt, symlink},
        process::ExitStatusExt,
    },
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use crate::harness::{Outcome, Sandbox};

/// Encodes `set` as three symbols.
const ENCODE_SET: &str = "encode set --macro --columns 4 --max-rows 12 --ec-level 0";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("set", "A".repeat(180));
    sandbox
}

#[test]
fn an_input_is_not_replaced_under_any_name() {
    let sandbox = sandbox();
    symlink("set", sandbox.path("link.zpl")).unwrap();
    fs::hard_link(sandbox.path("set"), sandbox.path("out-2.png")).unwrap();
    for output in ["./set --format zpl", "link.zpl", "out.png"] {
        let outcome = sandbox.run(&format!("{ENCODE_SET} -o {output}"));
        outcome.exits(2).says("would replace an input");
    }
    let mut redirected = sandbox.command("encode - -o link.zpl");
    redirected.stdin(File::open(sandbox.path("set")).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));

    assert_eq!(sandbox.files(), ["link.zpl", "out-2.png", "set"]);
    assert_eq!(sandbox.read("set"), [b'A'; 180]);
}

#[test]
fn a_link_stays_a_link_and_a_file_keeps_its_permissions() {
    let sandbox = sandbox();
    sandbox.write("real/old.zpl", "old");
    fs::set_permissions(sandbox.path("real/old.zpl"), Permissions::from_mode(0o640)).unwrap();
    for name in ["old.zpl", "new.zpl"] {
        symlink(format!("real/{name}"), sandbox.path(name)).unwrap();
        sandbox
            .run(&format!("encode set -o {name}"))
            .succeeds_quietly();
        assert!(sandbox.path(name).is_symlink());
        assert!(sandbox.read(&format!("real/{name}")).starts_with(b"^XA"));
    }
    let mode = |name| sandbox.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!(mode("old.zpl"), 0o640);
    assert_eq!(mode("new.zpl"), mode("set"));
}

#[test]
fn a_named_pipe_is_written_and_not_replaced() {
    let sandbox = sandbox();
    let path = sandbox.path("printer");
    assert!(
        Command::new("mkfifo")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );
    let reader = thread::spawn(move || fs::read(path).unwrap());
    sandbox
        .run("encode set -o printer --format zpl")
        .succeeds_quietly();
    assert!(reader.join().unwrap().starts_with(b"^XA"));
    assert!(
        sandbox
            .path("printer")
            .metadata()
            .unwrap()
            .file_type()
            .is_fifo()
    );
}

#[test]
fn a_set_that_cannot_be_finished_leaves_the_old_one() {
    let sandbox = sandbox();
    sandbox.write("out-1.png", "old");
    fs::create_dir(sandbox.path("out-3.png")).unwrap();
    let outcome = sandbox.run(&format!("{ENCODE_SET} -o out.png"));
    outcome.exits(2).says("cannot write out-3.png");
    assert_eq!(sandbox.files(), ["out-1.png", "out-3.png", "set"]);
    assert_eq!(sandbox.read("out-1.png"), b"old");
}

#[test]
fn a_page_left_from_a_longer_set_is_pointed_out() {
    let sandbox = sandbox();
    sandbox.write("out-4.png", "old");
    let outcome = sandbox.run(&format!("{ENCODE_SET} -o out.png"));
    outcome
        .exits(0)
        .says("out-4.png is left from an earlier run");
}

#[test]
fn standard_output_gets_nothing_of_a_set_of_pictures() {
    let outcome = sandbox().run(&format!("{ENCODE_SET} -o -"));
    assert_eq!(outcome.exits(2).says("several pages").stdout, b"");
}

#[test]
fn a_missing_folder_is_named() {
    let outcome = sandbox().run("encode set -o nowhere/a.pdf");
    outcome
        .exits(2)
        .says("cannot write nowhere/a.pdf: No such file");
}

#[test]
fn running_out_of_room_harms_nothing() {
    let sandbox = sandbox();
    sandbox.write("out.pdf", "old");
    let script = format!("ulimit -f 1 && exec \"$0\" {ENCODE_SET} -o out.pdf");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_shipmark")]);
    let outcome = Outcome::of(shell.current_dir(sandbox.path("")), b"");
    outcome.exits(2).says("cannot write out.pdf");
    assert_eq!(sandbox.files(), ["out.pdf", "set"]);
    assert_eq!(sandbox.read("out.pdf"), b"old");
}

/// Starts a command that encodes its input over `out.pdf`, and signals it once its draft is begun.
fn signalled(sandbox: &Sandbox, mut command: Command, signal: &str) -> Child {
    sandbox.write("out.pdf", "old");
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // While its input stays open, the program waits.
    child.stdin.as_mut().unwrap().write_all(b"A").unwrap();
    while sandbox.files().len() == 1 {
        assert_eq!(child.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(5));
    }
    let kill = format!("kill -{signal} {}", child.id());
    let status = Command::new("sh").args(["-c", &kill]).status();
    assert!(status.unwrap().success());
    child
}

#[track_caller]
fn assert_ends_harmlessly(sandbox: &Sandbox, mut child: Child, signal: i32) {
    let _still_open = child.stdin.take();
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
    assert_eq!(sandbox.files(), ["out.pdf"]);
    assert_eq!(sandbox.read("out.pdf"), b"old");
}

#[test]
fn an_interrupt_harms_nothing() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let sandbox = Sandbox::new();
        let child = signalled(&sandbox, sandbox.command("encode - -o out.pdf"), name);
        assert_ends_harmlessly(&sandbox, child, number);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_hang_up_harms_nothing_and_an_ignored_signal_stays_ignored() {
    let sandbox = Sandbox::new();
    let sent = |disposition: &str, signal: &str| {
        let mut command = Command::new("env");
        command.args([disposition, env!("CARGO_BIN_EXE_shipmark")]);
        command.args(["encode", "-", "-o", "out.pdf"]);
        command.current_dir(sandbox.path("")).stderr(Stdio::null());
        signalled(&sandbox, command, signal)
    };
    assert_ends_harmlessly(&sandbox, sent("--default-signal=HUP", "HUP"), 1);
    for signal in ["HUP", "QUIT"] {
        let mut child = sent(&format!("--ignore-signal={signal}"), signal);
        assert!(child.wait().unwrap().success(), "{signal}");
        assert!(sandbox.read("out.pdf").starts_with(b"%PDF"));
    }
}

#[test]
fn a_closed_pipe_as_output_is_a_quiet_success() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let sandbox = sandbox();
    let output = sandbox
        .command("encode set -o -")
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
