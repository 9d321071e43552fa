#include "net/transport/key.hpp"

#include "tests/support/temporary_directory.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <future>
#include <latch>
#include <ostream>
#include <set>

namespace picalc::net {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view key_digits = "00112233445566778899aabbccddeeff0123456789abcdef0f1e2d3c4b5a6978";

class ScopedVariable {
public:
  ScopedVariable(const char* name, const std::string& value) : name_(name) {
    if (const char* old = std::getenv(name)) {
      old_ = old;
    }
    setenv(name, value.c_str(), 1);
  }
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable() { old_ ? setenv(name_, old_->c_str(), 1) : unsetenv(name_); }

private:
  const char* name_;
  std::optional<std::string> old_;
};

struct KeyFolder {
  void write(std::string_view text, unsigned mode) const {
    write_file(path, text);
    fs::permissions(path, fs::perms(mode));
  }

  TemporaryDirectory home;
  ScopedVariable config{"XDG_CONFIG_HOME", home / "config"};
  fs::path path = home / "config/picalc/key";
};

std::string key_or_fault(const std::optional<fs::path>& path) {
  try {
    return load_key(path).text();
  } catch (const KeyError& error) {
    return error.what();
  }
}

} // namespace

TEST_CASE("a key is 64 hex digits") {
  const std::string digits(key_digits);
  CHECK(Key::parse(digits)->bytes[1] == 0x11);
  CHECK(Key::parse("\xEF\xBB\xBF " + digits + "\r\n")->text() == digits);
  CHECK(Key::parse("00112233445566778899AABBCCDDEEFF0123456789ABCDEF0F1E2D3C4B5A6978")->text() == digits);
  for (const std::string& text : {std::string(), digits + "0", digits.substr(1), "0x" + digits.substr(2),
                                  "-" + digits.substr(1), "0 " + digits.substr(2)}) {
    CHECK(!Key::parse(text));
  }
  CHECK(Key::random().text() != Key::random().text());
}

TEST_CASE_FIXTURE(KeyFolder, "the key file is made on first use, for its owner alone") {
  const std::string key = key_or_fault({});
  CHECK(read_file(path) == key + '\n');
  CHECK(key_or_fault({}) == key);
  CHECK(fs::status(path).permissions() == fs::perms(0600));
  CHECK(fs::status(path.parent_path()).permissions() == fs::perms(0700));
}

TEST_CASE_FIXTURE(KeyFolder, "without XDG_CONFIG_HOME the key file is under the home folder") {
  const ScopedVariable no_config("XDG_CONFIG_HOME", "");
  const ScopedVariable own_home("HOME", home.path());
  const std::string key = key_or_fault({});
  CHECK(read_file(home / ".config/picalc/key") == key + '\n');
}

TEST_CASE_FIXTURE(KeyFolder, "those who race to make the key file all get the same key") {
  std::array<std::future<std::string>, 8> racers;
  std::latch start(racers.size());
  for (auto& racer : racers) {
    racer = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      return key_or_fault({});
    });
  }
  std::set<std::string> keys;
  for (auto& racer : racers) {
    keys.insert(racer.get() + '\n');
  }
  CHECK(keys == std::set{read_file(path)});
  CHECK(files_in(path.parent_path()).size() == 1);
}

TEST_CASE_FIXTURE(KeyFolder, "a malformed key file is refused and kept") {
  for (const std::string& text : {std::string(), std::string("secret\n"), std::string(100'000, 'a')}) {
    write(text, 0600);
    CHECK(key_or_fault({}).starts_with("the key file " + path.string() + " must hold 64 hex digits"));
    CHECK(read_file(path) == text);
  }
}

TEST_CASE_FIXTURE(KeyFolder, "a key file that others can write is refused") {
  write(key_digits, 0620);
  const std::string message = "other users can write the key file " + path.string() + "; run: chmod 600 ";
  CHECK(key_or_fault({}) == message + path.string());
  CHECK(key_or_fault(path) == message + path.string());
}

TEST_CASE_FIXTURE(KeyFolder, "a key file that others can read must be named") {
  write(key_digits, 0644);
  CHECK(key_or_fault({}).starts_with("other users can read the key file"));
  CHECK(key_or_fault(path) == key_digits);
}

TEST_CASE_FIXTURE(KeyFolder, "a key file that cannot be read or made is named") {
  CHECK(key_or_fault(path).starts_with("cannot read the key file " + path.string() + ": No such file"));
  CHECK(key_or_fault(home.path()).starts_with("cannot read the key file " + home.path().string() + ": Is a dir"));
  write_file(home / "config", "not a folder");
  CHECK(key_or_fault({}).starts_with("cannot make the key file " + path.string() + ": Not a directory"));
}

} // namespace picalc::net
