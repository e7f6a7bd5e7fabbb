//! Trying edits on the grammar, and choosing among them.

use std::cmp::Reverse;
use std::ops::Range;

use super::Edit;
use super::layout::{self, CLOSE, Line, OPEN};
use super::window::{MARGIN, Window};
use crate::syntax::habit::{Habit, Situation};
use crate::syntax::{Bracket, Grammar, Mode, Role, State, Token};

/// How far past the error a trial parses.
const LOOKAHEAD: usize = 48;
/// Getting this many tokens past the error is convincing, even on the same line.
const CONVINCING: usize = 6;
/// How many edits may make up one repair, and how many unconvincing ones are built upon.
const MOST_EDITS: usize = 3;
const BEAM: usize = 3;

// Penalties, on the scale of an edit's cost.
const FALLS_SHORT: i32 = 12;
const FLAW: i32 = 10;
const BRACKETS: [(Bracket, i32); 3] =
    [(Bracket::Curly, 5), (Bracket::Round, 2), (Bracket::Square, 2)];

/// Some edits, in order, and how parsing went after them.
struct Trial<K> {
    edits: Vec<Edit<K>>,
    /// The token of the program at which parsing stopped; `usize::MAX` if it did not.
    reach: usize,
    is_convincing: bool,
    penalty: i32,
}

struct Search<'a, K> {
    situation: &'a Situation<'a, K>,
    window: Window<K>,
    lines: Vec<Line>,
    /// For each of `BRACKETS`, how many more the whole program opens than closes.
    surpluses: [i32; 3],
    budget: &'a mut usize,
}

/// The likeliest repair, which is empty if none was found; `None` once the budget is spent.
pub(super) fn best_edits<K: Grammar>(
    situation: &Situation<'_, K>,
    habit: Option<&Habit>,
    whole_statements: &[Range<usize>],
    budget: &mut usize,
) -> Option<Vec<Edit<K>>> {
    let &Situation { source, tokens, at, statement, .. } = situation;
    // Counting brackets is far quicker than parsing, but it too has to be paid for.
    *budget = budget.checked_sub(tokens.len() / 64)?;
    let surpluses =
        BRACKETS.map(|(bracket, _)| layout::surplus(tokens.iter().map(|it| it.kind), bracket));
    let mut far = Vec::new();
    if surpluses[0] != 0 {
        far = layout::brace_suspects(&tokens[..tokens.len().min(at + 1)], surpluses[0] > 0, source);
        // Odd indentation elsewhere can make any number. The first and last few are tried.
        if far.len() > 8 {
            far.drain(4..far.len() - 4);
        }
    }
    let window = Window::new(
        tokens,
        whole_statements,
        &[&far[..], &[at]].concat(),
        tokens.len().min(at + LOOKAHEAD),
    );

    let previous = whole_statements.iter().rfind(|it| it.end == statement).map(|it| it.start);
    let heads = previous.into_iter().chain([statement]).flat_map(|start| start..start + 4);
    let mut sites: Vec<usize> =
        (at.saturating_sub(MARGIN)..=at).chain(heads).chain(unclosed(&window, at)).collect();
    sites.retain(|&site| site <= at && window.origin(window.index_of(site)) == site);
    sites.sort_unstable_by_key(|&site| Reverse(site));
    sites.dedup();
    let is_brace = |role| role == OPEN || role == CLOSE;
    let far = far
        .iter()
        .flat_map(|&site| [site, site.saturating_sub(1)])
        .filter(|site| !sites.contains(site));
    let mut edits: Vec<_> = habit.map(|habit| situation.undo_habit(habit)).into_iter().collect();
    edits.extend(sites.iter().flat_map(|&site| situation.slips_at(site, |_| true)));
    edits.extend(far.flat_map(|site| situation.slips_at(site, is_brace)));

    if edits.len() * window.tokens.len() > *budget {
        *budget = budget.checked_sub(window.tokens.len())?;
        return Some(Vec::new());
    }
    let lines = window.tokens.iter().map(|token| Line::of(token.span, source)).collect();
    Some(Search { situation, window, lines, surpluses, budget }.run(edits))
}

