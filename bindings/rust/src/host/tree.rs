//! Trees and their nodes.
use std::borrow::Cow;
use std::ffi::{CStr, CString};
use std::io::Write;
use std::marker::PhantomData;

use super::ffi::{c_string, lossy, string, unless_none, write_to};
use super::{Answer, Result};
use crate::common::{bytes, from_raw_range};
use crate::{sys, Range};

c_enum! {
    /// How a node came to be true.
    #[non_exhaustive]
    NodeKind else Derived {
        /// By a clause.
        Derived = RCG_NODE_DERIVED,
        /// A true call of a plugin: a leaf.
        Plugin = RCG_NODE_PLUGIN,
        /// A negated call of something false: a leaf.
        Negation = RCG_NODE_NEGATION,
        /// A labelled term or group. It has no name and no predicate.
        Capture = RCG_NODE_CAPTURE,
    }
}

/// A predicate on some ranges. Neither it nor its text can outlive the tree or forest that it is from:
///
/// ```compile_fail,E0505
/// fn name(tree: rcg::Tree) -> usize {
///     let root = tree.root();
///     drop(tree);
///     root.predicate()
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node<'a> {
    raw: *const sys::rcg_node,
    owner: PhantomData<&'a ()>,
}
unsafe impl Send for Node<'_> {}
unsafe impl Sync for Node<'_> {}

impl<'a> Node<'a> {
    /// # Safety
    /// The node's owner lives for `'a`.
    pub(crate) unsafe fn new(raw: *const sys::rcg_node) -> Self {
        Self { raw, owner: PhantomData }
    }

    /// Its kind.
    pub fn kind(self) -> NodeKind {
        NodeKind::from_raw(unsafe { sys::rcg_node_get_kind(self.raw) })
    }

    /// Its number in its tree or forest.
    pub fn index(self) -> usize {
        unsafe { sys::rcg_node_index(self.raw) }
    }

    /// Its predicate's number in the grammar.
    pub fn predicate(self) -> usize {
        unsafe { sys::rcg_node_predicate(self.raw) }
    }

    /// Its predicate's name.
    pub fn name(self) -> Cow<'a, str> {
        unsafe { lossy(sys::rcg_node_name(self.raw)) }
    }

    /// A helper for a group or a repeat, which only a forest has.
    pub fn is_hidden(self) -> bool {
        unsafe { sys::rcg_node_is_hidden(self.raw) != 0 }
    }

    /// One for each argument.
    pub fn ranges(self) -> impl ExactSizeIterator<Item = Range> + 'a {
        (0..unsafe { sys::rcg_node_range_count(self.raw) })
            .map(move |index| from_raw_range(unsafe { sys::rcg_node_range(self.raw(), index) }))
    }

    /// Where an argument lies in the bytes of the input.
    pub fn byte_range(self, argument: usize) -> Range {
        from_raw_range(unsafe { sys::rcg_node_byte_range(self.raw, argument) })
    }

    /// The bytes of an argument.
    pub fn bytes(self, argument: usize) -> &'a [u8] {
        unsafe { bytes(sys::rcg_node_text(self.raw, argument)) }
    }

    /// The same as text, which loses something only under `alphabet bytes`.
    pub fn text(self, argument: usize) -> Cow<'a, str> {
        String::from_utf8_lossy(self.bytes(argument))
    }

    /// The clause that derives it in a tree.
    pub fn clause(self) -> Option<usize> {
        unless_none(unsafe { sys::rcg_node_clause(self.raw) })
    }

    /// The file and the line of that clause.
    pub fn place(self) -> Option<(String, usize)> {
        self.clause().map(|_| unsafe { (string(sys::rcg_node_file(self.raw)), sys::rcg_node_line(self.raw)) })
    }

    /// Its calls in a tree, in the order written. A node of a forest has steps instead.
    pub fn children(self) -> impl ExactSizeIterator<Item = Node<'a>> + DoubleEndedIterator {
        (0..unsafe { sys::rcg_node_child_count(self.raw) })
            .map(move |index| unsafe { Node::new(sys::rcg_node_child(self.raw(), index)) })
    }

    /// Nothing for the root.
    pub fn parent(self) -> Option<Self> {
        Self::related(unsafe { sys::rcg_node_parent(self.raw) })
    }

    /// The child of its parent that comes after it.
    pub fn next_sibling(self) -> Option<Self> {
        Self::related(unsafe { sys::rcg_node_next_sibling(self.raw) })
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        Self::related(unsafe { sys::rcg_node_previous_sibling(self.raw) })
    }

    /// What the grammar calls it within its parent.
    pub fn label(self) -> Option<Cow<'a, str>> {
        let label = unsafe { CStr::from_ptr(sys::rcg_node_label(self.raw)) }.to_string_lossy();
        (!label.is_empty()).then_some(label)
    }

    /// Whether the grammar lets its parent have more than one child with its label.
    pub fn label_repeats(self) -> bool {
        unsafe { sys::rcg_node_label_repeats(self.raw) != 0 }
    }

    /// Its first child with the label.
    pub fn field(self, label: &str) -> Option<Self> {
        self.fields(label).next()
    }

    /// All its children with the label.
    pub fn fields(self, label: &str) -> impl Iterator<Item = Node<'a>> {
        let label = CString::new(label).unwrap_or_default();
        let after =
            move |child| Self::related(unsafe { sys::rcg_node_field(self.raw(), label.as_ptr(), child) });
        std::iter::successors(after(std::ptr::null()), move |child| after(child.raw))
    }

    /// The line and the column of the input at which it starts. Both count from 1.
    pub fn input_place(self) -> (usize, usize) {
        unsafe { (sys::rcg_node_input_line(self.raw), sys::rcg_node_input_column(self.raw)) }
    }

    fn related(raw: *const sys::rcg_node) -> Option<Self> {
        (!raw.is_null()).then_some(Self { raw, owner: PhantomData })
    }

    /// A closure that calls this captures the whole node, which is `Send`, and not just its pointer.
    fn raw(self) -> *const sys::rcg_node {
        self.raw
    }
}

