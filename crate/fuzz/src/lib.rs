//! What the fuzzers assert, beyond that nothing panics.

use koblenz_analysis::read_proof;
use koblenz_notation::{Format, Notation, Purpose, decode, read, read_term, write};
use koblenz_proof::Verdict;
use koblenz_report::to_text;
use koblenz_terms::Rule;
use libfuzzer_sys::Corpus;

/// What is read can be written in both notations and read again. A term for the system may follow a `§`.
pub fn system(bytes: &[u8], format: Format) -> Corpus {
    let text = decode(bytes);
    let (text, term) = text.split_once('§').unwrap_or((&text, "f(x) [x > 0]"));
    if Format::of(text) != format {
        return Corpus::Reject;
    }
    match read(text, Purpose::Rewriting) {
        Ok(system) => {
            let _ = read_term(&system, term).map_err(|errors| errors.to_string());
            for notation in [Notation::Ari, Notation::Rules] {
                let written = write(&system, notation);
                match read(&written, Purpose::Rewriting) {
                    Ok(again) => assert_eq!(again.rules.len(), system.rules.len(), "{written}"),
                    // Spelling out powers and definitions may pass a limit.
                    Err(errors) => {
                        assert!(system.rules.iter().any(is_large) || system.rules.is_empty(), "{written}\n{errors}")
                    }
                }
            }
        }
        Err(errors) => assert!(errors.iter().next().is_some() && !errors.to_string().is_empty()),
    }
    Corpus::Keep
}

fn is_large(rule: &Rule) -> bool {
    [&rule.lhs, &rule.rhs, &rule.guard].iter().any(|term| term.size() > 200)
}

/// A system, a `§`, and a proof file. What the kernel passes can be printed.
pub fn proof(bytes: &[u8]) {
    let text = decode(bytes);
    let Some(Ok((system, proof))) = text.split_once('§').map(|(system, json)| read_proof(system, json)) else {
        return;
    };
    if koblenz_kernel::obligations(&system, &proof, &|| false).is_ok() && proof.verdict() != Verdict::Maybe {
        assert!(!to_text(&proof).is_empty());
    }
}
