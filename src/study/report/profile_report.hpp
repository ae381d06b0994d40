// What `rcg profile` says: the cost of each rule over some inputs, each fallback, and the growth.
#pragma once

#include "results/render/sink.hpp"
#include "running/engine/engine.hpp"

namespace rcg::core {

enum class ProfiledQuestion : uint8_t { first_tree, match, count, explain };

std::optional<ProfiledQuestion> profiled_question(std::string_view name);
std::string_view name_of(ProfiledQuestion question);

struct ProfileReport {
  /// The first parts of those inputs that were read to the end of each part.
  struct Parts {
    uint64_t symbols = 0;
    Profile profile;
  };

  std::shared_ptr<const Compiled> compiled;
  ProfiledQuestion question;
  uint64_t inputs = 0;
  uint64_t accepted = 0;
  uint64_t unfinished = 0;
  uint64_t symbols = 0;
  Profile profile;
  /// How many inputs fell back, by reason and predicate.
  std::map<std::pair<Fallback::Reason, PredicateId>, uint64_t> fallbacks;
  Parts shorter;
  Parts longer;
};

/// Asks the report's question about the input, and about two parts of it. If a limit is spent, the report
/// keeps what was spent. The engine must begin again afterwards.
Truth add_to_profile(ProfileReport& report, Engine& engine, const std::shared_ptr<const Input>& input,
                     Budget& budget);

void write_profile_text(const ProfileReport& report, Sink& sink);
void write_profile_json(const ProfileReport& report, Sink& sink);

}  // namespace rcg::core