/// The innermost brackets that are open at the token `at`.
fn unclosed<K: Grammar>(window: &Window<K>, at: usize) -> impl Iterator<Item = usize> {
    let mut open = Vec::new();
    for (index, token) in window.tokens[..window.index_of(at)].iter().enumerate() {
        match token.kind.role() {
            Role::Open(_) => open.push(window.origin(index)),
            Role::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    open.into_iter().rev().take(2)
}

impl<K: Grammar> Search<'_, K> {
    fn run(&mut self, edits: Vec<Edit<K>>) -> Vec<Edit<K>> {
        let mut trials = self.try_all(edits.into_iter().map(|edit| vec![edit]).collect());
        for _ in 1..MOST_EDITS {
            if trials.iter().any(|trial| trial.is_convincing) {
                break;
            }
            // One slip can take several edits to undo, as `if x {` does.
            trials.sort_by_key(|trial| (Reverse(trial.reach), trial.penalty));
            let longer = trials.iter().take(BEAM).flat_map(|trial| {
                let edited_to = trial.edits.last().map_or(0, |last| last.removed.end);
                let sites = trial.reach.saturating_sub(1).max(edited_to)..=trial.reach;
                let next = sites.rev().flat_map(|site| self.situation.slips_at(site, |_| true));
                next.map(|edit| [&trial.edits[..], &[edit]].concat())
            });
            trials = self.try_all(longer.collect());
        }
        if !trials.iter().any(|trial| trial.is_convincing) {
            trials = self
                .try_all(self.situation.bypasses().into_iter().map(|edit| vec![edit]).collect());
        }
        trials.retain(|trial| trial.is_convincing);
        let furthest = trials.iter().map(|trial| trial.reach).max();
        let score = |trial: &Trial<K>| {
            trial.penalty + FALLS_SHORT * i32::from(Some(trial.reach) < furthest)
        };
        trials.into_iter().min_by_key(score).map(|best| best.edits).unwrap_or_default()
    }

    /// `items`, one for each token of the window, as they are after `edits`.
    fn edited<T: Copy>(
        &self,
        items: &[T],
        edits: &[Edit<K>],
        make: impl Fn(Token<K>) -> T,
    ) -> Vec<T> {
        let mut items = items.to_vec();
        for edit in edits.iter().rev() {
            let [start, end] =
                [edit.removed.start, edit.removed.end].map(|it| self.window.index_of(it));
            items.splice(start..end, edit.tokens().map(&make));
        }
        items
    }

    /// Parses the window after each list of edits. Keeps those that get at least to the error.
    fn try_all(&mut self, candidates: Vec<Vec<Edit<K>>>) -> Vec<Trial<K>> {
        let inputs: Vec<_> = candidates
            .iter()
            .map(|edits| self.edited(&self.window.tokens, edits, |it| it))
            .collect();
        let program = K::program();
        let trials = candidates.into_iter().zip(&inputs).filter_map(|(edits, input)| {
            let (_, state) =
                State::run(&program, input, self.situation.source, K::Tree::default(), Mode::Probe);
            let parsed = state.errors.first().map_or(input.len(), |error| error.at);
            *self.budget = self.budget.saturating_sub(parsed);
            self.judge(edits, input, &state).filter(|_| state.too_deep.is_none())
        });
        trials.collect()
    }

    fn judge(
        &self,
        edits: Vec<Edit<K>>,
        input: &[Token<K>],
        state: &State<'_, K>,
    ) -> Option<Trial<K>> {
        let &Situation { source, tokens, at, .. } = self.situation;
        let (last, error) = (edits.last()?, state.errors.first());
        let parsed = error.map_or(input.len(), |error| error.at);
        // The tokens after the last edit are the same in the input and the window.
        let stopped = self.window.tokens.len().checked_sub(input.len() - parsed)?;
        let reach = match self.window.origin(stopped) {
            _ if stopped < self.window.index_of(last.removed.end.max(at)) => return None,
            reach if error.is_some() && (parsed < input.len() || reach == tokens.len()) => reach,
            _ => usize::MAX,
        };

        let imbalance = self.imbalance(&edits);
        let lacks_brace = error.is_some_and(|error| error.wanted().is(CLOSE));
        let is_convincing = if imbalance[0] > 0
            && !edits.iter().all(|edit| self.may_unbalance(edit))
        {
            false
        } else if reach == tokens.len() && lacks_brace {
            // With several blocks left open, no one edit gets past the end of the file.
            imbalance[0] < 0
                || (imbalance[0] == 0 && self.surpluses[0] > 0 && !self.situation.wanted.is(CLOSE))
        } else {
            let passed = &tokens[at.max(last.removed.end)..reach.min(tokens.len())];
            let is_on_later_line =
                |token: &Token<K>| source.line(token.span) > source.line(last.place);
            reach == usize::MAX
                || passed.len() >= CONVINCING
                || passed.iter().any(|token| token.kind.role() == Role::Semicolon)
                || (reach > at && tokens.get(reach).is_some_and(is_on_later_line))
        };

        let lines = self.edited(&self.lines, &edits, |token| Line::of(token.span, source));
        let penalty = edits.iter().map(|edit| edit.cost).sum::<i32>()
            + imbalance.iter().sum::<i32>()
            + FLAW * state.flaws.len() as i32
            + layout::misfit(&input[..parsed], &lines, &state.statement_starts);
        Some(Trial { edits, reach, is_convincing, penalty })
    }

    /// For each of `BRACKETS`, the penalty for leaving the program further from balanced, or the
    /// reward for bringing it nearer.
    fn imbalance(&self, edits: &[Edit<K>]) -> [i32; 3] {
        std::array::from_fn(|index| {
            let ((bracket, weight), before) = (BRACKETS[index], self.surpluses[index]);
            let removed =
                edits.iter().flat_map(|edit| &self.situation.tokens[edit.removed.clone()]);
            let inserted = edits.iter().flat_map(|edit| edit.inserted.iter().copied());
            let change = layout::surplus(inserted, bracket)
                - layout::surplus(removed.map(|it| it.kind), bracket);
            weight * ((before + change).abs() - before.abs())
        })
    }

    /// A new `{` lets almost anything parse for a while. If it unbalances the braces, it is
    /// believed only at the end of a line.
    fn may_unbalance(&self, edit: &Edit<K>) -> bool {
        edit.inserted.iter().all(|kind| kind.role() != OPEN)
            || self.situation.breaks_before(edit.removed.end)
    }
}
