//! The report on a grammar, as text.

use std::fmt;

use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use super::{Cure, Departure, Picture, Place, Report, Row, TokenName};
use crate::diagnostic::text::{count, snippet};

const WIDTH: usize = 100;
const MOST_CONFLICTS_SHOWN: usize = 40;
const MOST_TREE_LINES: usize = 60;

/// Text in which each line has a start of its own, and is broken between words.
struct Page<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Page<'_, '_> {
    fn heading(&mut self, title: &str) -> fmt::Result {
        writeln!(self.0, "\n{title}\n{}", "─".repeat(title.width()))
    }

    /// Further lines begin under the first word.
    fn wrap(&mut self, start: &str, text: &str) -> fmt::Result {
        let mut line = start.to_owned();
        for (index, word) in text.split(' ').enumerate() {
            if index > 0 && line.width() + 1 + word.width() > WIDTH {
                writeln!(self.0, "{line}")?;
                line = " ".repeat(start.width().min(WIDTH / 2));
            } else if index > 0 {
                line.push(' ');
            }
            line += word;
        }
        writeln!(self.0, "{}", line.trim_end())
    }

    fn say(&mut self, text: &str) -> fmt::Result {
        self.wrap("", text)
    }

    fn cure(&mut self, cure: &Cure) -> fmt::Result {
        self.wrap("  Fix:     ", &cure.advice)?;
        cure.rules.iter().try_for_each(|it| self.wrap("             ", it))
    }

    fn grid(&mut self, rows: &[Vec<String>]) -> fmt::Result {
        let widths = column_widths(rows);
        rows.iter().try_for_each(|row| {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width));
            writeln!(self.0, "{}", Vec::from_iter(cells).join(" │ ").trim_end())
        })
    }

    fn trees(&mut self, pair: &[Picture; 2]) -> fmt::Result {
        let [left, right] =
            pair.each_ref().map(|it| Vec::from_iter(it.outline.lines().take(MOST_TREE_LINES)));
        let width = left.iter().map(|it| it.width()).max().unwrap_or(0) + 4;
        (0..left.len().max(right.len())).try_for_each(|row| {
            let [left, right] = [&left, &right].map(|it| it.get(row).copied().unwrap_or_default());
            writeln!(self.0, "{}", format!("    {}{right}", padded(left, width)).trim_end())
        })
    }
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    (0..rows[0].len())
        .map(|column| rows.iter().map(|it| it[column].width()).max().unwrap_or(0))
        .collect()
}

fn fits(rows: &[Vec<String>]) -> bool {
    column_widths(rows).iter().map(|it| it + " │ ".width()).sum::<usize>() <= WIDTH + " │ ".width()
}

fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

fn list(tokens: &[TokenName]) -> String {
    Vec::from_iter(tokens.iter().map(|it| snippet(&it.written, 60))).join(" ")
}

fn shown(input: &str) -> String {
    if input.is_empty() { "(the empty input)".into() } else { snippet(input, 600) }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.part.iter().try_for_each(|part| write!(f, "`{part}` in "))?;
        write!(f, "`{}` (line {})", self.rule, self.line)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let page = &mut Page(f);
        self.summary(page)?;
        self.sets(page)?;
        self.table(page)?;
        self.conflicts(page)?;
        self.faulty_rules(page)?;
        self.ambiguity(page)?;
        self.combinators(page)
    }
}

impl Report {
    fn summary(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        let (rules, start) = (count(self.rules.len(), "rule"), &self.start);
        let verdict = match self.conflict_count {
            _ if self.endless.contains(start) => {
                "No input fits it, because that rule never ends.".into()
            }
            0 => "It is LL(1): the next token always tells a parser which choice to take.".into(),
            conflicts => format!("It is not LL(1): it has {}.", count(conflicts, "conflict")),
        };
        let ambiguous = if self.ambiguity.is_some() { " It is ambiguous." } else { "" };
        page.say(&format!(
            "The grammar has {rules}, and starts at `{start}`. {verdict}{ambiguous}"
        ))?;
        let tokens = self.tokens.iter().map(|token| match &token.example {
            Some(example) if *example == token.name.name => snippet(&token.name.written, 60),
            Some(example) => {
                format!("{} ({})", snippet(&token.name.written, 60), snippet(example, 20))
            }
            None => format!("{} (no text is read as this)", snippet(&token.name.written, 60)),
        });
        page.wrap("Tokens: ", &Vec::from_iter(tokens).join(" "))?;
        self.notes.iter().try_for_each(|it| page.wrap("Note: ", it))
    }

