//! Whether a slip gets a report of its own, or is more of a mistake that already has one.

use super::search::Verdict;
use super::{Candidate, Repairer, Slip, Stop, report};
use crate::diagnostic::{Cause, Code, Diagnostic, Entry, Fix, Label, Topic};
use crate::recovery::Repairable;
use crate::recovery::situation::Situation;
use crate::syntax::Role;

impl<K: Repairable> Repairer<'_, K> {
    /// A look-alike may have been read as the wrong mark. Then the repair belongs in its report.
    fn corrects_look_alike(&mut self, verdict: &Verdict<K>) -> bool {
        let [Candidate { splice, .. }] = &verdict.repair[..] else { return false };
        let is_look_alike = |it: &&mut Diagnostic| {
            it.label.span == splice.place && it.cause == Some(Cause::Habit(Topic::FULL_WIDTH))
        };
        let Some(report) = self.mended.errors.get_mut(&splice.place.start).filter(is_look_alike)
        else {
            return false;
        };
        let fix = (verdict.stands_out && !splice.text.is_empty())
            .then(|| Fix::new([splice.as_edit()], self.source));
        *report = report.clone().labelled("here").with_fix(fix, self.source);
        true
    }

    pub(super) fn report_slip(
        &mut self,
        verdict: &Verdict<K>,
        stop: &Stop<K>,
        situation: &Situation<'_, K>,
    ) {
        if self.corrects_look_alike(verdict) {
            return;
        }
        let found = situation.tokens.get(stop.error.at);
        let is_plain_stray = |it: &Diagnostic| matches!(it.cause, Some(Cause::Stray(_)));
        let is_at_stray =
            found.and_then(|it| self.mended.errors.get(&it.span.start)).is_some_and(is_plain_stray);
        let is_echo =
            verdict.repair.first().is_some_and(|it| Some(it.splice.place) == self.last_place);
        if is_echo {
            self.doubt_last_fix();
        }
        if is_at_stray || !(is_echo || self.mended.is_beside_doubt(situation.tokens, stop.error.at))
        {
            let report = report::of_slip(self.plain_report(stop, situation), verdict, situation);
            let report = self.with_keyword_as_name(report, verdict, situation);
            // With no good repair, a second error in a statement is most likely more of the first.
            let (statement, line) =
                (situation.gap(stop.statement, false), self.source.line(report.label.span));
            let is_more = |last: &Diagnostic| {
                (last.fix.is_none() || report.fix.is_none())
                    && !is_at_stray
                    && last.label.span.start >= statement.start
                    && self.source.line(last.label.span) == line
            };
            if self.reports.last().is_some_and(is_more) {
                self.doubt_last_fix();
            } else if !self.ends_a_habit(&report, stop, situation) {
                self.reports.push(report);
            }
        }
    }

    /// The last report stands for one more error, which its fix does not mend.
    fn doubt_last_fix(&mut self) {
        self.reports.last_mut().into_iter().for_each(Diagnostic::doubt_fix);
    }

    /// Whoever gives a variable the name of a keyword goes on to use it, and each use is that mistake again.
    fn with_keyword_as_name(
        &mut self,
        report: Diagnostic,
        verdict: &Verdict<K>,
        situation: &Situation<'_, K>,
    ) -> Diagnostic {
        const NEAR: usize = 6;
        let cause = Some(Cause::KeywordAsName);
        let is_a_use = |&at: &usize| {
            situation.tokens.get(at).is_some_and(|it| Some(it.kind) == self.keyword_as_name)
        };
        if let Some(used) = (situation.at.saturating_sub(NEAR).max(situation.statement)
            ..=situation.at)
            .rfind(is_a_use)
            .filter(|&it| it > situation.statement || K::BLOCKS_HAVE_VALUES)
        {
            let label =
                Label { span: situation.tokens[used].span, message: "it is used here".into() };
            let title = format!("`{}` is a keyword, and cannot be a name.", situation.text(used));
            let entry = Some(Entry::Code(Code::ExpectedName));
            return Diagnostic { cause, entry, label, title, ..report }.with_fix(None, self.source);
        }
        let is_named = situation.wanted.is(Role::Name)
            && situation.role(situation.at).is_some_and(Role::is_keyword);
        match verdict.repair.first() {
            Some(it)
                if is_named
                    && it.slip == Slip::Mistyped
                    && it.splice.removed.start == situation.at
                    && verdict.stands_out =>
            {
                self.keyword_as_name = Some(situation.tokens[situation.at].kind);
                Diagnostic { cause, ..report }
            }
            _ => report,
        }
    }

    /// Whoever brings a statement from a language with no `;` leaves that off too. It is one mistake,
    /// so the `;` joins the fix of the habit.
    fn ends_a_habit(
        &mut self,
        report: &Diagnostic,
        stop: &Stop<K>,
        situation: &Situation<'_, K>,
    ) -> bool {
        let statement = situation.gap(stop.statement, false);
        let is_its_habit = |it: &Diagnostic| {
            matches!(it.cause, Some(Cause::Habit(_))) && it.label.span.start >= statement.start
        };
        let last =
            self.reports.pop_if(|it| report.cause == Some(Cause::NoSemicolon) && is_its_habit(it));
        let Some(habit) = last else { return false };
        let mut fix = habit.fix.clone();
        if let (Some(fix), Some(semicolon)) = (&mut fix, &report.fix) {
            // If the two collide, the `;` is found again once the habit is gone.
            fix.absorb(semicolon);
        }
        self.reports.push(habit.with_fix(fix, self.source));
        true
    }
}
