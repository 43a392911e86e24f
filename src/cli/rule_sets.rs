//! The parser for `--rules`. The help lists only the simple names, but a mix such as
//! `percent+killer` parses too.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, Error};

use crate::puzzle::{RuleSet, Variant};
use crate::text::or_list;

#[derive(Clone)]
pub(super) struct RuleSetParser;

impl TypedValueParser for RuleSetParser {
    type Value = RuleSet;

    fn parse_ref(
        &self,
        command: &Command,
        option: Option<&Arg>,
        value: &OsStr,
    ) -> Result<RuleSet, Error> {
        let name = value.to_string_lossy();
        if !is_mix(&name) && name.parse::<RuleSet>().is_err() {
            // clap's own parser is called for its error, which lists the names and suggests the
            // nearest.
            PossibleValuesParser::new(simple_names()).parse_ref(command, option, value)?;
        }
        // clap makes any such function a parser, which wraps the message in a clap error.
        TypedValueParser::parse_ref(&parse_rule_set, command, option, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(simple_names()))
    }
}

fn is_mix(name: &str) -> bool {
    name.contains('+')
}

fn simple_names() -> impl Iterator<Item = PossibleValue> {
    RuleSet::all()
        .filter(|set| !is_mix(set.name()))
        .map(|set| PossibleValue::new(set.name()).help(help_for(set)))
}

/// The summary of `set` without its first sentence, which is the same for all and is in the
/// option's own help.
fn help_for(set: RuleSet) -> String {
    let summary = set.summary("N");
    if let Some((_first_sentence, rest)) = summary.split_once(". ") {
        rest.to_owned()
    } else if set.variant() == Some(Variant::Jigsaw) {
        "Irregular regions take the place of the boxes.".to_owned()
    } else {
        "Nothing more.".to_owned()
    }
}

fn parse_rule_set(name: &str) -> Result<RuleSet, String> {
    name.parse().map_err(|_| describe_valid_mixes())
}

fn describe_valid_mixes() -> String {
    let bases = or_list(
        RuleSet::bases()
            .filter(|&set| can_be_mixed(set))
            .map(RuleSet::name),
    );
    let variants = or_list(Variant::GENERATED.map(Variant::name));
    format!("a mix is one of {bases}, and one of {variants}")
}

/// Classic is left out, because a variant on a classic grid goes by the variant's name alone.
fn can_be_mixed(set: RuleSet) -> bool {
    set != RuleSet::CLASSIC && set.with_variant(Some(Variant::Killer)).is_some()
}
