//! Where grammars and plugins are found.
use std::os::raw::{c_char, c_void};
use std::path::Path;
use std::ptr;
use std::time::Duration;

use super::error::diagnostics;
use super::ffi::{c_path, c_string, seconds, size, string};
use super::{Diagnostic, Grammar, Result};
use crate::common::slice;
use crate::plugin::{guarded, Outcome, Plugin};
use crate::sys;

/// A flag that stops the contexts and parsers that watch it, from any thread.
pub struct Cancellation {
    raw: *mut sys::rcg_cancellation,
}
owns!(Cancellation, rcg_cancellation_delete, Send, Sync);

impl Cancellation {
    /// A flag that is not raised.
    pub fn new() -> Result<Self> {
        ask!(rcg_cancellation_new()).map(|raw| Self { raw })
    }

    /// Raises it, until it is reset.
    pub fn request(&self) {
        unsafe { sys::rcg_cancellation_request(self.raw) }
    }

    /// Lowers it.
    pub fn reset(&self) {
        unsafe { sys::rcg_cancellation_reset(self.raw) }
    }

    pub(crate) fn pointer(flag: Option<&Self>) -> *const sys::rcg_cancellation {
        flag.map_or(ptr::null(), |flag| flag.raw)
    }
}

c_enum! {
    /// Which files an import may read.
    FileAccess else None {
        /// All; the default.
        Any = RCG_FILES_ANY,
        /// Those that `import name.` finds on the grammar path, and what they import.
        Named = RCG_FILES_NAMED,
        /// No file.
        None = RCG_FILES_NONE,
    }
}

type Resolver = Box<dyn FnMut(&str) -> Outcome<Option<String>> + Send>;

/// Search paths, the host's modules and plugins, and the options for loading grammars.
pub struct Context {
    raw: *mut sys::rcg_context,
    resolver: Option<Resolver>,
}
owns!(Context, rcg_context_delete, Send);

impl Context {
    /// A context that finds what is installed with the library.
    pub fn new() -> Result<Self> {
        let mut context = ask!(rcg_context_new()).map(|raw| Self { raw, resolver: None })?;
        // The static library cannot tell which install it came from, so the build script does.
        if let (Some(grammars), Some(plugins)) = (option_env!("RCG_GRAMMARDIR"), option_env!("RCG_PLUGINDIR"))
        {
            context.set_installed_dirs(grammars, plugins)?;
        }
        Ok(context)
    }

    /// Extends the grammar path.
    pub fn add_grammar_dir(&mut self, path: impl AsRef<Path>) -> Result<&mut Self> {
        call!(rcg_context_add_grammar_dir(self.raw, c_path(path.as_ref())?.as_ptr())).map(|()| self)
    }

    /// Extends the plugin path.
    pub fn add_plugin_dir(&mut self, path: impl AsRef<Path>) -> Result<&mut Self> {
        call!(rcg_context_add_plugin_dir(self.raw, c_path(path.as_ref())?.as_ptr())).map(|()| self)
    }

    /// Replaces the directories that are searched last. An empty path is none.
    pub fn set_installed_dirs(
        &mut self,
        grammars: impl AsRef<Path>,
        plugins: impl AsRef<Path>,
    ) -> Result<&mut Self> {
        let (grammars, plugins) = (c_path(grammars.as_ref())?, c_path(plugins.as_ref())?);
        call!(rcg_context_set_installed_dirs(self.raw, grammars.as_ptr(), plugins.as_ptr())).map(|()| self)
    }

    /// Makes closures importable as predicates. They live as long as anything uses them.
    pub fn add_plugin(&mut self, plugin: Plugin) -> Result<&mut Self> {
        let descriptor = plugin.into_raw();
        let added = call!(rcg_context_add_plugin(self.raw, descriptor));
        if added.is_err() {
            unsafe { Plugin::destroy((*descriptor).data) };
        }
        added.map(|()| self)
    }

    /// Supplies a module from memory: `"date.rcg"` serves `import date.`
    pub fn add_module(&mut self, path: &str, text: impl AsRef<[u8]>) -> Result<&mut Self> {
        let text = text.as_ref();
        call!(rcg_context_add_module(self.raw, c_string(path)?.as_ptr(), text.as_ptr().cast(), text.len()))
            .map(|()| self)
    }

    /// Has a closure asked for each module, by its path. `None` lets the search go on, and an error or a
    /// panic refuses the import.
    pub fn set_resolver(
        &mut self,
        resolver: impl FnMut(&str) -> Outcome<Option<String>> + Send + 'static,
    ) -> &mut Self {
        self.resolver = Some(Box::new(resolver));
        self
    }

    /// Limits the files that imports may read.
    pub fn set_file_access(&mut self, access: FileAccess) -> Result<&mut Self> {
        call!(rcg_context_set_file_access(self.raw, access as i32)).map(|()| self)
    }

    /// The format of the grammars to come; `""` to go by the extension.
    pub fn set_format(&mut self, format: &str) -> Result<&mut Self> {
        call!(rcg_context_set_format(self.raw, c_string(format)?.as_ptr())).map(|()| self)
    }

    /// Their encoding; `""` for UTF-8.
    pub fn set_encoding(&mut self, encoding: &str) -> Result<&mut Self> {
        call!(rcg_context_set_encoding(self.raw, c_string(encoding)?.as_ptr())).map(|()| self)
    }

