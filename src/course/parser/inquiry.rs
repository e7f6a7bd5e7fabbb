//! Putting the texts to a parser, and making one short finding of each group of wrong answers.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::answer::{Answer, Manner, Verdict};
use super::finding::{Standing, Test, Use, finding};
use crate::Language;
use crate::course::diagnosis::{Diagnosis, Finding};
use crate::course::{Delivery, Driver, Halt, Patience};
use crate::diagnostic::text::snippet;
use crate::finished::Finished;
use crate::grammar::Grammar;
use crate::grammar::model::{Sentence, TokenId};
use crate::grammar::search::{misses, sentences};
use crate::order::Order;

const MOST_FINDINGS: usize = 10;
/// Of valid texts, and again of invalid ones. A command that is slow to start gets a quarter.
const MOST_TESTS: usize = 1200;
/// Of each kind, to see whether the command is a parser at all.
const FIRST_TESTS: usize = 12;
/// For each finding.
const MOST_SHORTENINGS: usize = 150;
/// A valid text with one of these may run for ever, if the command runs it.
const LOOP_WORDS: [&str; 6] = ["while", "for", "loop", "repeat", "do", "goto"];

#[derive(Clone, Copy, PartialEq)]
enum Channel {
    File,
    Stdin,
    /// Some lexers refuse the line end after the last token.
    FileWithoutLineEnd,
}

struct Trial {
    test: Test,
    answer: Answer,
}

/// Wrong answers that are equal in this are taken for one bug.
#[derive(PartialEq)]
enum Symptom {
    Refused,
    Accepted { owed: Option<TokenId> },
    Crash(Option<String>, String),
    Hang,
}

pub struct Coverage {
    pub valid: usize,
    pub invalid: usize,
    /// What the parser said of valid texts that it refused for their meaning.
    pub other_checks: Vec<String>,
}

pub struct Inquiry<'a> {
    examiner: Examiner<'a>,
    manner: Manner,
    /// The shortest come first.
    trials: Vec<Trial>,
}

#[derive(Clone, Copy)]
struct Examiner<'a> {
    driver: &'a dyn Driver,
    grammar: &'a Grammar,
    channel: Channel,
}

impl Examiner<'_> {
    fn run(self, sentence: &[TokenId], patience: Patience) -> Result<Finished, Halt> {
        let text = self.grammar.text_of(sentence);
        // Where the end of a line is a token, one more would change the text.
        let ends_line = self.channel != Channel::FileWithoutLineEnd
            && self.grammar.lexicon.scan("\n", 0).is_empty();
        let text = if ends_line { text + "\n" } else { text };
        let delivery = match self.channel {
            Channel::File | Channel::FileWithoutLineEnd => {
                Delivery::File { subcommand: None, text }
            }
            Channel::Stdin => Delivery::Lines(text),
        };
        let finished = self.driver.run(&delivery, Language::default(), patience)?;
        finished.ok_or_else(|| Halt::Undriven("the command cannot be given a text".into()))
    }

    fn try_all(
        self,
        sentences: impl IntoIterator<Item = Sentence>,
        patience: Patience,
    ) -> Result<Vec<Trial>, Halt> {
        let tests =
            Vec::from_iter(sentences.into_iter().filter_map(|it| Test::new(self.grammar, it)));
        let answers =
            self.driver.each(&tests, |it| Ok(Answer::new(&self.run(&it.sentence, patience)?)))?;
        Ok(tests.into_iter().zip(answers).map(|(test, answer)| Trial { test, answer }).collect())
    }
}

fn manner_in(trials: &[Trial]) -> Option<Manner> {
    let answers = |is_valid: bool| {
        let own = trials
            .iter()
            .filter(|it| it.test.uses().is_some() == is_valid && !it.answer.has_hung());
        Vec::from_iter(own.map(|it| &it.answer))
    };
    Manner::learn(&answers(true), &answers(false))
}

fn spread(sentences: &[Sentence], most: usize) -> impl Iterator<Item = Sentence> {
    sentences.iter().step_by(sentences.len().div_ceil(most).max(1)).cloned()
}

