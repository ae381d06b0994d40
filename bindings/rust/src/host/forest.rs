//! Shared forests.
use std::io::Write;
use std::marker::PhantomData;

use super::ffi::{c_string, take_text, write_to};
use super::{Answer, Node, Result, Trees};
use crate::sys;

/// Every derivation of one fact. Like a tree, it holds a share of its input and its grammar.
pub struct Forest {
    pub(crate) raw: *mut sys::rcg_forest,
}
owns!(Forest, rcg_forest_delete, Send, Sync);

impl Forest {
    /// It has nodes only if this is [`Answer::Yes`].
    pub fn answer(&self) -> Answer {
        Answer::from_raw(unsafe { sys::rcg_forest_answer(self.raw) })
    }

    /// One for each fact that some tree has, the root first.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> + DoubleEndedIterator {
        (0..unsafe { sys::rcg_forest_node_count(self.raw) })
            .map(move |index| unsafe { Node::new(sys::rcg_forest_node(self.raw, index)) })
    }

    /// The ways to derive the node of that index.
    pub fn steps(&self, node: usize) -> Result<Steps<'_>> {
        ask!(rcg_forest_steps(self.raw, node)).map(|raw| Steps { raw, has_ended: false, forest: PhantomData })
    }

    /// Whether it has a cycle, and so no end of trees.
    pub fn is_infinite(&self) -> bool {
        unsafe { sys::rcg_forest_is_infinite(self.raw) != 0 }
    }

    /// The number of trees, in decimal and of any size; or `infinite` or `undefined`.
    pub fn count(&self) -> Result<String> {
        ask!(rcg_forest_count(self.raw)).map(take_text)
    }

    /// The natural logarithm of the sum of its trees' weights.
    pub fn log_total_weight(&self) -> Result<f64> {
        ask!(rcg_forest_log_total_weight(self.raw))
    }

    /// Each tree once. An infinite forest gives its smallest first.
    pub fn trees(&self) -> Result<Trees> {
        ask!(rcg_forest_trees(self.raw)).map(Trees::from_raw)
    }

    /// The heaviest first.
    pub fn best_trees(&self) -> Result<Trees> {
        ask!(rcg_forest_best_trees(self.raw)).map(Trees::from_raw)
    }

    /// Writes it as `text`, `json` or `dot`.
    pub fn write(&self, format: &str, output: impl Write) -> Result<()> {
        let format = c_string(format)?;
        write_to(output, |write, data| call!(rcg_forest_write(self.raw, format.as_ptr(), write, data)))
    }
}

/// One way to derive a node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<'a> {
    /// Its number in the grammar.
    pub clause: usize,
    /// The nodes of its calls.
    pub children: Vec<Node<'a>>,
}

/// An iterator over the steps of one node. It ends after an error.
pub struct Steps<'a> {
    raw: *mut sys::rcg_steps,
    has_ended: bool,
    forest: PhantomData<&'a Forest>,
}
owns!(Steps<'_>, rcg_steps_delete, Send);

impl<'a> Iterator for Steps<'a> {
    type Item = Result<Step<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let raw = self.raw;
        let step = || unsafe {
            let child = |index| Node::new(sys::rcg_steps_child(raw, index));
            Step {
                clause: sys::rcg_steps_clause(raw),
                children: (0..sys::rcg_steps_child_count(raw)).map(child).collect(),
            }
        };
        let next = ask!(rcg_steps_next(raw)).map(|found| (found != 0).then(step)).transpose();
        self.has_ended = !matches!(next, Some(Ok(_)));
        next
    }
}
