//! Starts `rtf2pdf serve` on loopback and sends it letters from 32 clients, one in twenty broken.
//! Every answer must be the very bytes that the command gives for that file, or its refusal. Fails
//! on a wrong answer or growing memory. Linux only.
//!
//!     cargo run --release --example load -- target/release/rtf2pdf [REQUESTS]

use std::{
    env, fs,
    path::Path,
    process::{Child, Command},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    thread,
    time::{Duration, Instant},
};

const CLIENTS: usize = 32;
const DISTINCT_FILES: usize = 200;
const ROUNDS: usize = 10;
/// From the end of the second round, when the caches are warm, to the end.
const ALLOWED_GROWTH: f64 = 1.15;

struct Case {
    rtf: Vec<u8>,
    /// None for a file that is refused.
    pdf: Option<Vec<u8>>,
    warns: bool,
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn main() {
    let program = env::args().nth(1).expect("usage: load PROGRAM [REQUESTS]");
    let requests: usize = env::args().nth(2).map_or(20_000, |text| text.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let cases: Vec<_> = (0..DISTINCT_FILES).map(|n| case(n, &program, folder.path())).collect();
    let (server, url) = start(&program, &folder.path().join("log"));
    let clients: Vec<ureq::Agent> = (0..CLIENTS).map(|_| client()).collect();

    let (mut times, mut memory, started) = (Vec::new(), Vec::new(), Instant::now());
    for _ in 0..ROUNDS {
        times.extend(round(&clients, &url, &cases, requests.div_ceil(ROUNDS)));
        memory.push(resident_mebibytes(&server));
    }
    let rate = times.len() as f64 / started.elapsed().as_secs_f64();
    times.sort();
    let percentile = |share: usize| times[(times.len() - 1) * share / 100];
    println!("{} correct answers to {CLIENTS} clients, {rate:.0} a second", times.len());
    println!("median {:.1?}, 99th percentile {:.1?}", percentile(50), percentile(99));
    println!("resident MiB after each tenth: {memory:.1?}");
    assert!(memory[ROUNDS - 1] <= memory[1] * ALLOWED_GROWTH, "memory grew");
}

fn letter(number: usize) -> String {
    let paragraph = |n: usize| {
        let sentence = format!("Order {number}-{n} left our warehouse and should reach you soon. ");
        format!(r"\pard\plain\qj\sa120 {}{{\i Please}} {{\b keep}} this.\par", sentence.repeat(9))
    };
    let row = |n: usize| {
        let cell = |right| format!(r"\clbrdrt\brdrs\clbrdrb\brdrs\cellx{right}");
        let (cells, price) = ([3000, 6000, 9000].map(cell).concat(), number * 7 + n);
        format!(r"\trowd{cells}\pard\intbl\f2 Item\cell {n}\cell {price}.00\cell\row")
    };
    [
        r"{\rtf1\ansi{\fonttbl{\f0 Times New Roman;}{\f1 Arial;}{\f2 Courier New;}}".into(),
        r"{\footer\pard\qc Page \chpgn\par}".into(),
        format!(r"\pard\f1\b\fs32 Invoice {number}\par"),
        paragraph(1) + &paragraph(2),
        (1..=6).map(row).collect(),
        paragraph(3) + "}",
    ]
    .concat()
}

fn case(number: usize, program: &str, folder: &Path) -> Case {
    let mut rtf = letter(number).into_bytes();
    let (cut, foreign) = (number % 40 == 7, number % 40 == 27);
    if cut {
        rtf.truncate(rtf.len() / 2 + number);
    } else if foreign {
        rtf.iter_mut().for_each(|byte| *byte = byte.wrapping_mul(37));
    }
    let path = folder.join("letter.rtf");
    fs::write(&path, &rtf).unwrap();
    let run = Command::new(program).arg(path).args(["--no-system-fonts", "-o", "-"]).output();
    let run = run.unwrap();
    assert_eq!((run.status.success(), run.stderr.is_empty()), (!foreign, !cut && !foreign));
    Case { rtf, pdf: (!foreign).then_some(run.stdout), warns: cut }
}

fn start(program: &str, log: &Path) -> (Server, String) {
    let mut command = Command::new(program);
    command.args(["serve", "--no-system-fonts", "--listen", "127.0.0.1:0"]);
    let server = Server(command.stderr(fs::File::create(log).unwrap()).spawn().unwrap());
    let address = (0..500).find_map(|_| {
        thread::sleep(Duration::from_millis(20));
        let text = fs::read_to_string(log).ok()?;
        Some(text.split_once(r#""address":""#)?.1.split_once('"')?.0.to_owned())
    });
    (server, format!("http://{}/convert", address.expect("the server did not start")))
}

fn client() -> ureq::Agent {
    let config = ureq::Agent::config_builder().proxy(None).http_status_as_error(false);
    config.timeout_global(Some(Duration::from_secs(60))).build().into()
}

/// Gives the time that each request took.
fn round(clients: &[ureq::Agent], url: &str, cases: &[Case], count: usize) -> Vec<Duration> {
    let next = AtomicUsize::new(0);
    let work = |client| {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let request = |n: usize| request(client, url, &cases[n % cases.len()]);
        numbers.take_while(|&n| n < count).map(request).collect::<Vec<_>>()
    };
    thread::scope(|scope| {
        let threads: Vec<_> = clients.iter().map(|c| scope.spawn(move || work(c))).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
}

fn request(client: &ureq::Agent, url: &str, case: &Case) -> Duration {
    let started = Instant::now();
    let mut response = client.post(url).send(&case.rtf[..]).unwrap();
    let body = response.body_mut().read_to_vec().unwrap();
    let time = started.elapsed();
    match &case.pdf {
        Some(pdf) => {
            assert_eq!(response.status(), 200);
            assert!(body == *pdf, "the PDF differs from the command's");
            assert_eq!(response.headers().contains_key("rtf2pdf-warning"), case.warns);
        }
        None => {
            assert_eq!(response.status(), 422);
            assert!(String::from_utf8_lossy(&body).contains("not-rtf"));
        }
    }
    time
}

fn resident_mebibytes(server: &Server) -> f64 {
    let status = fs::read_to_string(format!("/proc/{}/status", server.0.id())).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim().trim_end_matches(" kB").parse::<f64>().unwrap() / 1024.0
}
