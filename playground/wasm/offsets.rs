//! The library counts bytes of its own copy of a text, and JavaScript UTF-16 units of the original.

use serde::Serialize;
use serde_json::Value as Json;

pub fn to_json(data: impl Serialize) -> Json {
    serde_json::to_value(data).expect("plain data can be written as JSON")
}

/// Places as `(bytes, units)`. From each one to the next, the two counts go up together.
pub struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub fn of(text: &str) -> Offsets {
        let (mut places, mut bytes, mut units) = (vec![(0, 0)], 0, 0);
        for (at, c) in text.char_indices() {
            let is_dropped = (at == 0 && c == '\u{FEFF}') || text[at..].starts_with("\r\n");
            bytes += if is_dropped { 0 } else { c.len_utf8() };
            units += c.len_utf16();
            if is_dropped || !c.is_ascii() {
                places.push((bytes, units));
            }
        }
        Offsets(places)
    }

    pub fn to_bytes(&self, offset: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|it| it.1 <= offset) - 1];
        bytes + (offset - units)
    }

    fn to_units(&self, offset: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|it| it.0 <= offset) - 1];
        units + (offset - bytes)
    }

    /// `data` as JSON, with every `start` and `end` turned from bytes into units.
    pub fn convert(&self, data: impl Serialize) -> Json {
        self.convert_json(to_json(data))
    }

    fn convert_json(&self, mut json: Json) -> Json {
        let mut pending = if self.0.len() == 1 { Vec::new() } else { vec![&mut json] };
        while let Some(next) = pending.pop() {
            match next {
                Json::Array(items) => pending.extend(items),
                Json::Object(fields) => {
                    for (name, value) in fields {
                        match (name.as_str(), value.as_u64()) {
                            ("start" | "end", Some(at)) => {
                                *value = self.to_units(at as usize).into()
                            }
                            _ => pending.push(value),
                        }
                    }
                }
                _ => {}
            }
        }
        json
    }
}
