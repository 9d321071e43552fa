/* Note [Thunks] in scheduler/thunk.hpp: several tasks demand one thunk. It is evaluated once, every task gets its
   result, and none sleeps for ever. Each statement is one access of shared memory, which is sequentially consistent here.
   With -DFAULT the owner stores the header instead of swapping it, and Spin must find the lost wake-up. */

#define TASKS 3
#define RESULT 7

mtype = { code, claimed, awaited, evaluated };

mtype header = code;
byte payload;
byte evaluations;
bool locked;
bool asleep[TASKS];

inline lock() { atomic { !locked -> locked = true } }
inline swap(expected, desired) {
  atomic { if :: header == expected -> header = desired; swapped = true :: else -> swapped = false fi }
}

inline settle() {
  payload = RESULT;
#ifdef FAULT
  seen = header;
  header = evaluated;
#else
  do
  :: seen = header;
     swap(seen, evaluated);
     if :: swapped -> break :: else fi
  od;
#endif
  if
  :: seen == awaited -> lock(); for (other : 0 .. TASKS - 1) { asleep[other] = false }; locked = false
  :: else
  fi
}

inline wait_for() {
  lock();
  seen = header;
  if
  :: seen == claimed || seen == awaited -> swap(seen, awaited); asleep[_pid] = swapped
  :: else
  fi;
  locked = false;
  !asleep[_pid]
}

active [TASKS] proctype task() {
  mtype seen;
  bool swapped;
  byte other;
  do
  :: seen = header;
     if
     :: seen == evaluated -> break
     :: seen == code ->
        swap(code, claimed);
        if :: swapped -> evaluations++; settle() :: else fi
     :: else -> wait_for()
     fi
  od;
  assert(payload == RESULT && evaluations == 1)
}
