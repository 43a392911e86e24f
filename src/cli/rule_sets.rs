//! The values of `--rules`. The help lists the simple names, and a mix is taken in either order.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, Error};

use crate::puzzle::{RuleSet, Variant};
use crate::text::or_list;

#[derive(Clone)]
pub(super) struct RuleSetParser;

fn names() -> impl Iterator<Item = PossibleValue> {
    let named = |set: RuleSet| {
        // The first sentence is the same for all, and the option's own help says it.
        let summary = set.summary("N", false);
        let help = match summary.split_once(". ") {
            Some((_, own)) => own,
            None if set.variant() == Some(Variant::Jigsaw) => {
                "Irregular regions take the place of the boxes."
            }
            None => "Nothing more.",
        };
        PossibleValue::new(set.name()).help(help.to_owned())
    };
    RuleSet::all()
        .filter(|set| !set.name().contains('+'))
        .map(named)
}

fn parsed(name: &str) -> Result<RuleSet, String> {
    name.parse().map_err(|_| {
        let mixes = || {
            RuleSet::plain()
                .filter(|&set| set != RuleSet::CLASSIC && set.with(Some(Variant::Killer)).is_some())
        };
        let (bases, variants) = (
            or_list(mixes().map(RuleSet::name)),
            or_list(Variant::GENERATED.map(Variant::name)),
        );
        format!("a mix is one of {bases}, and one of {variants}")
    })
}

impl TypedValueParser for RuleSetParser {
    type Value = RuleSet;

    fn parse_ref(
        &self,
        command: &Command,
        option: Option<&Arg>,
        value: &OsStr,
    ) -> Result<RuleSet, Error> {
        let name = value.to_string_lossy();
        if !name.contains('+') && parsed(&name).is_err() {
            // This refusal lists the names, and suggests the nearest.
            PossibleValuesParser::new(names()).parse_ref(command, option, value)?;
        }
        parsed.parse_ref(command, option, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(names()))
    }
}
