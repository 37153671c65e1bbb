//! Gotenberg's route: by hand, and through the `gotenberg-client` package.

use std::process::Command;

use crate::support::{Answer, Server, TWO_PAGES, client, succeed};

const ROUTE: &str = "/forms/libreoffice/convert";

/// A name with a dot is a file's, any other a field's.
fn send(server: &Server, parts: &[(&str, &str)]) -> Answer {
    let part = |(name, content): &(&str, &str)| {
        let file = if name.contains('.') { r#"files"; filename=""# } else { "" };
        format!("--b\r\nContent-Disposition: form-data; name=\"{file}{name}\"\r\n\r\n{content}\r\n")
    };
    let request = client().post(server.url(ROUTE)).header("Gotenberg-Trace", "id7");
    let body = parts.iter().map(part).collect::<String>() + "--b--\r\n";
    Answer::of(request.content_type("multipart/form-data; boundary=b").send(body))
}

#[test]
fn results_are_named_as_gotenberg_names_them() {
    let server = Server::start(&[]);
    let name = |answer: &Answer| answer.header("content-disposition").replace("attachment; ", "");
    let one = send(&server, &[("a.RTF", TWO_PAGES), ("landscape", "false"), ("password", "")]);
    assert_eq!(name(&one), r#"filename="a.RTF.pdf""#);
    assert_eq!(one.header("gotenberg-trace"), "id7");
    let two = send(&server, &[("../a.rtf", TWO_PAGES), ("b/a.rtf", TWO_PAGES)]);
    assert_eq!((&*name(&two), two.header("rtf2pdf-pages")), (r#"filename="id7.zip""#, "4"));
    assert!(two.text().contains("2-a.rtf.pdf") && !two.text().contains("/a.rtf"));
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    let server = Server::start(&[]);
    for part in [
        ("password", "x"),
        ("userPassword", "false"),
        ("landscape", "true"),
        ("downloadFrom", "[]"),
        ("nativePageRanges", "x"),
        ("pdfa", "PDF/A-4"),
        ("merge", "maybe"),
        ("metadata", r#"{"Trapped":"True"}"#),
        ("b.docx", "PK"),
        ("b.rtf", "plain text"),
    ] {
        let answer = send(&server, &[("a.rtf", TWO_PAGES), part]);
        assert_eq!(answer.status(), 400, "{part:?}");
        assert!(answer.text().starts_with(part.0), "{}", answer.text());
    }
    assert_eq!(send(&server, &[("merge", "true")]).status(), 400);
    assert_eq!(send(&server, &[("a.rtf", TWO_PAGES); 1001]).status(), 413);
    assert_eq!(server.post(ROUTE, TWO_PAGES).status(), 415);
    let hook = client().post(server.url(ROUTE)).header("Gotenberg-Webhook-Url", server.url("/"));
    assert_eq!(Answer::of(hook.send("")).status(), 400);
}

#[test]
#[ignore = "needs gotenberg-client from PyPI, and poppler"]
fn the_python_client_works_unchanged() {
    let server = Server::start(&[]);
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/service/python_client.py");
    succeed(Command::new("python3").args([script, &server.url("")]).env("NO_PROXY", "*"));
}
