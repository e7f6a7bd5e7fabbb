//! Where a Lox program's blocks are. Lowering keeps no trace of one that declares nothing, so they
//! are read from the syntax tree.

use crate::lox::Program;
use crate::lox::ast::StmtKind;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Blocks {
    /// In the order of their starts.
    blocks: Vec<Block>,
}

struct Block {
    span: Span,
    outer: Option<usize>,
}

fn covers(outer: Span, inner: Span) -> bool {
    outer.to(inner) == outer
}

impl Blocks {
    pub fn of(program: &Program<'_>) -> Blocks {
        let statements = program.ast.stmts.items().iter();
        let mut spans: Vec<Span> = statements
            .filter(|it| {
                matches!(it.kind, StmtKind::Block(_) | StmtKind::For { start: Some(_), .. })
            })
            .map(|it| it.span)
            .collect();
        spans.sort_unstable();
        spans.dedup();
        let (mut blocks, mut open) = (Vec::<Block>::new(), Vec::<usize>::new());
        for span in spans {
            while open.pop_if(|&mut last| !covers(blocks[last].span, span)).is_some() {}
            blocks.push(Block { span, outer: open.last().copied() });
            open.push(blocks.len() - 1);
        }
        Blocks { blocks }
    }

    /// The blocks that lie inside `outer` and around `inner`, outermost first.
    pub fn between(&self, outer: Span, inner: Span) -> Vec<Span> {
        let latest = self.blocks.partition_point(|it| it.span.start <= inner.start).checked_sub(1);
        let mut spans: Vec<Span> = std::iter::successors(latest, |&index| self.blocks[index].outer)
            .map(|index| self.blocks[index].span)
            .take_while(|&span| span != outer && covers(outer, span))
            .filter(|&span| covers(span, inner))
            .collect();
        spans.reverse();
        spans
    }
}
