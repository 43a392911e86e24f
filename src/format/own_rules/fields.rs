//! Reads the objects of the JSON field `constraints`. A derived reader would describe a fault by
//! the names of Rust's types.

use serde_json::Value as Json;

use super::FeatureRecord;
use crate::text::excerpt;

const EXAMPLE: &str = r#"{"rule":"killercage","cells":["r1c1","r1c2"],"values":[3]}"#;

pub(super) fn read_records(list: &Json) -> Result<Vec<FeatureRecord>, String> {
    items(list)?.iter().map(read_record).collect()
}

impl TryFrom<Json> for FeatureRecord {
    type Error = String;

    fn try_from(json: Json) -> Result<Self, String> {
        read_record(&json)
    }
}

fn read_record(json: &Json) -> Result<FeatureRecord, String> {
    let (Json::Object(fields), Json::String(rule)) = (json, &json["rule"]) else {
        return Err(format!("{} is not a rule such as {EXAMPLE}", quote(json)));
    };
    let mut record = FeatureRecord {
        rule: rule.clone(),
        cells: Vec::new(),
        values: Vec::new(),
    };
    for (key, value) in fields {
        match key.as_str() {
            "rule" => {}
            "cells" => record.cells = read_cell_names(value)?,
            "values" => record.values = read_numbers(value)?,
            _ => {
                return Err(format!(
                    "the field {} is unknown: expected rule, cells or values",
                    excerpt(key)
                ));
            }
        }
    }
    Ok(record)
}

fn read_cell_names(list: &Json) -> Result<Vec<String>, String> {
    let mut names: Vec<String> = Vec::new();
    for item in items(list)? {
        let Json::String(name) = item else {
            return Err(format!("{} is not a cell such as \"r1c2\"", quote(item)));
        };
        names.push(name.clone());
    }
    Ok(names)
}

fn read_numbers(list: &Json) -> Result<Vec<u16>, String> {
    let mut numbers: Vec<u16> = Vec::new();
    for item in items(list)? {
        let Some(Ok(number)) = item.as_u64().map(u16::try_from) else {
            return Err(format!(
                "{} is not a whole number from 0 to {}",
                quote(item),
                u16::MAX
            ));
        };
        numbers.push(number);
    }
    Ok(numbers)
}

fn items(list: &Json) -> Result<&[Json], String> {
    match list {
        Json::Array(items) => Ok(items),
        _ => Err(format!("{} is not a list", quote(list))),
    }
}

fn quote(json: &Json) -> String {
    excerpt(&json.to_string())
}
