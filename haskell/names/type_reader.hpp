#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Turns written types into Types, and keeps the type variables that are in scope.
class TypeReader {
public:
  TypeReader(Program& program, Module& module) : program_(program), module_(module) {}

  /// The variables that are bound while it lives go out of scope with it.
  class Scope {
  public:
    explicit Scope(TypeReader& reader) : variables_(reader.variables_), size_(variables_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { variables_.resize(size_); }

  private:
    Types& variables_;
    std::size_t size_;
  };

  void bind(const Types& variables) { variables_.insert(variables_.end(), variables.begin(), variables.end()); }
  Types bind(const syntax::Identifiers& names);
  /// Binds the variables of the type that are not in scope, and returns them.
  Types bind_free(const syntax::Type& type);

  /// All its variables must be in scope.
  Type* type(const syntax::Type& written);
  /// The same, but it may be of any kind.
  Type* argument(const syntax::Type& written) { return read(written); }
  Types context(const syntax::Types& written);
  /// A class with all its arguments but `missing`.
  Type* constraint(const syntax::Type& written, std::size_t missing = 0);
  /// Quantified over the variables that are not in scope.
  Type* signature(const syntax::Type& written);

  Type* expansion_of(TypeName& synonym);

private:
  Type* read(const syntax::Type& written);
  Type* read_class(const syntax::Type& written, std::size_t missing);
  Type* read_named(const syntax::Identifier& name, Types arguments);
  Type* read_qualified(const syntax::Type::Qualified& form);
  [[nodiscard]] Type* find_variable(const std::string& text) const;
  void add_free(const syntax::Type& type, Types& added);
  Type* noted(Type* type, Position position);

  Program& program_;
  Module& module_;
  Types variables_;
};

/// The variables of a signature that are in scope in its binding: those of an explicit `forall`.
Types scoped_variables(const syntax::Type& written, Type* signature);

} // namespace picalc::haskell
