//! gravlex beside other interpreters, on the programs in `benches/programs`.
//!
//!     cargo bench --bench interpreters -- path/to/clox 'java -jar jlox.jar'
//!
//! Each figure is the peer's best time over ours, so above 1 gravlex is faster. A peer that fails
//! on a program, or prints something else, gets a dash. `PROGRAMS` names another folder.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

const GRAVLEX: &str = env!("CARGO_BIN_EXE_gravlex");
const ROUNDS: usize = 5;

/// Seconds and output, if the command succeeds.
fn run(command: &[String], program: &Path) -> Option<(f64, Vec<u8>)> {
    let started = Instant::now();
    let output = Command::new(&command[0]).args(&command[1..]).arg(program).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {}: {error}", command[0]));
    output.status.success().then(|| (started.elapsed().as_secs_f64(), output.stdout))
}

fn main() {
    // Cargo adds `--bench` to the arguments.
    let peers = std::env::args()
        .skip(1)
        .filter(|it| it != "--bench")
        .map(|it| shell_words::split(&it).unwrap());
    let mut commands =
        vec![vec![GRAVLEX.to_string()], vec![GRAVLEX.into(), "--engine=tree".into()]];
    commands.extend(peers);
    let folder = std::env::var("PROGRAMS").unwrap_or("benches/programs".into());
    let mut programs: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    programs.retain(|path| gravlex::Language::for_path(path).is_some());
    programs.sort();

    let names = commands[1..]
        .iter()
        .map(|words| words[words.len() - 1].rsplit(['/', '=']).next().unwrap_or_default());
    println!(
        "{:<20}{:>9}{}",
        "",
        "seconds",
        names.map(|name| format!("{name:>12}")).collect::<String>()
    );
    let mut ratios = vec![Vec::new(); commands.len()];
    for program in programs {
        let (_, expected) = run(&commands[0], &program).expect("gravlex should run its benchmarks");
        let mut best = vec![Some(f64::MAX); commands.len()];
        // By turns, so that all meet the same noise.
        for _ in 0..ROUNDS {
            for (command, best) in commands.iter().zip(&mut best) {
                *best = best.and_then(|best| {
                    Some(run(command, &program).filter(|it| it.1 == expected)?.0.min(best))
                });
            }
        }
        let ours = best[0].expect("a benchmark must print the same each time");
        print!("{:<20}{ours:>9.3}", program.file_name().unwrap().display().to_string());
        for (time, ratios) in best.iter().zip(&mut ratios).skip(1) {
            ratios.extend(time.map(|time| time / ours));
            print!("{:>12}", time.map_or("-".into(), |time| format!("{:.2}x", time / ours)));
        }
        println!();
    }
    let mean = |ratios: &Vec<f64>| {
        (ratios.iter().map(|it| it.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    println!(
        "{:<29}{}",
        "geometric mean",
        ratios[1..].iter().map(|it| format!("{:>11.2}x", mean(it))).collect::<String>()
    );
}
