//! Random programs.

use super::{Chapter, Form};
use crate::Language;

/// A generated program that ends, uses only topics up to `reach`, and has one right result.
pub fn random_program(language: Language, reach: Chapter, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut sum = || format!("{} - {} - {} * 2", rng.u8(..), rng.u8(..), rng.u8(..));
    match (reach.form(), language) {
        (Form::Program, Language::Monkey) => {
            (0..5).map(|_| format!("puts({});\n", sum())).collect()
        }
        (Form::Program, _) => (0..5).map(|_| format!("print {};\n", sum())).collect(),
        _ => sum() + "\n",
    }
}
