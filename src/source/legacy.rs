//! Telling apart the encodings that came before UTF-8.
//!
//! chardetng is made for whole pages, and a program often has only a word or two that are not
//! ASCII. For so few, each common encoding is also tried, to see how odd its reading looks.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::order::Order;

const COMMON: [&Encoding; 7] = [EUC_KR, GBK, SHIFT_JIS, BIG5, EUC_JP, WINDOWS_1252, WINDOWS_1251];
/// With more bytes than this that are not ASCII, the detector alone decides.
const FEW_BYTES: usize = 32;
const MOST_BYTES_WEIGHED: usize = 64 << 10;
const MOST_RIVALS: usize = 3;

/// The likeliest first.
pub(super) fn likely_encodings(bytes: &[u8]) -> Vec<&'static Encoding> {
    let lines = bytes.split_inclusive(|it| b"\r\n".contains(it)).filter(|it| !it.is_ascii());
    let telling: Vec<u8> = lines.flatten().copied().take(MOST_BYTES_WEIGHED).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, telling.len() < MOST_BYTES_WEIGHED);
    let detected = detector.guess(None, Utf8Detection::Deny);
    if telling.iter().filter(|it| !it.is_ascii()).count() > FEW_BYTES {
        return vec![detected];
    }

    let read =
        |it: &'static Encoding| it.decode_without_bom_handling_and_without_replacement(&telling);
    // Where two give the same text, the better known is named.
    let twin = COMMON.into_iter().find(|it| read(it).is_some() && read(it) == read(detected));
    let detected = twin.filter(|_| !COMMON.contains(&detected)).unwrap_or(detected);
    let candidates =
        [detected].into_iter().chain(COMMON.into_iter().filter(|it| read(it) != read(detected)));
    let mut ranked: Vec<_> =
        candidates.filter_map(|it| Some((oddness(&read(it)?, it), it))).collect();
    // Any bytes fit an encoding of single bytes, so it says more that they fit another.
    ranked.order_by_key(|&(oddness, it)| (oddness, it.is_single_byte()));
    let best = ranked.iter().take_while(|it| it.0 == ranked[0].0).take(MOST_RIVALS);
    let mut likely: Vec<_> = best.map(|it| it.1).collect();
    if !likely.contains(&detected) {
        likely.push(detected);
    }
    likely
}

/// How much of `text` is unlike anything that people write. Everyday words have 0.
fn oddness(text: &str, encoding: &'static Encoding) -> usize {
    let characters = Vec::from_iter(" ".chars().chain(text.chars()).chain([' ']));
    let of_middle = |&[before, c, after]: &[char; 3]| {
        let is_in_latin_word = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
        if c.is_ascii() {
            0
        } else if !encoding.is_single_byte() {
            rarity(c, encoding) + usize::from(is_in_latin_word)
        } else if !c.is_alphabetic() {
            2 * usize::from(c.is_control() || !before.is_ascii() || !after.is_ascii())
        } else {
            let is_latin = c < 'Ͱ';
            // Accented letters stand among plain ones, and other alphabets keep to themselves.
            let is_misplaced = is_latin != is_in_latin_word && (!is_latin || !before.is_ascii());
            let is_lone = !is_latin && before.is_ascii() && after.is_ascii();
            usize::from(is_misplaced || is_lone)
                + usize::from(c.is_uppercase() && before.is_alphabetic())
        }
    };
    characters.array_windows().map(of_middle).sum()
}

/// Each of these encodings keeps its punctuation and its everyday characters in rows of their own.
fn rarity(c: char, encoding: &'static Encoding) -> usize {
    let mut buffer = [0; 4];
    let &[row, cell] = &*encoding.encode(c.encode_utf8(&mut buffer)).0 else { return 2 };
    let is_everyday = if encoding == BIG5 {
        matches!(row, 0xA1 | 0xA4..=0xC5)
    } else if encoding == SHIFT_JIS {
        matches!(row, 0x81..=0x83 | 0x88..=0x98)
    } else if cell < 0xA1 {
        return 2;
    } else if encoding == EUC_KR {
        is_everyday_hangul(c)
    } else if encoding == EUC_JP {
        // Its kanji lie where the hanzi of GBK do, so only kana tell it.
        matches!(row, 0xA1 | 0xA4 | 0xA5)
    } else {
        matches!(row, 0xA1 | 0xA3 | 0xB0..=0xD7)
    };
    usize::from(!is_everyday)
}

/// Whether `c` is a syllable that ends in a vowel, or in one of the seven usual consonants.
fn is_everyday_hangul(c: char) -> bool {
    const ENDINGS: u32 = 28;
    let mut usual = "가각간갈감갑갓강".chars().map(|it| it as u32 % ENDINGS);
    ('가'..='힣').contains(&c) && usual.any(|it| it == c as u32 % ENDINGS)
}
