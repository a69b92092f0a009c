//! Z3's wasm build, in the same worker, as a solver.

use koblenz_smt::{Dialect, Solver, SolverError};
use std::time::Duration;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// See `glue/bridge.ts`.
    #[derive(Clone)]
    pub type Bridge;

    #[wasm_bindgen(method)]
    pub fn report(this: &Bridge, found: JsValue);

    /// `None` until Z3 has arrived.
    #[wasm_bindgen(method, catch)]
    fn evaluate(this: &Bridge, script: &str) -> Result<Option<String>, js_sys::Error>;
}

impl Solver for Bridge {
    fn run(&mut self, script: &str, _: Duration) -> Result<String, SolverError> {
        match self.evaluate(script) {
            Ok(reply) => reply.ok_or_else(|| SolverError::Unavailable("Z3 is not loaded yet".into())),
            Err(error) if error.name() == "Exhausted" => Err(SolverError::Timeout),
            Err(error) => Err(SolverError::Failed(error.message().into())),
        }
    }

    fn dialect(&self) -> Dialect {
        Dialect::Z3Uninterruptible
    }
}
