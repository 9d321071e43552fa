#include "native/cache.hpp"
#include "tests/support/temporary_directory.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace picalc {
namespace {

namespace fs = std::filesystem;
using native::Cache;
using native::CacheKey;

fs::path entry_of(const TemporaryDirectory& folder, const CacheKey& key) { return folder / (key.text() + ".picalc"); }

void make_older(const fs::path& path, int hours) {
  fs::last_write_time(path, fs::file_time_type::clock::now() - std::chrono::hours(hours));
}

TEST_CASE("a cache key depends on each part, and on where the parts end") {
  CHECK(CacheKey({"ab", "c"}).text() == CacheKey({"ab", "c"}).text());
  CHECK(CacheKey({"ab", "c"}).text() != CacheKey({"ab", "d"}).text());
  CHECK(CacheKey({"ab", "c"}).text() != CacheKey({"a", "bc"}).text());
}

TEST_CASE("the cache gives back what was stored, and keeps it private") {
  const TemporaryDirectory folder;
  const Cache cache(folder / "made/on/demand");
  const CacheKey key({"program"});
  const std::string object("\0binary\n", 8);
  CHECK_FALSE(cache.find(key).has_value());
  cache.store(key, object);
  CHECK(cache.find(key).value_or("") == object);
  CHECK_FALSE(cache.find(CacheKey({"another"})).has_value());
  for (const fs::path& path : {folder / "made", folder / "made/on/demand", files_in(folder / "made/on/demand").at(0)}) {
    CHECK((fs::status(path).permissions() & ~fs::perms::owner_all) == fs::perms::none);
  }
}

TEST_CASE("the cache does not trust a damaged, misplaced or exposed entry") {
  const TemporaryDirectory folder;
  const Cache cache(folder.path());
  const CacheKey key({"program"});
  cache.store(key, "object");
  const fs::path entry = entry_of(folder, key);
  const std::string whole = read_file(entry);

  for (std::size_t place = 0; place < whole.size(); ++place) {
    write_file(entry, whole.substr(0, place));
    CHECK_FALSE(cache.find(key).has_value());
    write_file(entry, std::string(whole).replace(place, 1, "?"));
    CHECK_FALSE(cache.find(key).has_value());
  }
  write_file(entry, whole);
  CHECK(cache.find(key).has_value());

  const CacheKey other({"another"});
  fs::copy_file(entry, entry_of(folder, other));
  CHECK_FALSE(cache.find(other).has_value());

  fs::permissions(entry, fs::perms::others_write, fs::perm_options::add);
  CHECK_FALSE(cache.find(key).has_value());
}

TEST_CASE("a cache that cannot be written finds nothing") {
  const TemporaryDirectory folder;
  write_file(folder / "file", "");
  const Cache cache(folder / "file/cache");
  cache.store(CacheKey({"program"}), "object");
  CHECK_FALSE(cache.find(CacheKey({"program"})).has_value());
}

TEST_CASE("the cache evicts the entry used longest ago, and no file but its own") {
  native::CacheLimits limits;
  SUBCASE("by number") { limits.entries = 2; }
  SUBCASE("by size") { limits.bytes = 2500; }
  const TemporaryDirectory folder;
  const Cache cache(folder.path(), limits);
  const std::string object(1000, 'x');
  const CacheKey used({"used"});
  const CacheKey unused({"unused"});
  const CacheKey latest({"latest"});
  write_file(folder / "notes.picalc", object);
  cache.store(used, object);
  cache.store(unused, object);
  make_older(folder / "notes.picalc", 3);
  make_older(entry_of(folder, used), 2);
  make_older(entry_of(folder, unused), 1);

  CHECK(cache.find(used).has_value());
  cache.store(latest, object);
  CHECK(cache.find(used).has_value());
  CHECK(cache.find(latest).has_value());
  CHECK_FALSE(cache.find(unused).has_value());
  CHECK(fs::exists(folder / "notes.picalc"));
}

TEST_CASE("a reader of the cache never sees a half-written entry") {
  const TemporaryDirectory folder;
  const Cache cache(folder.path());
  const CacheKey key({"program"});
  const std::string object(100'000, 'x');
  std::atomic<int> misses = 0;
  const auto store_and_find = [&] {
    for (int round = 0; round < 25; ++round) {
      cache.store(key, object);
      misses += cache.find(key) == object ? 0 : 1;
    }
  };
  {
    const std::jthread first(store_and_find);
    const std::jthread second(store_and_find);
  }
  CHECK(misses.load() == 0);
  CHECK(files_in(folder.path()).size() == 1);
}

} // namespace
} // namespace picalc
