package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
	"io/fs"
	"runtime/cgo"
	"time"
	"unsafe"
)

// A Loader is an rcg_context: search paths, the host's modules and plugins, and the options for loading
// grammars. One goroutine uses it at a time.
type Loader struct {
	exclusive
	resolver Resolver
}

// A Resolver is asked for each module by its path, as "date.rcg" for `import date.` Unless it has found one
// the search goes on. An error or a panic refuses the import.
type Resolver func(path string) (text string, found bool, err error)

// FileAccess says which files an import may read.
type FileAccess int32

// NamedFiles are those that `import name.` finds on the grammar path, and what they import.
const (
	AnyFiles   FileAccess = C.RCG_FILES_ANY
	NamedFiles FileAccess = C.RCG_FILES_NAMED
	NoFiles    FileAccess = C.RCG_FILES_NONE
)

// NewLoader makes one that finds what is installed with the library.
func NewLoader() (*Loader, error) {
	stop, err := newCanceller()
	if err != nil {
		return nil, err
	}
	var raw *C.rcg_context
	if err := try(func(e failure) C.rcg_status { return C.rcg_context_new(&raw, e) }); err != nil {
		return nil, err
	}
	free := func(raw unsafe.Pointer) { C.rcg_context_delete((*C.rcg_context)(raw)) }
	return &Loader{exclusive: exclusive{own(unsafe.Pointer(raw), free), stop}}, nil
}

func (l *Loader) c() *C.rcg_context { return (*C.rcg_context)(l.raw) }

// AddGrammarDir extends the grammar path.
func (l *Loader) AddGrammarDir(path string) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_add_grammar_dir(l.c(), cString(path), e) })
}

// AddPluginDir extends the plugin path.
func (l *Loader) AddPluginDir(path string) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_add_plugin_dir(l.c(), cString(path), e) })
}

// SetInstalledDirs replaces the directories that are searched last; "" is none.
func (l *Loader) SetInstalledDirs(grammars, plugins string) error {
	return l.set(func(e failure) C.rcg_status {
		return C.rcg_context_set_installed_dirs(l.c(), cString(grammars), cString(plugins), e)
	})
}

// AddModules supplies every file of a tree, such as an embed.FS, as a module under its path there.
func (l *Loader) AddModules(files fs.FS) error {
	return fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(files, path)
		if err != nil {
			return err
		}
		return l.AddModule(path, string(text))
	})
}

// AddModule supplies a module from memory: "date.rcg" serves `import date.`
func (l *Loader) AddModule(path, text string) error {
	return l.set(func(e failure) C.rcg_status {
		return C.rcg_context_add_module(l.c(), cString(path), dataOf(text), C.size_t(len(text)), e)
	})
}

// SetResolver takes nil for none.
func (l *Loader) SetResolver(resolver Resolver) { l.resolver = resolver }

// SetFileAccess limits the files that imports may read.
func (l *Loader) SetFileAccess(access FileAccess) error {
	return l.set(func(e failure) C.rcg_status {
		return C.rcg_context_set_file_access(l.c(), C.rcg_file_access(access), e)
	})
}

// SetFormat sets the format of the grammars to come; "" goes by the extension.
func (l *Loader) SetFormat(format string) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_set_format(l.c(), cString(format), e) })
}

// SetEncoding sets their encoding; "" is UTF-8.
func (l *Loader) SetEncoding(encoding string) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_set_encoding(l.c(), cString(encoding), e) })
}

// SetStart sets their start predicate; "" is each grammar's own.
func (l *Loader) SetStart(predicate string) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_set_start(l.c(), cString(predicate), e) })
}

// SetTagged says whether each token of their input is word/TAG.
func (l *Loader) SetTagged(tagged bool) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_set_tagged(l.c(), flag(tagged), e) })
}

// AllowTemplatesAlone lets a file that has only templates load, as a grammar that accepts nothing.
func (l *Loader) AllowTemplatesAlone(allowed bool) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_allow_templates_alone(l.c(), flag(allowed), e) })
}

