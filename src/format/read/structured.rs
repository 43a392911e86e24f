//! Puzzles inside JSON objects and OpenSudoku XML.

use serde_json::Value as Json;

use super::Wanted;
use super::rows::Found;
use super::symbols::{Symbol, cells};
use crate::lines::ReadError;
use crate::puzzle::RuleSet;
use crate::text::{excerpt, printable};

/// Cuts lines into top-level objects, so that a list, or an object over many lines, streams like any other file.
#[derive(Default)]
pub(super) struct Objects {
    text: String,
    depth: usize,
    first_line: usize,
}

impl Objects {
    pub(super) fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub(super) fn length(&self) -> usize {
        self.text.len()
    }

    /// Each object that ends on this line, with the line on which it starts.
    pub(super) fn feed(&mut self, number: usize, line: &str) -> Vec<(usize, String)> {
        let mut complete: Vec<(usize, String)> = Vec::new();
        let (mut in_string, mut escaped) = (false, false);
        for c in line.chars() {
            if self.depth == 0 && (c.is_whitespace() || "[],".contains(c)) {
                continue;
            }
            if self.text.is_empty() {
                self.first_line = number;
            }
            self.text.push(c);
            match c {
                _ if escaped => escaped = false,
                '\\' => escaped = in_string,
                '"' => in_string = !in_string,
                '{' if !in_string => self.depth += 1,
                '}' if !in_string && self.depth == 1 => complete.extend(self.cut()),
                '}' if !in_string => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
        if self.depth == 0 {
            complete.extend(self.cut());
        }
        complete
    }

    /// Whatever has been gathered, whole or not.
    pub(super) fn cut(&mut self) -> Option<(usize, String)> {
        let Self { text, first_line, .. } = std::mem::take(self);
        (!text.is_empty()).then_some((first_line, text))
    }
}

/// The cells of an object, with the rules and the size if it names them.
pub(super) fn read_object(text: &str) -> Result<(Vec<Symbol>, Wanted), String> {
    let object: Json = serde_json::from_str(text).map_err(|error| {
        let said = error.to_string();
        format!("bad JSON: {}", said.split(" at line ").next().unwrap_or_default())
    })?;
    let unfit = |field: &str, expected: &str| {
        format!("\"{field}\" is {}: expected {expected}", excerpt(&object[field].to_string()))
    };
    let field = |name: &str| object.get(name).filter(|value| !value.is_null());
    let name = field("rules").map(|name| name.as_str().ok_or_else(|| unfit("rules", "a name"))).transpose()?;
    let set = name.map(str::parse::<RuleSet>).transpose().map_err(|error| error.to_string())?;
    let size = field("size").map(|size| size.as_u64().ok_or_else(|| unfit("size", "a whole number"))).transpose()?;
    let symbols = match field("puzzle").ok_or("the object has no \"puzzle\"")? {
        Json::String(text) => cells(text).ok_or_else(|| unfit("puzzle", "cells"))?,
        Json::Array(items) => {
            let flat = items.iter().flat_map(|item| item.as_array().map_or(std::slice::from_ref(item), Vec::as_slice));
            let symbol = |item: &Json| match item.as_u64().map(u8::try_from) {
                Some(Ok(number @ 1..)) => Ok(Symbol::Number(number)),
                Some(Ok(0)) => Ok(Symbol::EmptyField),
                None if item.is_null() => Ok(Symbol::EmptyField),
                _ => Err(format!("\"puzzle\" holds {}, which is not a value", excerpt(&item.to_string()))),
            };
            flat.map(symbol).collect::<Result<_, _>>()?
        }
        _ => return Err(unfit("puzzle", "a list of numbers")),
    };
    Ok((symbols, Wanted { set, size: size.map(|size| size as usize) }))
}

/// The games of an OpenSudoku collection. `text` keeps the file's line numbers.
pub(super) fn read_opensudoku(text: &str) -> Vec<Found> {
    const DEEPEST: usize = 64;
    let body = text.trim_start();
    let skipped = text[..text.len() - body.len()].matches('\n').count();
    // The parser recurses, so nesting is bounded first.
    let mut depths = body.split('<').scan(0usize, |depth, tag| {
        let opens = tag.starts_with(|c| !"/!?".contains(c)) && !tag.contains("/>");
        *depth = (*depth + usize::from(opens)).saturating_sub(usize::from(tag.starts_with('/')));
        Some(*depth)
    });
    if depths.any(|depth| depth > DEEPEST) {
        return vec![Err(ReadError::at(skipped + 1, format!("bad XML: nested more than {DEEPEST} deep")))];
    }
    let document = match roxmltree::Document::parse(body) {
        Ok(document) => document,
        Err(error) => {
            return vec![Err(ReadError::at(
                skipped + error.pos().row as usize,
                printable(&format!("bad XML: {error}")),
            ))];
        }
    };
    let (mut line, mut counted_to) = (skipped + 1, 0);
    let game = |node: roxmltree::Node| {
        line += body[std::mem::replace(&mut counted_to, node.range().start)..node.range().start].matches('\n').count();
        let data = node.attribute("data").and_then(cells);
        data.map(|cells| (line, cells)).ok_or_else(|| ReadError::at(line, "this <game> has no cells in its 'data'"))
    };
    document.descendants().filter(|node| node.has_tag_name("game")).map(game).collect()
}