/// One derivation. It holds a share of its input and its grammar, so it can never outlive its parse, and the
/// parser is free for the next input.
pub struct Tree {
    pub(crate) raw: *mut sys::rcg_tree,
}
owns!(Tree, rcg_tree_delete, Send, Sync);

impl Tree {
    /// The node of the fact that was asked about.
    pub fn root(&self) -> Node<'_> {
        unsafe { Node::new(sys::rcg_tree_node(self.raw, 0)) }
    }

    /// Every node. A child comes after its parent.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> + DoubleEndedIterator {
        (0..unsafe { sys::rcg_tree_node_count(self.raw) })
            .map(move |index| unsafe { Node::new(sys::rcg_tree_node(self.raw, index)) })
    }

    /// The natural logarithm of the product of its clauses' weights.
    pub fn log_weight(&self) -> f64 {
        unsafe { sys::rcg_tree_log_weight(self.raw) }
    }

    /// Writes it as `text`, `json`, `discbracket`, `export`, `dot`, `svg` or `html`. `number` says which input
    /// it is of, from 1.
    pub fn write(&self, format: &str, number: usize, output: impl Write) -> Result<()> {
        let format = c_string(format)?;
        write_to(output, |write, data| call!(rcg_tree_write(self.raw, format.as_ptr(), number, write, data)))
    }

    /// What a file of trees starts with; `None` for an unknown format.
    pub fn format_header(format: &str) -> Option<String> {
        let header = unsafe { sys::rcg_tree_format_header(c_string(format).ok()?.as_ptr()) };
        (!header.is_null()).then(|| unsafe { string(header) })
    }
}

/// An iterator that makes each tree when it is wanted. It ends after an error.
pub struct Trees {
    raw: *mut sys::rcg_trees,
    has_ended: bool,
}
owns!(Trees, rcg_trees_delete, Send);

impl Trees {
    pub(crate) fn from_raw(raw: *mut sys::rcg_trees) -> Self {
        Self { raw, has_ended: false }
    }

    /// There are trees only if this is [`Answer::Yes`].
    pub fn answer(&self) -> Answer {
        Answer::from_raw(unsafe { sys::rcg_trees_answer(self.raw) })
    }
}

impl Iterator for Trees {
    type Item = Result<Tree>;

    fn next(&mut self) -> Option<Result<Tree>> {
        if self.has_ended {
            return None;
        }
        let next =
            ask!(rcg_trees_next(self.raw)).map(|raw| (!raw.is_null()).then(|| Tree { raw })).transpose();
        self.has_ended = !matches!(next, Some(Ok(_)));
        next
    }
}
