//! Edits that touch the programme and the optimiser's list of contracts to replace, which must stay in step.

use cedant_study::internal::Action;
use leptos::prelude::*;
use serde_json::Value;

use super::{
    App, Status,
    pointer::{self, change_list, items},
};

/// A contract's name, or the one that the engine gives it.
fn name_of(contract: &Value, position: usize) -> String {
    contract["name"].as_str().map_or_else(|| format!("Contract {}", position + 1), str::to_owned)
}

fn replace_path(study: &Value) -> Option<String> {
    items(&study["analyses"])
        .iter()
        .position(|analysis| analysis["kind"] == "optimise")
        .map(|i| format!("/analyses/{i}/replace"))
}

fn change_replaced(study: &mut Value, change: impl FnOnce(&mut Vec<Value>)) {
    replace_path(study).into_iter().zip([change]).for_each(|(path, change)| change_list(study, &path, change));
}

/// If `path` is the name of a contract that is to be replaced, it stays so under its new name.
pub fn follow_rename(study: &mut Value, path: &str, name: &Value) {
    let Some(position) =
        path.strip_prefix("/programme/").and_then(|rest| rest.strip_suffix("/name")?.parse::<usize>().ok())
    else {
        return;
    };
    let (old, new) =
        (name_of(&study["programme"][position], position), name_of(&serde_json::json!({ "name": name }), position));
    change_replaced(study, |names| {
        names.iter_mut().filter(|name| **name == old).take(1).for_each(|name| *name = new.as_str().into())
    });
}

/// "Layer 1", or the first such name that no contract has.
fn fresh_name(stem: &str, programme: &[Value]) -> String {
    (1..)
        .map(|number| format!("{stem} {number}"))
        .find(|name| programme.iter().all(|contract| contract["name"] != *name))
        .unwrap_or_default()
}

impl App {
    pub fn contract_names(self) -> Vec<String> {
        self.with("/programme", |programme| {
            items(programme).iter().enumerate().map(|(i, contract)| name_of(contract, i)).collect()
        })
    }

    /// Changes the study's own programme. New layers on each event are marked for the optimiser to replace.
    pub fn change_programme(self, change: impl FnOnce(&mut Vec<Value>)) {
        let before = untrack_names(self);
        self.edit(|study| {
            change_list(study, "/programme", change);
            let names: Vec<(String, bool)> = items(&study["programme"])
                .iter()
                .enumerate()
                .map(|(i, contract)| (name_of(contract, i), contract["kind"] == "cat_xl"))
                .collect();
            change_replaced(study, |replaced| {
                replaced.retain(|name| names.iter().any(|(known, _)| name == known));
                replaced.extend(
                    names
                        .iter()
                        .filter(|(name, is_layer)| *is_layer && !before.contains(name))
                        .map(|(name, _)| name.as_str().into()),
                );
            });
        });
    }

    /// Adds a contract to the programme at `path`, named after `stem`.
    pub fn add_contract(self, path: &str, stem: &str, mut contract: Value) {
        self.change_contracts(path, |programme| {
            contract["name"] = fresh_name(stem, programme).into();
            // A fund inures to everything else, so it goes first and the rest move down.
            if contract["kind"] == "fund" {
                programme
                    .iter_mut()
                    .filter(|other| other.is_object())
                    .for_each(|other| other["priority"] = (other["priority"].as_u64().unwrap_or(1) + 1).into());
            }
            programme.push(contract);
        });
    }

    /// Changes the programme at `path`: the study's own, or an alternative.
    pub fn change_contracts(self, path: &str, change: impl FnOnce(&mut Vec<Value>)) {
        if path == "/programme" {
            self.change_programme(change)
        } else {
            self.edit(|study| change_list(study, path, change))
        }
    }

    pub fn act(self, action: Action) {
        if self.live.status.get_untracked() != Status::Current {
            return self.tell("These figures are out of date. Try again once they have been recalculated.");
        }
        match action {
            Action::Set(path, value) => {
                self.edit(|study| pointer::set(study, &path, value));
                self.tell("That model is now the study's losses.");
            }
            Action::Adopt(layers) => {
                let replaced = self
                    .document
                    .with_untracked(|document| replace_path(&document.study))
                    .map(|path| self.peek(&path))
                    .unwrap_or_default();
                let mut names = untrack_names(self).into_iter();
                self.change_programme(|programme| {
                    programme.retain(|_| names.next().is_none_or(|name| !items(&replaced).contains(&name.into())));
                    for layer in items(&layers) {
                        let mut layer = layer.clone();
                        layer["name"] = fresh_name("Layer", programme).into();
                        programme.push(layer);
                    }
                });
                self.tell("That cover is now in the programme. Undo takes it out again.");
            }
        }
    }
}

fn untrack_names(app: App) -> Vec<String> {
    untrack(|| app.contract_names())
}
