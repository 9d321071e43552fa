#include "picalc/lambda/groups.hpp"

#include "picalc/components.hpp"

#include <algorithm>

namespace picalc::lambda {

std::vector<Group> split_into_groups(const std::vector<Binding>& bindings, std::vector<std::vector<std::size_t>> uses) {
  std::vector<Group> groups;
  for (const std::vector<std::size_t>& members : strong_components(uses)) {
    Group group{members.size() > 1 || std::ranges::count(uses[members[0]], members[0]) > 0, {}};
    for (const std::size_t member : members) {
      group.bindings.push_back(bindings[member]);
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

} // namespace picalc::lambda
