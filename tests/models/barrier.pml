/* The collector's barrier in scheduler/team.cpp. Threads take a worker on at any time or never, ask for collections,
   poll, and retire. No program runs during a collection, none helps outside one, and nobody waits for ever. What Team
   does under its mutex is atomic here. With -DFAULT a thread joins during a pause, and Spin must find that. */

#define THREADS 3
#define COLLECTIONS 3

byte running, paused, opened, ended;
bool pausing;
byte asked;
byte mutators, members;
bool collecting, over;

/* A worker that comes to the GreyPool after its work is over does not join. */
inline help() {
  atomic { joined = !over; members = members + joined };
  if
  :: joined -> assert(collecting && mutators == 0); members--
  :: else
  fi
}

inline pause() {
  atomic { mutators--; leads = !pausing; pausing = true; number = ended + 1; paused++ };
  if
  :: leads ->
     paused == running;
     atomic { assert(mutators == 0); collecting = true; over = false };
     opened++;
     help();
     over = true;
     members == 0;
     collecting = false;
     atomic { paused = 0; pausing = false; ended++ }
  :: else ->
     opened >= number;
     help();
     ended >= number
  fi;
  atomic { assert(!collecting); mutators++ }
}

active [THREADS] proctype thread() {
  bool leads, joined;
  byte number, jobs;
  do
  :: break
  :: jobs < 2 ->
     jobs++;
#ifdef FAULT
     atomic { running++; mutators++ };
#else
     atomic { !pausing -> running++; mutators++ };
#endif
     do
     :: atomic { asked < COLLECTIONS -> asked++ }; pause()
     :: pausing -> pause()
     :: break
     od;
     atomic { assert(!collecting); mutators--; running-- }
  od
}
