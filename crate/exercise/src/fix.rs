//! Edit the rules until they are confluent, while some terms keep their normal forms.

use crate::sheet::{Answer, Judged, Remark, Sheet, Task, typed};
use koblenz_analysis::{SHARE_OF_SEARCH, repairs};
use koblenz_notation::{Math, Purpose, read};
use koblenz_proof::exercise::{Exercise, Mark};
use koblenz_proof::{Remedy, Repair, Strategy, Verdict, numbers_of};
use koblenz_report::{numbered, show, summary};
use koblenz_smt::Smt;
use koblenz_terms::Term;

const STRATEGIES: [Strategy; 2] = [Strategy::Innermost, Strategy::Outermost];

/// Of the time that is left.
const SHARE_OF_COUNTEREXAMPLE: f64 = 0.3;
const SHARE_OF_REPAIRS: f64 = 0.8;

pub struct Fix<'a> {
    sheet: &'a Sheet<'a>,
    /// Each term with the normal forms that it has at first, of which it must keep one.
    kept: Vec<(Term, Vec<Term>)>,
}

fn normal_form(sheet: &Sheet, term: &Term, smt: &mut Smt) -> Option<Term> {
    Some(sheet.run(term, &STRATEGIES, smt)?.pop().map_or(term.clone(), |(_, last)| last))
}

fn changed(text: &str) -> Judged<Sheet<'_>> {
    let system = read(text, Purpose::Rewriting).map_err(|errors| {
        let first = errors.iter().next().map(|first| {
            format!("Line {}, column {}: {}. Hint: {}.", first.line, first.column, first.message, first.hint)
        });
        first.unwrap_or_default()
    })?;
    Ok(Sheet::new(text, system))
}

impl<'a> Fix<'a> {
    pub fn new(sheet: &'a Sheet, exercise: &Exercise, smt: &mut Smt) -> Result<Self, String> {
        let mut kept = Vec::new();
        for text in exercise.keep.split([';', '\n']).map(str::trim).filter(|text| !text.is_empty()) {
            let term = sheet.term(text, None)?;
            let mut normal_forms: Vec<Term> =
                sheet.reducts(&term, smt).into_iter().filter(|reduct| sheet.is_normal(reduct, smt)).collect();
            normal_forms.extend(normal_form(sheet, &term, smt).filter(|found| !normal_forms.contains(found)));
            if normal_forms.is_empty() {
                return Err(format!("no normal form of `{text}` was found, so it has none to keep"));
            }
            kept.push((term, normal_forms));
        }
        Ok(Self { sheet, kept })
    }

    /// The two systems have signatures of their own, so terms pass between them as text.
    fn keeps_normal_forms(&self, changed: &Sheet, smt: &mut Smt) -> Judged<()> {
        for (term, before) in &self.kept {
            let wanted = before.iter().map(show).collect::<Vec<_>>().join(" or ");
            let lost = |now: String| format!("{} must keep the normal form {wanted}, but {now}.", show(term));
            let same = changed.term(&typed(term), None).map_err(|_| lost("it is no term of your rules".into()))?;
            let now = normal_form(changed, &same, smt).ok_or_else(|| lost("none is found now".into()))?;
            if !before.iter().any(|old| typed(old) == typed(&now)) {
                return Err(lost(format!("it now has {}", show(&now))));
            }
        }
        Ok(())
    }

    fn repair(&self, sheet: &Sheet, smt: &mut Smt) -> Option<Repair> {
        let found = smt.within(SHARE_OF_REPAIRS, |smt| repairs(&sheet.system, sheet.text, smt));
        // A tightened guard is what the exercise is usually after.
        let mut candidates =
            found.iter().filter(|repair| matches!(repair.remedy, Remedy::TightenedGuards(_))).chain(&found);
        candidates
            .find(|repair| changed(&repair.text).and_then(|changed| self.keeps_normal_forms(&changed, smt)).is_ok())
            .cloned()
    }
}

impl Task for Fix<'_> {
    fn check(&self, answer: Answer, remarks: &mut Vec<Remark>, smt: &mut Smt) -> Judged<Remark> {
        let changed = changed(answer.0.first().map_or("", String::as_str))?;
        remarks.extend(changed.system.doubts.iter().map(|doubt| (Mark::Open, doubt.message.clone())));
        let proof = changed.confluence(SHARE_OF_SEARCH, smt);
        if proof.verdict() == Verdict::No {
            return Err(summary(&proof));
        }
        self.keeps_normal_forms(&changed, smt)?;
        Ok(match proof.verdict() {
            Verdict::Yes if self.kept.is_empty() => (Mark::Solved, summary(&proof)),
            Verdict::Yes => (Mark::Solved, format!("{} The terms keep their normal forms.", summary(&proof))),
            _ => (Mark::Open, "Koblenz finds no counterexample, but no proof either. Try a simpler change.".into()),
        })
    }

    fn hints(&self, answer: Answer, smt: &mut Smt) -> Vec<String> {
        let own = changed(answer.field(0)).ok().filter(|own| self.keeps_normal_forms(own, smt).is_ok());
        let sheet = own.as_ref().unwrap_or(self.sheet);
        let mut hints = vec![summary(&sheet.confluence(SHARE_OF_COUNTEREXAMPLE, smt))];
        let Some(Repair { remedy, .. }) = self.repair(sheet, smt) else { return hints };
        let (what, rules) = match &remedy {
            Remedy::AddedRules(rules) => ("New rules can join the two results.".to_owned(), rules),
            Remedy::TightenedGuards(rules) => {
                (format!("A tighter guard for {} takes the overlap away.", numbered("rule", &numbers_of(rules))), rules)
            }
        };
        hints.push(what);
        hints.extend(rules.first().map(|rule| format!("Try {}.", Math::rule(rule).unicode())));
        hints
    }

    fn solution(&self, _: Answer, smt: &mut Smt) -> Option<Vec<String>> {
        self.repair(self.sheet, smt).map(|repair| vec![repair.text])
    }
}