    fn sets(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        page.heading("FIRST and FOLLOW")?;
        page.say("FIRST has the tokens that a rule can begin with. FOLLOW has those that can come after it.")?;
        writeln!(page.0)?;
        let heads = ["Rule", "Can be empty", "FIRST", "FOLLOW"].map(String::from).to_vec();
        let rows = self.rules.iter().map(|it| {
            vec![
                it.name.clone(),
                if it.nullable { "yes" } else { "no" }.into(),
                list(&it.first),
                list(&it.follow),
            ]
        });
        let rows = Vec::from_iter([heads].into_iter().chain(rows));
        if fits(&rows) {
            return page.grid(&rows);
        }
        self.rules.iter().try_for_each(|rule| {
            page.say(&format!(
                "{}{}",
                rule.name,
                if rule.nullable { " (can be empty)" } else { "" }
            ))?;
            page.wrap("  FIRST   ", &list(&rule.first))?;
            page.wrap("  FOLLOW  ", &list(&rule.follow))
        })
    }

    fn table(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        page.heading("LL(1) table")?;
        let has_parts = self.table.iter().any(|it| it.place.part.is_some());
        let parts = if has_parts {
            " Each `?`, `*`, `+` or group in a rule has a row too, where ε means that this part reads no more tokens."
        } else {
            ""
        };
        page.say(&format!("It gives the choice to take for each rule and next token.{parts}"))?;
        writeln!(page.0)?;
        let title = |row: &Row| {
            row.place.part.as_ref().map_or(row.place.rule.clone(), |it| format!("  {it}"))
        };
        if let Some(rows) = self.grid(title).filter(|it| fits(it)) {
            return page.grid(&rows);
        }
        self.table.iter().try_for_each(|row| {
            let indent = if row.place.part.is_some() { "    " } else { "  " };
            let width = row
                .choices
                .iter()
                .map(|it| it.text.width())
                .filter(|&it| it <= 36)
                .max()
                .unwrap_or(0);
            writeln!(page.0, "{}", title(row))?;
            row.choices.iter().try_for_each(|choice| {
                let on = if choice.on.is_empty() { "no token".into() } else { list(&choice.on) };
                page.wrap(&format!("{indent}→ {}   on ", padded(&choice.text, width)), &on)
            })
        })
    }

    /// A cell with a conflict takes a line for each choice.
    fn grid(&self, title: impl Fn(&Row) -> String) -> Option<Vec<Vec<String>>> {
        let used = IndexSet::<_>::from_iter(
            self.table
                .iter()
                .flat_map(|it| &it.choices)
                .flat_map(|it| &it.on)
                .map(|it| &it.written),
        );
        let known = self.tokens.iter().map(|it| &it.name.written).filter(|it| used.contains(it));
        let columns = IndexSet::<_>::from_iter(known.chain(used.iter().copied()));
        if columns.len() > WIDTH / 4 {
            return None;
        }
        let mut rows = vec![Vec::from_iter(
            [String::new()].into_iter().chain(columns.iter().map(|it| it.to_string())),
        )];
        for row in &self.table {
            let cell = |token: &&String| {
                Vec::from_iter(
                    row.choices.iter().filter(|it| it.on.iter().any(|it| it.written == **token)),
                )
            };
            let cells = Vec::from_iter(columns.iter().map(cell));
            for line in 0..cells.iter().map(Vec::len).fold(1, usize::max) {
                let texts =
                    cells.iter().map(|it| it.get(line).map_or(String::new(), |it| it.text.clone()));
                rows.push(
                    [if line == 0 { title(row) } else { String::new() }]
                        .into_iter()
                        .chain(texts)
                        .collect(),
                );
            }
        }
        Some(rows)
    }

