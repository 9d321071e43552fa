#include "net/run/programs.hpp"

#include <algorithm>
#include <openssl/sha.h>

namespace picalc::net {

std::string hash_of(const std::string& code) {
  std::string hash(SHA256_DIGEST_LENGTH, '\0');
  SHA256(reinterpret_cast<const unsigned char*>(code.data()), code.size(),
         reinterpret_cast<unsigned char*>(hash.data()));
  return hash;
}

Programs::Program Programs::find(const std::string& hash) {
  const std::scoped_lock lock(mutex_);
  const auto found = std::ranges::find(programs_, hash, [](const auto& entry) { return entry.first; });
  if (found == programs_.end()) {
    return nullptr;
  }
  programs_.splice(programs_.begin(), programs_, found);
  return found->second;
}

Programs::Program Programs::add(const std::string& code) {
  const std::string hash = hash_of(code);
  const std::scoped_lock compiling(compiler_mutex_);
  if (Program meanwhile = find(hash)) {
    return meanwhile;
  }
  Program program = compiler_(code);
  const std::scoped_lock lock(mutex_);
  programs_.emplace_front(hash, program);
  if (programs_.size() > most_programs) {
    programs_.pop_back();
  }
  return program;
}

} // namespace picalc::net