impl<'a> Inquiry<'a> {
    /// Runs all the tests, once it is clear that the command tells valid texts from invalid ones.
    pub fn new(driver: &'a dyn Driver, grammar: &'a Grammar) -> Result<Inquiry<'a>, Halt> {
        let can_be_typed =
            |it: &Sentence| it.iter().all(|&it| grammar.lexicon.example(it).is_some());
        let [singles, pairs] = sentences::covering(grammar, 20 * MOST_TESTS)
            .map(|it| Vec::from_iter(it.into_iter().filter(can_be_typed)));
        let valid = [&singles[..], &pairs].concat();
        let invalid = misses::near_misses(grammar, &valid, MOST_TESTS);
        let (Some(plainest), false) =
            (singles.iter().find(|it| !it.is_empty()), invalid.is_empty())
        else {
            let why = "the grammar allows no text, or every text, so a parser cannot be tested against it";
            return Err(Halt::Undriven(why.into()));
        };

        let by_file = Examiner { driver, grammar, channel: Channel::File };
        let first_answer = by_file.run(plainest, Patience::Usual)?;
        for channel in [Channel::File, Channel::Stdin, Channel::FileWithoutLineEnd] {
            let examiner = Examiner { channel, ..by_file };
            let first = spread(&singles, FIRST_TESTS).chain(spread(&invalid, FIRST_TESTS));
            if manner_in(&examiner.try_all(first, Patience::Short)?).is_none() {
                continue;
            }
            let most = if driver.is_slow_to_start() { MOST_TESTS / 4 } else { MOST_TESTS };
            let all = singles
                .iter()
                .cloned()
                .chain(spread(&pairs, most))
                .chain(invalid.iter().take(most * 3 / 2).cloned());
            let mut trials = examiner.try_all(all, Patience::Short)?;
            trials.order_by_key(|it| it.test.sentence.len());
            if let Some(manner) = manner_in(&trials) {
                return Ok(Inquiry { examiner, manner, trials });
            }
        }
        let problem = format!(
            "the command gives the same kind of answer to valid and to invalid texts, in a file and on standard input.\n\
             It must refuse a text with an exit code, or with a word such as \"error\".\nThe grammar allows `{}`",
            snippet(&grammar.text_of(plainest), 200)
        );
        Err(Halt::with_answer(&problem, &first_answer))
    }

    /// The end of a sentence that begins "It".
    pub fn way(&self) -> String {
        let channel = match self.examiner.channel {
            Channel::File => "a file",
            Channel::Stdin => "standard input",
            Channel::FileWithoutLineEnd => "a file only if its last line has no line end",
        };
        format!("reads {channel}, and {}", self.manner)
    }

    fn symptom(&self, Trial { test, answer }: &Trial) -> Option<Symptom> {
        let grammar = self.examiner.grammar;
        let is_loop =
            |&it: &TokenId| LOOP_WORDS.contains(&&*grammar.productions[it].name.to_lowercase());
        match (self.manner.verdict(answer), &test.standing, &answer.crash) {
            (Verdict::Crashes, _, Some(crash)) => {
                Some(Symptom::Crash(crash.origin().map(String::from), crash.kind()))
            }
            (Verdict::Hangs, Standing::Valid(_), _) if test.sentence.iter().any(is_loop) => None,
            (Verdict::Hangs, ..) => Some(Symptom::Hang),
            (Verdict::Refuses, Standing::Valid(_), _) => Some(Symptom::Refused),
            (Verdict::Accepts, Standing::Invalid { owed, .. }, _) => {
                Some(Symptom::Accepted { owed: owed.map(|it| it.1) })
            }
            _ => None,
        }
    }

    /// `tell` hears of each finding as soon as it is known.
    pub fn diagnose(&self, tell: &mut dyn FnMut(&Finding)) -> Result<(Diagnosis, Coverage), Halt> {
        let accepted =
            self.trials.iter().filter(|it| self.manner.verdict(&it.answer) == Verdict::Accepts);
        let passed = FxHashSet::<Use>::from_iter(
            accepted.filter_map(|it| it.test.uses()).flatten().copied(),
        );
        let mut wrong =
            Vec::from_iter(self.trials.iter().filter_map(|it| Some((it, self.symptom(it)?))));
        let mut findings = Vec::<Finding>::new();
        while !wrong.is_empty() && findings.len() < MOST_FINDINGS {
            let (first, symptom) = wrong.remove(0);
            // A busy machine can make one run slow.
            let again = self.examiner.try_all([first.test.sentence.clone()], Patience::Full)?.pop();
            let Some(again) = again.filter(|it| self.symptom(it).as_ref() == Some(&symptom)) else {
                continue;
            };
            let shortest = self.shorten(again, &symptom)?;

            let suspects = |test: &Test| {
                Vec::from_iter(
                    test.uses().into_iter().flatten().filter(|it| !passed.contains(it)).copied(),
                )
            };
            let count_with = |suspect: &Use| {
                wrong
                    .iter()
                    .filter(|it| it.0.test.uses().is_some_and(|it| it.contains(suspect)))
                    .count()
            };
            let suspect = suspects(&shortest.test)
                .into_iter()
                .rev()
                .max_by_key(count_with)
                .filter(|_| symptom == Symptom::Refused);
            let before = wrong.len();
            wrong.retain(|(other, own)| {
                let is_alike = match suspect {
                    Some(suspect) => other.test.uses().is_some_and(|it| it.contains(&suspect)),
                    None => symptom != Symptom::Refused || suspects(&other.test).is_empty(),
                };
                *own != symptom || !is_alike
            });
            let (verdict, tests) =
                (self.manner.verdict(&shortest.answer), 1 + before - wrong.len());
            let new = finding(
                self.examiner.grammar,
                &shortest.test,
                &shortest.answer,
                verdict,
                suspect,
                tests,
            );
            if findings.iter().all(|it| it.program != new.program) {
                tell(&new);
                findings.push(new);
            }
        }
        Ok((
            Diagnosis { findings, tests: self.trials.len(), unexplained: wrong.len() },
            self.coverage(),
        ))
    }

    /// Takes tokens out for as long as the symptom stays the same.
    fn shorten(&self, mut best: Trial, symptom: &Symptom) -> Result<Trial, Halt> {
        let (grammar, mut tried) = (self.examiner.grammar, FxHashSet::default());
        let most = if *symptom == Symptom::Hang { MOST_SHORTENINGS / 10 } else { MOST_SHORTENINGS };
        'shorter: loop {
            let (sentence, is_valid) = (&best.test.sentence, best.test.uses().is_some());
            let mut shorter = IndexSet::<Sentence>::new();
            shorter.extend(
                grammar
                    .trees_of(sentence)
                    .iter()
                    .flat_map(|it| sentences::shortened(grammar, sentence, &it.first)),
            );
            for (start, end) in (0..sentence.len().min(60)).flat_map(|start| {
                (start + 1..=sentence.len().min(start + 60)).map(move |end| (start, end))
            }) {
                shorter.insert([&sentence[..start], &sentence[end..]].concat());
                shorter.insert(sentence[start..end].to_vec());
            }
            shorter.sort_by(|a, b| a.len().cmp(&b.len()));
            let could_show_it = |test: &Test| match (&test.standing, symptom) {
                (Standing::Invalid { owed, .. }, Symptom::Accepted { owed: wanted }) => {
                    owed.map(|it| it.1) == *wanted
                }
                _ => test.uses().is_some() == is_valid,
            };
            let tests = shorter
                .into_iter()
                .filter(|it| it.len() < sentence.len())
                .filter_map(|it| Test::new(grammar, it));
            for test in Vec::from_iter(tests.filter(could_show_it)) {
                if tried.len() < most && tried.insert(test.sentence.clone()) {
                    let answer = Answer::new(&self.examiner.run(&test.sentence, Patience::Short)?);
                    let trial = Trial { test, answer };
                    if self.symptom(&trial).as_ref() == Some(symptom) {
                        best = trial;
                        continue 'shorter;
                    }
                }
            }
            return Ok(best);
        }
    }

    fn coverage(&self) -> Coverage {
        let valid = Vec::from_iter(self.trials.iter().filter(|it| it.test.uses().is_some()));
        let checked =
            valid.iter().filter(|it| self.manner.verdict(&it.answer) == Verdict::RefusesItsMeaning);
        let mut endings = FxHashSet::default();
        let other_checks = checked.filter_map(|trial| {
            let complaint = trial.answer.complaint.as_deref()?;
            endings.insert(complaint.rsplit(':').next()).then(|| {
                let text = snippet(&self.examiner.grammar.text_of(&trial.test.sentence), 80);
                format!("It refuses `{text}`, but not for its syntax: {}", snippet(complaint, 120))
            })
        });
        Coverage {
            valid: valid.len(),
            invalid: self.trials.len() - valid.len(),
            other_checks: other_checks.take(6).collect(),
        }
    }
}
