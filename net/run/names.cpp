#include "net/run/names.hpp"

#include "scheduler/channel.hpp"

namespace picalc::net {

using scheduler::Kind;
using scheduler::Object;

GlobalId Names::id_of_remote(Value remote) { return scheduler::small_number(Object(remote)[scheduler::remote_name]); }

GlobalId Names::id_if_lent(Value channel) const {
  const auto found = own_ids_.find(channel);
  return found == own_ids_.end() ? 0 : found->second;
}

GlobalId Names::id_of(Worker& worker, Value name) {
  if (is(name, Kind::Remote)) {
    return id_of_remote(name);
  }
  const auto [entry, is_new] = own_ids_.try_emplace(name);
  if (is_new) {
    entry->second = ids_.next();
    table_.add(entry->second, {name});
    if (is(name, Kind::Channel)) {
      mark_shared(worker, Object(name));
    }
  }
  return entry->second;
}

Item Names::lend(Worker& worker, Value name, NodeId to) {
  const GlobalId id = id_of(worker, name);
  Entry& entry = *table_.find(id);
  // This node's own release follows on the same link, so the maker still has the name when this arrives.
  if (maker_of(id) == to && entry.parent == to) {
    return {Item::Form::OwnName, 0, id};
  }
  ++entry.lent;
  return {Item::Form::Name, is(name, Kind::Port) || is_array(name) ? 0 : Object(name).header().id(), id};
}

Value Names::borrow(Worker& worker, const Item& item, NodeId from) {
  const GlobalId id = item.detail;
  Entry* entry = table_.find(id);
  if (entry == nullptr) {
    require(item.form == Item::Form::Name && maker_of(id) != self_ && maker_of(id) < mailbox_.count() &&
                id >= most_nodes && scheduler::fits_small(static_cast<std::int64_t>(id)),
            "a name is not known here");
    const Value number = scheduler::small_integer(static_cast<std::int64_t>(id));
    entry = &table_.add(
        id, {.name = worker.make(Kind::Remote, {number, make_channel(worker)}, item.number), .parent = from});
    ++remotes_;
  }
  if (maker_of(id) != self_ && entry->parent == from) {
    ++entry->owed;
  } else if (item.form == Item::Form::Name) {
    mailbox_.post(from, message::ReleaseName{id, 1});
  }
  return entry->name;
}

void Names::release(const message::ReleaseName& release) {
  Entry* entry = table_.find(release.name);
  require(entry != nullptr && entry->lent >= release.count, "a name is released too often");
  entry->lent -= release.count;
  if (entry->lent == 0 && maker_of(release.name) == self_) {
    own_ids_.erase(entry->name);
    table_.erase(release.name);
  }
}

void Names::forget_stale_listeners(Worker& worker) {
  table_.for_each(true, [&](GlobalId /*id*/, Entry& entry) {
    entry.listens = entry.listens && is_awaited(worker, Object(Object(entry.name)[scheduler::remote_queue]));
  });
}

void Names::keep_roots(scheduler::Evacuator& evacuator, bool major) {
  table_.for_each(major, [&](GlobalId /*id*/, const Entry& entry) {
    if (entry.lent > 0 || entry.listens) {
      evacuator.keep(entry.name);
    }
  });
}

// An object moves to a block that no object of this table has left, so old and new addresses never clash.
void Names::sweep(const scheduler::Evacuator& evacuator, bool major) {
  table_.erase_if(major, [&](GlobalId id, Entry& entry) {
    const std::optional<Value> moved = evacuator.if_kept(entry.name);
    if (!moved) {
      mailbox_.post(entry.parent, message::ReleaseName{id, entry.owed});
      --remotes_;
      return true;
    }
    if (maker_of(id) == self_ && *moved != entry.name) {
      auto node = own_ids_.extract(entry.name);
      node.key() = *moved;
      own_ids_.insert(std::move(node));
    }
    entry.name = *moved;
    return false;
  });
  table_.age([&](const Entry& entry) { return evacuator.is_young(entry.name); });
}

} // namespace picalc::net
