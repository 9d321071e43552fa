#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace picalc::haskell::syntax {

/// What the pragmas at the head of a file ask for. Most extensions are always on, and so are not here.
struct Extensions {
  bool preprocessor = false;
  bool implicit_prelude = true;
  bool monomorphism_restriction = true;
  bool scoped_type_variables = false;
  bool block_arguments = false;
  bool unicode_syntax = false;
  bool overlapping_instances = false;
  std::vector<std::string> definitions; ///< For the preprocessor, in the form of a `#define`.

  /// Takes a name from a LANGUAGE pragma. False if it is not supported.
  bool enable(std::string_view name);

  /// Takes a word from an OPTIONS_GHC pragma. False if it names an extension that is not supported.
  bool take_option(std::string_view option);
};

} // namespace picalc::haskell::syntax
