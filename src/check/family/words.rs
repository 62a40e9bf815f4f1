//! Lists that a certificate writes as one string, with spaces between their items.

/// A row as a word: `120345`, or with commas if some entry has two digits, or `-` if it is empty.
pub fn row(row: &[u16]) -> String {
    let entries: Vec<String> = row.iter().map(u16::to_string).collect();
    match row.iter().max() {
        None => "-".into(),
        Some(0..10) => entries.concat(),
        Some(_) => entries.join(","),
    }
}

fn parse_row(word: &str) -> Option<Vec<u16>> {
    if word == "-" {
        Some(Vec::new())
    } else if word.contains(',') {
        word.split(',').map(|entry| entry.parse::<u16>().ok()).collect()
    } else {
        word.chars().map(|digit| digit.to_digit(10).map(|entry| entry as u16)).collect()
    }
}

pub mod rows {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(rows: &[Vec<u16>], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&rows.iter().map(|row| super::row(row)).collect::<Vec<_>>().join(" "))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Vec<u16>>, D::Error> {
        let parse = |(k, word)| {
            let expected = || format!("word {} of these rows is not like 120345 or 1,2,0,10", k + 1);
            super::parse_row(word).ok_or_else(|| D::Error::custom(expected()))
        };
        String::deserialize(from)?.split_whitespace().enumerate().map(parse).collect()
    }
}

pub mod symbols {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::check::family::number::Linear;

    pub fn serialize<S: Serializer>(symbols: &[Linear], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&symbols.iter().map(Linear::to_string).collect::<Vec<_>>().join(" "))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Linear>, D::Error> {
        let parse = |word: &str| word.parse().map_err(D::Error::custom);
        String::deserialize(from)?.split_whitespace().map(parse).collect()
    }
}
