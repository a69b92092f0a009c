//! A discrimination tree, which finds the left sides that may match a term. Rules come one at a time.

use koblenz_terms::{Head, Term};

/// A path from the root spells a left side, outermost symbol first.
#[derive(Default)]
struct Node {
    /// After a variable, or a value, which matches up to the constraint.
    after_any: Option<usize>,
    after_symbol: Vec<(Head, usize)>,
    rules: Vec<usize>,
}

pub struct Index {
    nodes: Vec<Node>,
}

impl Default for Index {
    fn default() -> Self {
        Self { nodes: vec![Node::default()] }
    }
}

impl Index {
    /// The rules with this left side, up to variables and values.
    pub fn rules_with(&mut self, lhs: &Term) -> &mut Vec<usize> {
        let mut at = 0;
        lhs.walk(&mut |_, term| {
            let new = self.nodes.len();
            let node = &mut self.nodes[at];
            at = if !term.is_application() {
                *node.after_any.get_or_insert(new)
            } else if let Some(&(_, next)) = node.after_symbol.iter().find(|(head, _)| head == term.head()) {
                next
            } else {
                node.after_symbol.push((term.head().clone(), new));
                new
            };
            self.nodes.resize_with(new.max(at + 1), Node::default);
        });
        &mut self.nodes[at].rules
    }

    /// The first result that `attempt` gives for a rule that may match.
    pub fn find<T>(&self, term: &Term, attempt: &mut dyn FnMut(usize) -> Option<T>) -> Option<T> {
        self.find_from(0, &mut vec![term], attempt)
    }

    /// `unread` has the subterms that are still to be matched, the next one last.
    fn find_from<T>(
        &self,
        at: usize,
        unread: &mut Vec<&Term>,
        attempt: &mut dyn FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        let node = &self.nodes[at];
        let Some(term) = unread.pop() else { return node.rules.iter().find_map(|&rule| attempt(rule)) };
        let mut found = node.after_any.and_then(|next| self.find_from(next, unread, attempt));
        if let Some(&(_, next)) = node.after_symbol.iter().find(|(head, _)| found.is_none() && head == term.head()) {
            let others = unread.len();
            unread.extend(term.args().iter().rev());
            found = self.find_from(next, unread, attempt);
            unread.truncate(others);
        }
        unread.push(term);
        found
    }
}
