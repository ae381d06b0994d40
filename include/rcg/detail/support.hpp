// What rcg.hpp is built from: errors, owning handles, ranges and callbacks. Include rcg.hpp, not this.
#ifndef RCG_DETAIL_SUPPORT_HPP
#define RCG_DETAIL_SUPPORT_HPP

#include <cstddef>
#include <exception>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../rcg.h"

namespace rcg {

struct Diagnostic {
  rcg_status code;
  bool is_warning;
  std::string message;
  std::string file;
  size_t line;
  size_t column;
  std::string report;  ///< All of it for a person, with the line and a caret.
};

/// `what` is the reports of all its diagnostics.
class Error : public std::runtime_error {
 public:
  Error(rcg_status code, std::vector<Diagnostic> diagnostics, size_t offset = RCG_NONE)
      : std::runtime_error(joined(diagnostics)),
        code_(code),
        offset_(offset),
        diagnostics_(std::make_shared<const std::vector<Diagnostic>>(std::move(diagnostics))) {}

  rcg_status code() const noexcept { return code_; }
  const std::vector<Diagnostic>& diagnostics() const noexcept { return *diagnostics_; }
  /// For a rejected input, the bytes before its fault.
  std::optional<size_t> offset() const noexcept {
    return offset_ != RCG_NONE ? std::optional(offset_) : std::nullopt;
  }

 private:
  static std::string joined(const std::vector<Diagnostic>& diagnostics) {
    std::string text;
    for (const Diagnostic& each : diagnostics) text += (text.empty() ? "" : "\n") + each.report;
    return text;
  }

  rcg_status code_;
  size_t offset_;
  std::shared_ptr<const std::vector<Diagnostic>> diagnostics_;  ///< Shared, so that a copy cannot throw.
};

namespace detail {

/// Owns one handle. It can be moved, and not copied.
template <class Raw, void (*Delete)(Raw*)>
class Handle {
 public:
  explicit Handle(Raw* raw) noexcept : raw_(raw) {}
  /// For the functions of rcg.h.
  Raw* get() const noexcept { return raw_.get(); }

 private:
  struct Deleter {
    void operator()(Raw* raw) const noexcept { Delete(raw); }
  };
  std::unique_ptr<Raw, Deleter> raw_;
};

inline std::string_view view(rcg_string text) { return {text.data, text.length}; }

inline std::optional<size_t> unless_none(size_t index) {
  return index == RCG_NONE ? std::nullopt : std::optional<size_t>(index);
}

inline std::vector<Diagnostic> diagnostics(const rcg_error* error) {
  std::vector<Diagnostic> all;
  for (; error != nullptr; error = rcg_error_next(error)) {
    all.push_back({rcg_error_code(error), rcg_error_is_warning(error) != 0, rcg_error_message(error),
                   rcg_error_file(error), rcg_error_line(error), rcg_error_column(error),
                   rcg_error_report(error)});
  }
  return all;
}

/// Calls a function of rcg.h, less its last argument.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  rcg_error* error = nullptr;
  const rcg_status status = function(arguments..., &error);
  if (status == RCG_OK) return;
  const Handle<rcg_error, rcg_error_delete> owner(error);
  throw Error(status, diagnostics(error), rcg_error_offset(error));
}

/// The same for one that also has a result.
template <class Result, class Function, class... Arguments>
Result ask(Function function, Arguments... arguments) {
  Result result{};
  call(function, arguments..., &result);
  return result;
}

template <class Function, class... Arguments>
std::string ask_text(Function function, Arguments... arguments) {
  const Handle<rcg_text, rcg_text_delete> text(ask<rcg_text*>(function, arguments...));
  return std::string(view(rcg_text_get(text.get())));
}

/// Lends a callable to the library for one call. What it throws waits until the library has returned.
template <class Callable>
struct Lent {
  Callable& callable;
  std::exception_ptr exception = nullptr;

  /// `body(callable)` gives the callback's result, and `stop` stands for it after an exception.
  template <class Body>
  static int run(void* data, int stop, Body body) noexcept {
    auto& self = *static_cast<Lent*>(data);
    try {
      return body(self.callable);
    } catch (...) {
      self.exception = std::current_exception();
      return stop;
    }
  }

  template <class Function, class... Arguments>
  void call(Function function, Arguments... arguments) {
    try {
      detail::call(function, arguments..., this);
    } catch (const Error&) {
      if (!exception) throw;
    }
    if (exception) std::rethrow_exception(exception);
  }
};

/// For a function that ends in an rcg_write_function. `sink` takes each piece as a std::string_view.
template <class Sink, class Function, class... Arguments>
void write(Sink& sink, Function function, Arguments... arguments) {
  const rcg_write_function take = [](void* data, const char* bytes, size_t length) {
    return Lent<Sink>::run(data, 1, [=](Sink& target) { return target(std::string_view(bytes, length)), 0; });
  };
  Lent<Sink>{sink}.call(function, arguments..., take);
}

/// A range over what a handle numbers from 0. It borrows from the handle.
template <class Value, class Raw>
class Items {
 public:
  using Get = Value (*)(const Raw*, size_t);

  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using reference = Value;
    using pointer = void;

    const Raw* raw = nullptr;
    Get get = nullptr;
    size_t index = 0;

    Value operator*() const { return get(raw, index); }
    Iterator& operator++() { return ++index, *this; }
    Iterator operator++(int) { return {raw, get, index++}; }
    bool operator==(const Iterator& other) const { return index == other.index; }
    bool operator!=(const Iterator& other) const { return index != other.index; }
  };

  Items(const Raw* raw, size_t size, Get get) : raw_(raw), size_(size), get_(get) {}

  Iterator begin() const { return {raw_, get_, 0}; }
  Iterator end() const { return {raw_, get_, size_}; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Value operator[](size_t index) const { return get_(raw_, index); }

 private:
  const Raw* raw_;
  size_t size_;
  Get get_;
};

/// Makes a class with `std::optional<Value> next()` a range that can be read once. A value is made only
/// when it is looked at, so `std::views::take` does no work for the one after its last.
template <class Source, class Value>
class Cursor {
 public:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using reference = Value&;
    using pointer = Value*;

    Cursor* cursor = nullptr;

    Value& operator*() const { return *cursor->current(); }
    Value* operator->() const { return &**this; }
    Iterator& operator++() {
      cursor->current();
      cursor->is_due_ = true;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool is_at_end() const { return cursor == nullptr || !cursor->current(); }
    bool operator==(const Iterator& other) const { return is_at_end() == other.is_at_end(); }
    bool operator!=(const Iterator& other) const { return !(*this == other); }
  };

  Iterator begin() { return {this}; }
  Iterator end() { return {}; }

 private:
  std::optional<Value>& current() {
    if (is_due_) current_ = static_cast<Source*>(this)->next();
    is_due_ = false;  // Not after a throw, or a failure would pass for the end or for the last value.
    return current_;
  }

  std::optional<Value> current_;
  bool is_due_ = true;
};

}  // namespace detail
}  // namespace rcg

#endif  // RCG_DETAIL_SUPPORT_HPP
