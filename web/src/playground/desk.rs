//! The playground's state, and everything that changes it.

use super::link::{Link, Tab};
use super::shelf;
use crate::host::host;
use crate::stepper::{spelled, suggested_term};
use koblenz_proof::Move;
use koblenz_proof::exercise::Exercise;
use koblenz_protocol::{Settings, Text, Walk};
use koblenz_terms::limits;
use std::rc::Rc;
use yew::Reducible;

#[derive(Clone, Default, PartialEq)]
pub struct Desk {
    pub text: Text,
    /// The stored draft that the text is, or was until it was emptied.
    pub draft: Option<Text>,
    /// The draft that was open before something else took its place.
    pub left: Option<Text>,
    pub tab: Tab,
    pub settings: Settings,
    pub innermost: bool,
    pub pair: Option<usize>,
    /// What the stepper was given, and how far the user has got.
    pub walks: Rc<[Walk]>,
    pub walk: Option<Walk>,
    /// The moves of a completion by hand, with the text that they are about. They come back if an edit is undone.
    pub completion: (Text, Rc<[Move]>),
    pub exercise: Exercise,
    /// A proof file that stands in for the analysis.
    pub proof: Option<Text>,
    pub notice: Option<String>,
}

pub enum Change {
    Edit(Text),
    /// Another text takes the editor's place.
    Open(Text),
    /// A system, or a proof file about this one.
    File(Result<String, String>),
    Follow(String),
    Tab(Tab),
    Settings(Settings),
    Innermost(bool),
    Pair(usize),
    Step(Vec<Walk>),
    Walked(Walk),
    Played(Rc<[Move]>),
    Exercise(Exercise),
    /// The rules of a completion take the place of its equations.
    OpenComplete(Text),
    Notice(Option<String>),
    DeleteDraft,
}

impl Desk {
    /// A link if the address has one, else the newest draft, else the first example.
    pub fn at_start() -> Self {
        let examples = host().own_examples().into_iter().chain(host().gallery()).map(Text::from);
        let mut desk = Self::default();
        desk.open(shelf::drafts().into_iter().chain(examples).next().unwrap_or_default());
        desk.follow(&host().fragment());
        desk
    }

    pub fn link(&self) -> Link {
        let walk = self.walk.clone().filter(|_| self.tab == Tab::Stepper);
        Link {
            system: self.text.clone(),
            tab: self.tab,
            settings: self.settings,
            innermost: self.innermost,
            pair: self.pair,
            walk,
            moves: if self.tab == Tab::Completion { self.moves().to_vec() } else { Vec::new() },
            exercise: (self.tab == Tab::Exercises).then(|| self.exercise.clone()),
        }
    }

    pub fn moves(&self) -> Rc<[Move]> {
        if self.completion.0 == self.text { self.completion.1.clone() } else { Rc::default() }
    }

    fn open(&mut self, text: Text) {
        // The editor has one kind of line break.
        let text: Text = text.replace("\r\n", "\n").replace('\r', "\n").into();

        let left = self.draft.take().or(self.left.take()).filter(|left| *left != text);
        let draft = shelf::drafts().contains(&text).then(|| text.clone());

        let Self { tab, settings, innermost, .. } = *self;
        let completion = self.completion.clone();
        let exercise = Exercise { kind: self.exercise.kind, ..Exercise::default() };
        *self =
            Self { text: text.clone(), draft, left, tab, settings, innermost, completion, exercise, ..Self::default() };
        self.start_from(suggested_term(&text));
    }

    fn start_from(&mut self, term: Option<&str>) {
        self.walk = term.map(Walk::from_text);
        self.walks = self.walk.iter().cloned().collect();
        self.exercise.term = term.unwrap_or_default().to_owned();
    }

