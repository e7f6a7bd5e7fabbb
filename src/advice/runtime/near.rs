//! Which known name a wrong one may be a slip for.

use crate::diagnostic::text::nearest;

/// As [`nearest`], but never a name that looks like a sibling of `name`, as `getY` is of `getX`.
pub(crate) fn near_name<'a>(
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let is_near = |&other: &&'a str| nearest(name, [other]).is_some() && is_slip(name, other);
    nearest(name, known.into_iter().filter(is_near))
}

fn is_slip(typed: &str, meant: &str) -> bool {
    let (typed, meant) = (words(typed), words(meant));
    let is_one_word = typed.len() == 1;
    match typed.len() == meant.len() {
        true => typed.iter().zip(&meant).all(|(a, b)| is_same_word(a, b, is_one_word)),
        false => is_same_word(&typed.concat(), &meant.concat(), true),
    }
}

fn is_same_word(a: &str, b: &str, is_whole_name: bool) -> bool {
    let is_replaced = a.len() == b.len() && strsim::levenshtein(a, b) == 1;
    match strsim::osa_distance(a, b) {
        0 => true,
        1 => is_whole_name || !is_replaced || a.len() > 3,
        _ => a.starts_with(b) || b.starts_with(a) || (a.len() > 6 && a.get(..1) == b.get(..1)),
    }
}

/// The words of a name, in lower case. A number counts as one.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), '_');
    for c in name.chars() {
        let begins = last == '_'
            || (c.is_uppercase() && last.is_lowercase())
            || c.is_ascii_digit() != last.is_ascii_digit();
        match words.last_mut() {
            _ if c == '_' => {}
            Some(word) if !begins => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        last = c;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_found_and_a_sibling_is_not() {
        for (typed, meant) in [
            ("cuont", "count"),
            ("myName", "my_name"),
            ("getNmae", "getName"),
            ("counter", "count"),
            ("sun", "sum"),
        ] {
            assert_eq!(near_name(typed, [meant]), Some(meant));
        }
        for (typed, other) in [
            ("setName", "getName"),
            ("getY", "getX"),
            ("num2", "num1"),
            ("maxValue", "minValue"),
            ("dequeue", "enqueue"),
            ("amount", "account"),
        ] {
            assert_eq!(near_name(typed, [other]), None, "{typed}");
        }
    }
}
