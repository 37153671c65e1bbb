//! Size, queue, deadline, slow clients and shutdown.

use std::{io::Write, net::TcpStream};

use crate::support::{Server, TWO_PAGES, rest_of, wait_for};

#[test]
fn a_large_body_is_refused_whether_or_not_its_size_is_declared() {
    let server = Server::start(&["--max-body-bytes", "100"]);
    server.post("/convert", &"x".repeat(1 << 20)).assert_refused(413, "too-large");
    let head = "POST /convert HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\n";
    let chunks = format!("40\r\n{}\r\n", "x".repeat(64)).repeat(2);
    assert!(rest_of(server.begin(&format!("{head}{chunks}"))).starts_with("HTTP/1.1 413"));
    assert_eq!(server.post("/convert", TWO_PAGES).status(), 200);
}

#[test]
fn a_full_queue_refuses_until_a_client_leaves() {
    let server = Server::start(&["--jobs", "1", "--queue", "1"]);
    let (_first, second) = (server.begin_upload(), server.begin_upload());
    server.wait_for_metric("rtf2pdf_requests_held 2");
    let answer = server.post("/convert", TWO_PAGES);
    answer.assert_refused(429, "busy");
    assert_eq!((answer.header("retry-after"), server.get("/health").status()), ("1", 200));
    drop(second);
    server.wait_for_metric("rtf2pdf_requests_held 1");
    assert_eq!(server.post("/convert", TWO_PAGES).status(), 200);
}

#[test]
fn the_deadline_stops_the_work() {
    let server = Server::start(&["--jobs", "1", "--timeout", "0.05"]);
    let long = format!(r"{{\rtf1 {}}}", r"Words {\b and} more words.\par ".repeat(500_000));
    server.post("/convert", &long).assert_refused(503, "deadline");
    server.wait_for_metric("rtf2pdf_stopped_total 1");
    server.wait_for_metric("rtf2pdf_workers_busy 0");
    server.wait_for_metric("rtf2pdf_requests_held 0");
}

#[test]
fn slow_clients_are_dropped() {
    let server = Server::start(&["--client-timeout", "0.5"]);
    let (silent, in_headers) = (server.begin(""), server.begin("POST /convert HTTP/1.1\r\nHo"));
    assert!(rest_of(server.begin_upload()).starts_with("HTTP/1.1 408"));
    assert_eq!((rest_of(silent), rest_of(in_headers)), (String::new(), String::new()));
}

#[test]
fn a_stopping_server_finishes_what_it_began() {
    let mut server = Server::start(&[]);
    let (mut upload, _idle) = (server.begin_upload(), server.begin(""));
    server.wait_for_metric("rtf2pdf_requests_held 1");
    server.process.terminate();
    wait_for("the stop", || server.log().contains("stopping").then_some(()));
    assert!(TcpStream::connect(&server.address).is_err());
    upload.write_all(b"}").unwrap();
    let answer = rest_of(upload);
    assert!(answer.starts_with("HTTP/1.1 200") && answer.trim_end().ends_with("%%EOF"));
    assert_eq!(server.process.exit_code(), Some(0));
    assert!(server.log().contains(r#""complete":true"#));
}
