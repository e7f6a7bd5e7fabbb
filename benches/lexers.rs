//! Both Lox lexers on 10 MB of varied source, beside any others.
//!
//!     cargo bench --bench lexers -- [PEER...]
//!
//! A peer is a program that takes a file, scans it several times, and prints its median MB/s.
//! `SOURCE` names a file to scan instead of the generated one.

mod common;

use std::process::Command;

const ROUNDS: usize = 9;

fn main() {
    let file = tempfile::NamedTempFile::with_suffix(".lox").unwrap();
    let chosen = std::env::var_os("SOURCE").map(|path| std::fs::read_to_string(path).unwrap());
    std::fs::write(&file, chosen.unwrap_or_else(|| common::varied_lox(10_000_000))).unwrap();
    // Cargo adds `--bench` to the arguments.
    let peers: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    let mut best = vec![0.0f64; 2 + peers.len()];
    for _ in 0..ROUNDS {
        let theirs = peers.iter().map(|peer| {
            let output =
                Command::new(peer).arg(file.path()).output().expect("the peer should start");
            String::from_utf8_lossy(&output.stdout)
                .trim()
                .parse()
                .expect("the peer should print MB/s")
        });
        for (best, speed) in
            best.iter_mut().zip(common::lexer_speeds(file.path()).into_iter().chain(theirs))
        {
            *best = best.max(speed);
        }
    }
    let baseline = if peers.is_empty() { best[0] } else { best[2] };
    for (name, speed) in
        ["logos", "hand"].into_iter().chain(peers.iter().map(String::as_str)).zip(best)
    {
        println!("{name:<24} {speed:6.0} MB/s {:6.2}x", speed / baseline);
    }
}
