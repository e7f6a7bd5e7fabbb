//! The first stage: Thompson's construction, which regex-automata does for logos too.

use indexmap::IndexSet;
use regex_automata::nfa::thompson::{self, State, Transition, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::Hir;

use super::{Edge, RuleId, TooLarge, labels};

const MOST_NFA_BYTES: usize = 2 << 20;

/// It starts at node 0.
pub(in crate::lab) struct Nfa {
    pub nodes: Vec<Node>,
}

#[derive(Default)]
pub(in crate::lab) struct Node {
    pub accepts: Option<RuleId>,
    pub(super) edges: Vec<Edge>,
    /// Where it may go without reading anything.
    pub(super) epsilon: Vec<usize>,
}

impl Node {
    pub fn exits(&self) -> Vec<(usize, String)> {
        let free = self.epsilon.iter().map(|&target| (target, "ε".into()));
        labels::exits(&self.edges).into_iter().chain(free).collect()
    }
}

impl Nfa {
    pub fn new(patterns: &[Hir]) -> Result<Nfa, TooLarge> {
        let config = thompson::Config::new()
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(Some(MOST_NFA_BYTES));
        let built = thompson::Compiler::new().configure(config).build_many_from_hir(patterns);
        let built = built.map_err(|_| TooLarge::Nfa)?;

        // Numbered as they are reached, which leaves out the states that serve only a search.
        let (mut reached, mut nodes) = (IndexSet::from([built.start_anchored()]), Vec::new());
        while let Some(&id) = reached.get_index(nodes.len()) {
            let mut number = |id: StateID| reached.insert_full(id).0;
            let mut edge = |it: &Transition| Edge { bytes: it.start..=it.end, to: number(it.next) };
            let mut node = Node::default();
            match built.state(id) {
                State::ByteRange { trans } => node.edges.push(edge(trans)),
                State::Sparse(sparse) => node.edges.extend(sparse.transitions.iter().map(edge)),
                State::Union { alternates } => {
                    node.epsilon.extend(alternates.iter().copied().map(number));
                }
                State::BinaryUnion { alt1, alt2 } => {
                    node.epsilon.extend([*alt1, *alt2].map(number))
                }
                State::Match { pattern_id } => node.accepts = Some(RuleId(pattern_id.as_usize())),
                // Anchors have been refused, captures are off, and the compiler makes no dense state.
                State::Fail | State::Look { .. } | State::Capture { .. } | State::Dense(_) => {}
            }
            nodes.push(node);
        }
        Ok(Nfa { nodes })
    }
}
