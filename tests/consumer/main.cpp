#include <picalc/picalc.hpp>

#include <iostream>

int main() {
  using namespace picalc::api;
  try {
    const Program program({"main = interact (show . sum . map read . words)", Language::Haskell});
    RunOptions options;
    options.input = "20 22";
    const Result result = program.run(options);
    std::cout << result.output << '\n';
    return result.exit_code;
  } catch (const Diagnostic& diagnostic) {
    std::cerr << diagnostic.what() << '\n';
    return 2;
  }
}