// SetMemoryLimit bounds each load; 0 is no limit.
func (l *Loader) SetMemoryLimit(bytes uint64) error {
	return l.set(func(e failure) C.rcg_status { return C.rcg_context_set_memory_limit(l.c(), C.size_t(bytes), e) })
}

// SetTimeLimit bounds each load; 0 is no limit.
func (l *Loader) SetTimeLimit(limit time.Duration) error {
	return l.set(func(e failure) C.rcg_status {
		return C.rcg_context_set_time_limit(l.c(), C.double(limit.Seconds()), e)
	})
}

// LoadFile reads and compiles a grammar.
func (l *Loader) LoadFile(ctx context.Context, path string) (*Grammar, error) {
	return l.load(ctx, func(result **C.rcg_grammar, e failure) C.rcg_status {
		return C.rcg_grammar_load_file(l.c(), cString(path), result, e)
	})
}

// LoadLibrary loads what `import name.` would find, such as "formats::zip".
func (l *Loader) LoadLibrary(ctx context.Context, name string) (*Grammar, error) {
	return l.load(ctx, func(result **C.rcg_grammar, e failure) C.rcg_status {
		return C.rcg_grammar_load_library(l.c(), cString(name), result, e)
	})
}

// ListGrammars writes a line for each grammar that can be imported: its name, a tab, and what it is for.
func (l *Loader) ListGrammars(ctx context.Context, w io.Writer) error {
	return writeTo(ctx, l.call, w, func(handle C.uintptr_t, e failure) C.rcg_status { return C.go_list_grammars(l.c(), handle, e) })
}

// LoadText compiles a grammar in memory. The name stands for a file's.
func (l *Loader) LoadText(ctx context.Context, name, text string) (*Grammar, error) {
	return l.load(ctx, func(result **C.rcg_grammar, e failure) C.rcg_status {
		return C.rcg_grammar_load_text(l.c(), cString(name), dataOf(text), C.size_t(len(text)), result, e)
	})
}

func (l *Loader) load(ctx context.Context, read func(**C.rcg_grammar, failure) C.rcg_status) (*Grammar, error) {
	var resolver cgo.Handle
	if l.resolver != nil {
		resolver = cgo.NewHandle(l.resolver)
		defer resolver.Delete()
	}
	stop, err := newCanceller()
	if err != nil {
		return nil, err
	}
	var raw *C.rcg_grammar
	err = l.run(context.Background(), func() error {
		// Neither can fail unless the loader is closed, and then so does the reading.
		C.rcg_context_set_cancellation(l.c(), stop.c(), nil)
		C.go_set_resolver(l.c(), C.uintptr_t(resolver), nil)
		return stop.inTurn(ctx, func(e failure) C.rcg_status { return read(&raw, e) })
	})
	return ownGrammar(raw, stop), err
}

// PluginInfo describes a plugin that can be imported. Its predicates have no functions.
type PluginInfo struct {
	Plugin
	Path string // Empty if the host registered it.
}

// Plugins loads every plugin that can be found. The diagnostics are about files that cannot be loaded.
func (l *Loader) Plugins() ([]PluginInfo, []Diagnostic, error) {
	var list *C.rcg_plugin_list
	err := l.set(func(e failure) C.rcg_status { return C.rcg_plugin_list_new(l.c(), &list, e) })
	defer C.rcg_plugin_list_delete(list)
	return collect(C.rcg_plugin_list_count(list), func(k C.size_t) PluginInfo {
		raw := C.rcg_plugin_list_get(list, k)
		plugin := Plugin{Name: C.GoString(raw.name), Summary: C.GoString(raw.summary)}
		for _, each := range unsafe.Slice(raw.predicates, raw.predicate_count) {
			plugin.Predicates = append(plugin.Predicates, Predicate{
				Name: C.GoString(each.name), Signature: C.GoString(each.signature), Summary: C.GoString(each.summary)})
		}
		return PluginInfo{plugin, C.GoString(C.rcg_plugin_list_path(list, k))}
	}), diagnostics(C.rcg_plugin_list_errors(list)), err
}
