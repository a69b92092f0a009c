//! The worker's side: all reading, solving and rewriting happens here.

mod bridge;
mod instance;
mod reading;
mod survey;
mod walk;

use koblenz::internal::analyzer::{given_up, purpose};
use koblenz::internal::confluence::criteria::overlaps;
use koblenz::internal::rewrite::Rewriter;
use koblenz::{Analysis, Analyzer, Error, Notation};
use koblenz_notation::Purpose;
use koblenz_protocol::{Analysed, Refusal, Request, from_js, to_js};
use koblenz_smt::{Smt, Stats};
use reading::{read, refusal};
use serde::Serialize;
use std::time::Duration;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

fn reply(result: Result<impl Serialize, Refusal>) -> JsValue {
    to_js(&result)
}

fn analysed(system: &str, result: Result<Analysis, Error>) -> JsValue {
    reply(match result {
        Ok(Analysis { proof, stats }) => Ok(Analysed { proof: proof.into(), stats }),
        Err(Error::Input(diagnostics)) => Err(refusal(system, diagnostics)),
        Err(other) => Err(Refusal::Message(other.to_string())),
    })
}

#[wasm_bindgen]
pub struct Engine(Analyzer);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(bridge: bridge::Bridge) -> Self {
        Self(Analyzer::new(bridge, || Duration::from_secs_f64(now() / 1e3)))
    }

    pub fn answer(&mut self, request: JsValue) -> JsValue {
        let request: Request = match from_js(request) {
            Ok(request) => request,
            Err(refusal) => return reply(Err::<(), _>(refusal)),
        };
        let timeout = request.timeout();
        match request {
            Request::Read { system, property } => reply(reading::describe(&system, purpose(property))),
            Request::Analyse { system, property, settings } => {
                analysed(&system, self.0.analyse(&system, property, &settings.options()))
            }
            Request::Check { system, proof, settings } => {
                analysed(&system, self.0.check(&system, &proof, &settings.options()))
            }
            Request::Convert { system, to_ari } => {
                let converted = koblenz::convert(&system, if to_ari { Notation::Ari } else { Notation::Rules });
                reply(converted.map_err(|diagnostics| refusal(&system, diagnostics)))
            }
            Request::Pairs { system } => reply(self.solve(timeout, |smt| {
                let rewriter = Rewriter::new(read(&system, Purpose::Rewriting)?.rules);
                overlaps(&rewriter, smt, false, usize::MAX).map_err(Refusal::Message)
            })),
            Request::Survey { rules, overlaps, steps } => {
                reply(self.solve(timeout, |smt| Ok(survey::survey(smt, rules, overlaps, steps))))
            }
            Request::Instantiate { overlap, closing, values, seed } => reply(self.solve(timeout, |smt| {
                instance::instantiate(smt, &overlap, &closing, &values, seed).map_err(Refusal::Message)
            })),
            Request::Walk { system, walk, strategy } => {
                reply(self.solve(timeout, |smt| walk::walk(smt, &read(&system, Purpose::Rewriting)?, &walk, strategy)))
            }
        }
    }

    fn solve<T>(&mut self, timeout: Duration, work: impl FnOnce(&mut Smt) -> Result<T, Refusal>) -> Result<T, Refusal> {
        self.0.with_smt(timeout, work).map_err(|error| Refusal::Message(error.to_string()))?
    }
}

/// The answer to an analysis whose worker had to be ended: MAYBE, for this reason.
#[wasm_bindgen(js_name = giveUp)]
pub fn give_up(request: JsValue, reason: String) -> JsValue {
    reply(match from_js(request) {
        Ok(Request::Analyse { system, property, .. }) => read(&system, purpose(property)).map(|system| Analysed {
            proof: given_up(property, &system.rules, reason).into(),
            stats: Stats::default(),
        }),
        _ => Err(Refusal::Interrupted(reason)),
    })
}

/// A proof as the command line prints it.
#[wasm_bindgen]
pub fn print(proof: JsValue) -> Result<String, JsError> {
    let proof = from_js(proof).map_err(|refusal| JsError::new(&refusal.message()))?;
    Ok(Analysis { proof, stats: Stats::default() }.to_string())
}

#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(name: &str, bytes: &[u8]) -> String {
    koblenz::decode_file(name, bytes)
}