    fn follow(&mut self, fragment: &str) {
        match Link::decode(fragment) {
            Some(Ok(Link { system, tab, settings, innermost, pair, walk, moves, exercise })) => {
                self.open(system);
                if let Some(exercise) = exercise {
                    self.exercise = exercise;
                }
                self.completion = (self.text.clone(), moves.into());
                (self.tab, self.settings, self.innermost, self.pair) = (tab, settings, innermost, pair);
                if let Some(walk) = walk {
                    (self.walks, self.walk) = ([walk.clone()].into(), Some(walk));
                }
            }
            Some(Err(why)) => self.notice = Some(why),
            None => {}
        }
    }

    fn edit(&mut self, text: Text) {
        // Emptying the editor keeps the draft, and what is typed next is a new one.
        if text.trim().is_empty() {
            self.left = self.draft.take().or(self.left.take());
        } else {
            if !shelf::save_draft(&text, self.draft.as_ref()) {
                self.notice = Some("This browser does not store your draft. Share a link to keep it.".into());
            }
            self.draft = Some(text.clone());
        }
        let suggested = suggested_term(&text);
        let is_outdated = self.walk.as_ref().is_some_and(|walk| outdates(&self.text, &text, &spelled(&walk.start)));
        if is_outdated || (suggested.is_some() && suggested != suggested_term(&self.text)) {
            self.start_from(suggested);
        }
        (self.text, self.proof) = (text, None);
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphanumeric() && sign != '_').filter(|word| word.starts_with(char::is_alphabetic))
}

/// Whether an edit replaces most of the text, and with it a name that the term has. A smaller edit may be half done.
fn outdates(before: &str, after: &str, term: &str) -> bool {
    let same_start = before.bytes().zip(after.bytes()).take_while(|(old, new)| old == new).count();
    let same_end = before.bytes().rev().zip(after.bytes().rev()).take_while(|(old, new)| old == new).count();
    let has = |text: &str, name: &str| names(text).any(|other| other == name);
    same_start + same_end < before.len() / 2 && names(term).any(|name| has(before, name) && !has(after, name))
}

/// A set of rules may open with a brace too, but not with a quoted key.
fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

impl Reducible for Desk {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut desk = (*self).clone();
        match change {
            Change::Edit(text) => desk.edit(text),
            Change::Open(text) => desk.open(text),
            Change::File(Ok(text)) if is_json(&text) => {
                desk.proof = Some(text.into());
                desk.tab = if matches!(desk.tab, Tab::Stepper | Tab::Exercises) { Tab::Confluence } else { desk.tab };
            }
            Change::File(Ok(text)) if text.len() > limits::FILE_BYTES => {
                desk.notice = Some(format!("That file is larger than the limit of {} MiB.", limits::FILE_BYTES >> 20));
            }
            Change::File(Ok(text)) => desk.open(text.into()),
            Change::File(Err(why)) => desk.notice = Some(why),
            Change::Follow(fragment) => {
                desk.follow(&fragment);
                return desk.into();
            }
            Change::Tab(tab) => (desk.tab, desk.proof, desk.walks) = (tab, None, desk.walk.iter().cloned().collect()),
            Change::Settings(settings) => (desk.settings, desk.proof) = (settings, None),
            Change::Innermost(innermost) => (desk.innermost, desk.proof) = (innermost, None),
            Change::Pair(pair) => desk.pair = Some(pair),
            Change::Step(walks) => {
                (desk.tab, desk.walk, desk.walks) = (Tab::Stepper, walks.last().cloned(), walks.into())
            }
            Change::Walked(walk) => desk.walk = Some(walk),
            Change::Played(moves) if moves == desk.moves() => {}
            Change::Played(moves) => desk.completion = (desk.text.clone(), moves),
            Change::Exercise(exercise) => desk.exercise = exercise,
            Change::OpenComplete(text) => {
                desk.open(text);
                desk.tab = Tab::Confluence;
            }
            Change::Notice(notice) => desk.notice = notice,
            Change::DeleteDraft => {
                desk.draft.take().iter().for_each(shelf::forget_draft);
                desk.notice = Some("The draft is no longer stored. Editing it stores it again.".into());
            }
        }
        // A reload must bring back what is here now, not the link that led here.
        if desk.text != self.text {
            host().set_fragment("");
        }
        desk.into()
    }
}
