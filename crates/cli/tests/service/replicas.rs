//! Two replicas behind nginx, with the configuration that the docs give.

use std::{
    fs,
    net::{TcpListener, TcpStream},
    process::Command,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    thread,
};

use crate::support::{Answer, PACKAGING, Process, Server, TWO_PAGES, client, wait_for};

const CLIENTS: usize = 16;
const REQUESTS: usize = 4000;

#[test]
#[ignore = "needs nginx"]
fn stopping_one_replica_under_load_loses_no_request() {
    let [mut first, second] = [(); 2].map(|()| Server::start(&[]));
    let expected = second.post("/convert", TWO_PAGES).0.into_body();
    let front = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().to_string();
    let site = fs::read_to_string(format!("{PACKAGING}/nginx.conf")).unwrap();
    let site = site
        .replace("127.0.0.1:3000;", &format!("{front};"))
        .replace("127.0.0.1:3001;", &format!("{};", first.address))
        .replace("127.0.0.1:3002;", &format!("{};", second.address));
    let paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    let paths = paths.map(|kind| format!("{kind}_temp_path {kind};")).concat();
    let folder = tempfile::tempdir().unwrap();
    let main = "daemon off; master_process off; pid pid; error_log log; events {}";
    let all = format!("{main} http {{ access_log off; {paths}\n{site} }}");
    fs::write(folder.path().join("nginx.conf"), all).unwrap();
    let flags = ["-c", "nginx.conf", "-e", "log", "-p"];
    let _nginx = Process::start(Command::new("nginx").args(flags).arg(folder.path()));
    wait_for("nginx", || TcpStream::connect(&front).ok());

    let sent = AtomicUsize::new(0);
    let work = || {
        let client = client();
        while let number @ ..REQUESTS = sent.fetch_add(1, Relaxed) {
            if number == REQUESTS / 3 {
                first.process.terminate();
            }
            let answer = Answer::of(client.post(format!("http://{front}/convert")).send(TWO_PAGES));
            assert!(*answer.0.body() == expected, "status {}", answer.status());
        }
    };
    thread::scope(|scope| (0..CLIENTS).for_each(|_| _ = scope.spawn(work)));
    assert_eq!(first.process.exit_code(), Some(0));
    let served = [&first, &second].map(|server| server.log().matches(r#""status":200"#).count());
    assert!(0 < served[0] && served[0] < served[1], "{served:?}");
}
