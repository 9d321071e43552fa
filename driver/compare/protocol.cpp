#include "driver/compare/protocol.hpp"

#include "driver/host/usage_error.hpp"

#include <nlohmann/json.hpp>

template <> struct nlohmann::adl_serializer<picalc::optimizer::Passes> {
  static void to_json(json& number, const picalc::optimizer::Passes& passes) { number = passes.to_ulong(); }
  static void from_json(const json& number, picalc::optimizer::Passes& passes) { passes = number.get<unsigned long>(); }
};

namespace picalc::driver {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Request, name, bytes, language, strategy, mode, normalize, passes, files)
} // namespace picalc::driver

namespace picalc::scheduler {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Communications, function, continuation, variable, other)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Statistics, run_seconds, gc_seconds, tasks_stolen, allocated_bytes, peak_heap_bytes)
} // namespace picalc::scheduler

namespace picalc::compare {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Limits, timeout_seconds, max_heap_bytes, fewest_runs, most_runs, use_cache)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Order, request, arguments, threads, limits)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Loaded, compile_seconds)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Answer, start, cut, digest)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Trial, ending, message, answer)

namespace {

nlohmann::json pack_trial(const Trial& trial) {
  nlohmann::json json = trial;
  if (trial.statistics) {
    json["statistics"] = *trial.statistics;
    if (trial.statistics->communications) {
      json["communications"] = *trial.statistics->communications;
    }
  }
  return json;
}

Trial unpack_trial(const nlohmann::json& json) {
  auto trial = json.get<Trial>();
  if (json.contains("statistics")) {
    trial.statistics = json["statistics"].get<scheduler::Statistics>();
    if (json.contains("communications")) {
      trial.statistics->communications = json["communications"].get<scheduler::Communications>();
    }
  }
  return trial;
}

} // namespace

// CBOR, because a program's bytes and its name need not be UTF-8.
std::string encode_order(const Order& order) {
  std::string bytes;
  nlohmann::json::to_cbor(order, bytes);
  return bytes;
}

Order decode_order(std::string_view bytes) {
  try {
    return nlohmann::json::from_cbor(bytes).get<Order>();
  } catch (const nlohmann::json::exception&) {
    throw host::UsageError("{} is for `picalc compare` itself; see `picalc compare --help`", cell_word);
  }
}

std::string encode_news(const News& news) {
  const auto* trial = std::get_if<Trial>(&news);
  const nlohmann::json json = trial != nullptr ? pack_trial(*trial) : nlohmann::json(std::get<Loaded>(news));
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

std::optional<News> decode_news(std::string_view line) {
  try {
    const auto json = nlohmann::json::parse(line);
    return json.contains("ending") ? News(unpack_trial(json)) : News(json.get<Loaded>());
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

} // namespace picalc::compare