    /// Their start predicate; `""` for each grammar's own.
    pub fn set_start(&mut self, predicate: &str) -> Result<&mut Self> {
        call!(rcg_context_set_start(self.raw, c_string(predicate)?.as_ptr())).map(|()| self)
    }

    /// Whether each token of their input is `word/TAG`.
    pub fn set_tagged(&mut self, tagged: bool) -> Result<&mut Self> {
        call!(rcg_context_set_tagged(self.raw, tagged.into())).map(|()| self)
    }

    /// Whether a file that has only templates loads, as a grammar that accepts nothing.
    pub fn allow_templates_alone(&mut self, allowed: bool) -> Result<&mut Self> {
        call!(rcg_context_allow_templates_alone(self.raw, allowed.into())).map(|()| self)
    }

    /// The most bytes that one load may hold.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) -> Result<&mut Self> {
        call!(rcg_context_set_memory_limit(self.raw, size(bytes))).map(|()| self)
    }

    /// The longest that one load may take.
    pub fn set_time_limit(&mut self, time: Option<Duration>) -> Result<&mut Self> {
        call!(rcg_context_set_time_limit(self.raw, seconds(time))).map(|()| self)
    }

    /// The flag that stops a load.
    pub fn set_cancellation(&mut self, flag: Option<&Cancellation>) -> Result<&mut Self> {
        call!(rcg_context_set_cancellation(self.raw, Cancellation::pointer(flag))).map(|()| self)
    }

    /// Reads and compiles a grammar.
    pub fn load_file(&mut self, path: impl AsRef<Path>) -> Result<Grammar> {
        self.lend_resolver()?;
        ask!(rcg_grammar_load_file(self.raw, c_path(path.as_ref())?.as_ptr())).map(Grammar::from_raw)
    }

    /// Loads what `import name.` would find, such as `formats::zip`.
    pub fn load_library(&mut self, name: &str) -> Result<Grammar> {
        self.lend_resolver()?;
        ask!(rcg_grammar_load_library(self.raw, c_string(name)?.as_ptr())).map(Grammar::from_raw)
    }

    /// Writes a line for each grammar that can be imported: its name, a tab, and what it is for.
    pub fn list_grammars(&mut self, output: impl std::io::Write) -> Result<()> {
        super::ffi::write_to(output, |write, data| call!(rcg_context_list_grammars(self.raw, write, data)))
    }

    /// Compiles a grammar in memory. `name` stands for a file's name.
    pub fn load_text(&mut self, name: &str, text: impl AsRef<[u8]>) -> Result<Grammar> {
        self.lend_resolver()?;
        let text = text.as_ref();
        ask!(rcg_grammar_load_text(self.raw, c_string(name)?.as_ptr(), text.as_ptr().cast(), text.len()))
            .map(Grammar::from_raw)
    }

    /// The pointer is taken afresh for each load, since the context may have moved.
    fn lend_resolver(&mut self) -> Result<()> {
        unsafe extern "C" fn resolve(data: *mut c_void, path: *const c_char, request: *mut sys::rcg_import) {
            match guarded(|| (*data.cast::<Resolver>())(&string(path))) {
                Ok(Some(text)) => sys::rcg_import_supply(request, text.as_ptr().cast(), text.len()),
                Ok(None) => {}
                Err(reason) => sys::rcg_import_refuse(request, reason.as_ptr()),
            }
        }
        self.resolver.as_mut().map_or(Ok(()), |resolver| {
            let data: *mut Resolver = resolver;
            call!(rcg_context_set_resolver(self.raw, Some(resolve), data.cast()))
        })
    }

    /// Loads every plugin that can be found, and describes it.
    pub fn plugins(&mut self) -> Result<PluginList> {
        let list = ask!(rcg_plugin_list_new(self.raw))?;
        unsafe {
            let plugins =
                (0..sys::rcg_plugin_list_count(list)).map(|index| PluginInfo::new(list, index)).collect();
            let errors = diagnostics(sys::rcg_plugin_list_errors(list));
            sys::rcg_plugin_list_delete(list);
            Ok(PluginList { plugins, errors })
        }
    }
}

/// What [`Context::plugins`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PluginList {
    /// Sorted by name.
    pub plugins: Vec<PluginInfo>,
    /// Why other files could not be loaded.
    pub errors: Vec<Diagnostic>,
}

/// A plugin that can be imported.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PluginInfo {
    /// What a grammar imports.
    pub name: String,
    /// One line.
    pub summary: String,
    /// Empty if the host registered it.
    pub path: String,
    /// Its predicates.
    pub predicates: Vec<PredicateInfo>,
}

/// A predicate of a plugin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PredicateInfo {
    /// What a grammar calls.
    pub name: String,
    /// A letter for each argument: `r`ange, `i`nteger or `s`tring.
    pub signature: String,
    /// One line.
    pub summary: String,
}

impl PluginInfo {
    unsafe fn new(list: *const sys::rcg_plugin_list, index: usize) -> Self {
        let plugin = &*sys::rcg_plugin_list_get(list, index);
        let describe = |&each: &*const sys::rcg_predicate| PredicateInfo {
            name: string((*each).name),
            signature: string((*each).signature),
            summary: string((*each).summary),
        };
        Self {
            name: string(plugin.name),
            summary: string(plugin.summary),
            path: string(sys::rcg_plugin_list_path(list, index)),
            predicates: slice(plugin.predicates, plugin.predicate_count).iter().map(describe).collect(),
        }
    }
}
