//! The first stage: Thompson's construction, which regex-automata does for logos too.

use indexmap::IndexSet;
use regex_automata::nfa::thompson::{self, State, Transition, WhichCaptures};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::Hir;

use super::{Alphabet, Edge, RuleId, TooLarge, anchors, characters, labels};

const MOST_NFA_BYTES: usize = 2 << 20;

/// It starts at node 0.
pub(in crate::lab) struct Nfa {
    pub nodes: Vec<Node>,
    /// How many nodes people are shown. The rest come after them, and lie inside a character.
    pub shown: usize,
    pub(super) alphabet: Alphabet,
}

#[derive(Default)]
pub(in crate::lab) struct Node {
    pub accepts: Option<RuleId>,
    /// The rule that it is a part of.
    pub(super) owner: Option<RuleId>,
    pub(super) edges: Vec<Edge>,
    /// Where it may go without reading anything.
    pub(super) epsilon: Vec<usize>,
    /// Where it may go without reading anything, if the anchor holds.
    pub(super) anchor: Option<(Look, usize)>,
}

impl Node {
    fn targets(&mut self) -> impl Iterator<Item = &mut usize> {
        let read = self.edges.iter_mut().map(|edge| &mut edge.to);
        read.chain(&mut self.epsilon).chain(self.anchor.as_mut().map(|(_, next)| next))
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
                State::Look { look, next } => node.anchor = Some((*look, number(*next))),
                // Captures are off, and the compiler makes no dense state.
                State::Fail | State::Capture { .. } | State::Dense(_) => {}
            }
            nodes.push(node);
        }
        let is_text = patterns.iter().all(|it| it.properties().is_utf8());
        let alphabet = if is_text { Alphabet::Characters } else { Alphabet::Bytes };
        let (mut nodes, numbers, shown) =
            characters::inside_last(nodes, |it| is_text && characters::is_inside(&it.edges));
        let mut sources = vec![Vec::new(); nodes.len()];
        for (id, node) in nodes.iter_mut().enumerate() {
            for target in node.targets() {
                *target = numbers[*target];
                sources[*target].push(id);
            }
        }
        mark_owners(&mut nodes, sources);
        Ok(Nfa { nodes, shown, alphabet })
    }

    pub fn has_anchors(&self) -> bool {
        self.nodes.iter().any(|node| node.anchor.is_some())
    }

    pub fn shown_nodes(&self) -> &[Node] {
        &self.nodes[..self.shown]
    }

    /// Each shown node that `node` leads to, and a label for what leads there.
    pub fn exits(&self, node: &Node) -> Vec<(usize, String)> {
        let mut exits = labels::exits(&node.edges, self.alphabet, |id| &self.nodes[id].edges);
        exits.extend(node.epsilon.iter().map(|&target| (target, "ε".into())));
        exits.extend(node.anchor.map(|(anchor, target)| (target, anchors::label(anchor).into())));
        exits
    }
}

/// Goes backwards from each node that accepts. Only the start, which reads nothing, is shared.
fn mark_owners(nodes: &mut [Node], mut sources: Vec<Vec<usize>>) {
    let accepting = nodes.iter().enumerate().filter_map(|(id, node)| Some((id, node.accepts?)));
    let mut pending: Vec<(usize, RuleId)> = accepting.collect();
    while let Some((id, rule)) = pending.pop() {
        nodes[id].owner = Some(rule);
        pending.extend(sources[id].drain(..).map(|source| (source, rule)));
    }
}