    fn conflicts(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        if self.conflicts.is_empty() {
            return Ok(());
        }
        page.heading("Conflicts")?;
        page.say("In a conflict, the next token fits more than one choice. In each input, • marks where that happens.")?;
        for (number, conflict) in (1..).zip(self.conflicts.iter().take(MOST_CONFLICTS_SHOWN)) {
            writeln!(page.0)?;
            page.say(&format!("{number}. {} has a {} conflict.", conflict.place, conflict.kind))?;
            page.wrap("  On:      ", &list(&conflict.tokens))?;
            conflict.choices.iter().take(12).try_for_each(|it| page.wrap("  Choice:  ", it))?;
            if let Some(it) = &conflict.example {
                page.wrap(
                    "  Input:   ",
                    format!("{} • {}", snippet(&it.before, 300), snippet(&it.after, 300)).trim(),
                )?;
            }
            page.cure(&conflict.cure)?;
        }
        match self.conflict_count.saturating_sub(MOST_CONFLICTS_SHOWN) {
            0 => Ok(()),
            more => writeln!(page.0, "\nThe other {more} are not shown."),
        }
    }

    fn faulty_rules(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        if !self.left_recursion.is_empty() {
            page.heading("Left recursion")?;
        }
        for recursion in &self.left_recursion {
            page.say(&recursion.why)?;
            if !self.conflicts.iter().take(MOST_CONFLICTS_SHOWN).any(|it| it.cure == recursion.cure)
            {
                page.cure(&recursion.cure)?;
            }
        }
        if !self.unused.is_empty() {
            page.heading("Unused rules")?;
            let other = self.better_start.as_ref().map(|it| {
                format!(" If `{it}` is the start, put it first, or name it with --start.")
            });
            let other = other.unwrap_or_default();
            page.say(&format!(
                "`{}` never leads to these: {}.{other}",
                self.start,
                self.unused.join(", ")
            ))?;
        }
        if !self.endless.is_empty() {
            page.heading("Rules that never end")?;
            page.say(&format!(
                "No input fits these, because each of their choices uses one of them again: {}.",
                self.endless.join(", ")
            ))?;
        }
        Ok(())
    }

    fn ambiguity(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        page.heading("Ambiguity")?;
        match &self.ambiguity {
            Some(ambiguity) => {
                page.wrap("This input has two trees: ", &shown(&ambiguity.input))?;
                writeln!(page.0)?;
                page.trees(&ambiguity.trees)?;
                writeln!(page.0)?;
                page.say(&self.search.to_string())
            }
            None if self.ll1 => {
                page.say("An LL(1) grammar is never ambiguous: no input has two trees.")
            }
            None => page.say(&format!(
                "No input with two trees was found, but a longer one may exist. {}",
                self.search
            )),
        }
    }

    fn combinators(&self, page: &mut Page<'_, '_>) -> fmt::Result {
        page.heading("Combinator parsers")?;
        page.say("A combinator parser, such as one made with chumsky, takes the first choice that fits and repeats as often as it can.")?;
        for obstacle in &self.obstacles {
            writeln!(page.0)?;
            page.say(&format!("It would never end. {}", obstacle.why))?;
            page.cure(&obstacle.cure)?;
        }
        if self.obstacles.is_empty() && self.departures.is_empty() {
            page.say(&format!(
                "No input was found on which it differs from the grammar. {}",
                self.search
            ))?;
        }
        for Departure { input, trees, is_shortest, why, cure, .. } in &self.departures {
            writeln!(page.0)?;
            let verb = if trees.is_some() {
                "gives another tree than `parse --grammar` for"
            } else {
                "refuses"
            };
            let which = if *is_shortest { "the shortest" } else { "the shortest that was found" };
            page.say(&format!("It {verb} some valid inputs. This is {which}:"))?;
            page.wrap("  Input:   ", &shown(input))?;
            page.wrap("  Why:     ", why)?;
            page.cure(cure)?;
            trees.iter().try_for_each(|it| page.trees(it))?;
        }
        Ok(())
    }
}
