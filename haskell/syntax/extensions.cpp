#include "haskell/syntax/extensions.hpp"

#include "haskell/syntax/text.hpp"

#include <algorithm>
#include <array>

namespace picalc::haskell::syntax {
namespace {

/// These only let more programs through, so it does no harm that they cannot be switched off.
constexpr std::string_view always_on =
    "Haskell98 Haskell2010 Safe Trustworthy Unsafe BangPatterns BinaryLiterals ConstrainedClassMethods "
    "DatatypeContexts DeriveFoldable DeriveFunctor DeriveTraversable DoAndIfThenElse EmptyCase EmptyDataDecls "
    "EmptyDataDeriving ExistentialQuantification ExplicitForAll FlexibleContexts FlexibleInstances "
    "GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving ImportQualifiedPost InstanceSigs KindSignatures LambdaCase "
    "MultiParamTypeClasses MultiWayIf NamedFieldPuns NondecreasingIndentation NumericUnderscores PatternGuards "
    "PatternSignatures PolymorphicComponents Rank2Types RankNTypes RecordPuns RecordWildCards "
    "StandaloneDeriving TupleSections TypeApplications TypeSynonymInstances UndecidableInstances";

struct ExtensionSwitch {
  std::string_view name;
  bool Extensions::* flag;
};

constexpr auto extension_switches = std::to_array<ExtensionSwitch>({
    {"CPP", &Extensions::preprocessor},
    {"ImplicitPrelude", &Extensions::implicit_prelude},
    {"MonomorphismRestriction", &Extensions::monomorphism_restriction},
    {"ScopedTypeVariables", &Extensions::scoped_type_variables},
    {"GHC2021", &Extensions::scoped_type_variables},
    {"BlockArguments", &Extensions::block_arguments},
    {"UnicodeSyntax", &Extensions::unicode_syntax},
    {"OverlappingInstances", &Extensions::overlapping_instances},
});

} // namespace

bool Extensions::enable(std::string_view name) {
  const bool is_negated = name.starts_with("No") && byte_at(name, 2) >= 'A' && byte_at(name, 2) <= 'Z';
  name.remove_prefix(is_negated ? 2 : 0);
  const auto* known = std::ranges::find(extension_switches, name, &ExtensionSwitch::name);
  if (known != extension_switches.end()) {
    this->*known->flag = !is_negated;
    return true;
  }
  return is_negated || std::ranges::count(words_of(always_on), name) > 0;
}

bool Extensions::take_option(std::string_view option) {
  if (option.starts_with("-D") && option.size() > 2) {
    const std::size_t equals = option.find('=');
    const std::string_view value = equals == std::string_view::npos ? "1" : option.substr(equals + 1);
    definitions.push_back(std::string(option.substr(2, equals - 2)).append(" ").append(value));
  }
  preprocessor = preprocessor || option == "-cpp";
  return !option.starts_with("-X") || enable(option.substr(2));
}

} // namespace picalc::haskell::syntax
