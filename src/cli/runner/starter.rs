//! Starting a reader's command for a diagnosis, and learning how long to wait for it.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::bench::hand_over;
use super::extension;
use crate::Language;
use crate::cli::process::{Bounds, CommandLine};
use crate::cli::{Exit, Stop};
use crate::course::{ALIVE, Delivery, Driver, Halt, Patience};
use crate::finished::{End, Finished};

/// A command that takes longer than this for the quickest of programs is slow to start.
const QUICK_START: Duration = Duration::from_millis(15);
/// A command that hangs on everything would keep its author waiting for an hour.
const MOST_HANGS_WAITED_FOR: u32 = 2;
const RUNS_TIMED: usize = 15;

pub(crate) struct Starter<'a> {
    command: &'a CommandLine,
    bounds: Bounds,
    jobs: usize,
    pub progress: ProgressBar,
    /// Of the first runs that ended by themselves, in order of length.
    times: Mutex<Vec<Duration>>,
    hangs: AtomicU32,
    /// Whether a run that was waited for in full has hung, which shows that it is not only slow.
    has_truly_hung: AtomicBool,
    /// Whether it has been seen to go on after the last entry at its prompt.
    ignores_the_end: AtomicBool,
}

impl Starter<'_> {
    pub fn new(command: &CommandLine, bounds: Bounds, jobs: Option<NonZeroUsize>) -> Starter<'_> {
        let style = ProgressStyle::with_template("{spinner} {pos} programs run");
        let progress = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
        let jobs = super::jobs(jobs);
        Starter {
            command,
            bounds,
            jobs,
            progress,
            times: Mutex::default(),
            hangs: 0.into(),
            has_truly_hung: false.into(),
            ignores_the_end: false.into(),
        }
    }

    pub fn without_progress(self) -> Self {
        Starter { progress: ProgressBar::hidden(), ..self }
    }

    fn usual_time(&self) -> Duration {
        let times = self.times.lock().expect("no worker panics");
        times.get(times.len() / 2).copied().unwrap_or_default()
    }

    fn limit(&self, patience: Patience) -> Duration {
        let hangs = self.hangs.load(Ordering::Relaxed);
        let is_hasty = match patience {
            Patience::Short => true,
            Patience::Usual => hangs >= MOST_HANGS_WAITED_FOR,
            Patience::Full => self.has_truly_hung.load(Ordering::Relaxed),
        };
        // The more it has hung, the likelier it is that a late run never ends.
        let hasty = self.usual_time() * 10 + Duration::from_secs(1) / (hangs / 2).clamp(1, 8);
        if is_hasty { hasty.min(self.bounds.time) } else { self.bounds.time }
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Stop {
        match halt {
            Halt::Undriven(why) => Stop::Message(Exit::Undriven, why),
            Halt::Interrupted => Stop::Message(Exit::Interrupted, "interrupted".into()),
        }
    }
}

impl Driver for Starter<'_> {
    fn run(
        &self,
        delivery: &Delivery,
        language: Language,
        patience: Patience,
    ) -> Result<Option<Finished>, Halt> {
        let last_words = self.ignores_the_end.load(Ordering::Relaxed).then_some(ALIVE);
        let bounds = Bounds { time: self.limit(patience), last_words, ..self.bounds.clone() };
        let (started, name) = (Instant::now(), format!("test.{}", extension(language)));
        let finished = hand_over(self.command, delivery, &name, &bounds);
        let finished = finished.map_err(|error| Halt::Undriven(error.0))?.ok();
        self.progress.inc(1);
        let mut times = self.times.lock().expect("no worker panics");
        match finished.as_ref().map(|it| &it.end) {
            Some(End::Interrupted) => return Err(Halt::Interrupted),
            Some(End::TimedOut(_) | End::TooMuchOutput(_))
                if finished.as_ref().is_some_and(|it| it.stdout.contains(ALIVE)) =>
            {
                self.ignores_the_end.store(true, Ordering::Relaxed)
            }
            Some(End::TimedOut(_)) => {
                self.hangs.fetch_add(1, Ordering::Relaxed);
                self.has_truly_hung.fetch_or(patience == Patience::Full, Ordering::Relaxed);
            }
            Some(End::Exited(_)) if times.len() < RUNS_TIMED => {
                times.push(started.elapsed());
                times.sort();
            }
            _ => {}
        }
        Ok(finished)
    }

    fn jobs(&self) -> usize {
        self.jobs
    }

    fn is_slow_to_start(&self) -> bool {
        self.usual_time() > QUICK_START
    }
}
