// Calendar time and the TOD clock. Seconds count from 1970, in no time zone.
#pragma once

#include <time.h>

#include "base/error.h"
#include "base/events.h"

uint64_t tod_from_seconds(int64_t seconds);
struct tm tod_to_calendar(uint64_t tod);
// YYYY-MM-DD, then optionally T or a blank and HH:MM[:SS], then optionally Z.
bool tod_parse(const char *text, uint64_t *tod, Error *error);
// Seconds from the start of 1900 to the start of `year`.
int64_t seconds_since_1900(int year);
// The host's monotonic clock.
Ticks wall_clock(void);
// The host's processor time that this thread has used. It costs a system call.
Ticks work_clock(void);
