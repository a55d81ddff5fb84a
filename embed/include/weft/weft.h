/* Weft's C API. docs/embedding.md is its manual.
 *
 * An engine and its values belong to one thread at a time; only weft_interrupt may be called from
 * another. Engines share nothing. All text is UTF-8.
 *
 * A function that takes an engine reports failure by NULL or false, and weft_last_error then tells
 * why. Every weft_value* that a function returns is yours, to give to weft_release. No function
 * takes over a value that you pass to it. */
#ifndef WEFT_WEFT_H
#define WEFT_WEFT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)
/* NOLINTBEGIN(readability-identifier-naming): C has its own conventions. */

typedef struct weft_engine weft_engine;
typedef struct weft_value weft_value;

/** As in "0.1.0". */
const char* weft_version(void);

/* Engines */

/** An engine with the standard library, which prints nowhere and may use no file. NULL if there is
 * no memory for it. */
weft_engine* weft_new(void);
/** Takes NULL too. The engine's values can still be read, and must still be released. */
void weft_free(weft_engine* engine);

/** Why a call failed. Later versions may add fields at the end. */
typedef struct weft_error {
  const char* message;
  /** What to do instead, or "". */
  const char* hint;
  /** All of it, with an excerpt and the calls that led there, as the weft program shows it. */
  const char* report;
  /** The name of the script that is at fault. If none is, this is "" and the numbers are 0. */
  const char* source;
  /** Counted from 1; the column in characters. */
  size_t line, column;
  /** The bytes at fault in that script, from begin up to end. */
  size_t begin, end;
  /** The work was stopped by an interrupt, the timeout, or the limit on all its memory. */
  bool stopped;
} weft_error;

/** The latest failure, or NULL if there has been none. Valid until the next call with the engine.
 */
const weft_error* weft_last_error(const weft_engine* engine);

/* What scripts may do. Set these between calls, not inside a callback. */

typedef enum weft_limit {
  WEFT_TIMEOUT,    /**< Seconds for each call. The default, 0, is no limit. */
  WEFT_MAX_MEMORY, /**< Bytes that each call may add to the process. By default, half of all. */
  WEFT_MAX_DEPTH,  /**< How deep a script's calls may nest. By default, 6,000,000. */
  WEFT_THREADS     /**< How many threads to work on. By default, 1. */
} weft_limit;

bool weft_set_limit(weft_engine* engine, weft_limit limit, double amount);
/** Lets scripts import, load and save any file that the process may, and start Graphviz. */
bool weft_allow_files(weft_engine* engine, bool allowed);

/** Takes what scripts print. Returning false fails the script. */
typedef bool (*weft_print)(void* data, const char* text, size_t size);
bool weft_on_print(weft_engine* engine, weft_print print, void* data);

/** Called about ten times a second while a call lasts, on another thread. `share` is how much of
 * the activity is done, from 0 to 1, or negative if that is not known. It may call weft_interrupt,
 * and nothing else of this engine. */
typedef void (*weft_progress)(void* data, double seconds, const char* activity, double share);
bool weft_on_progress(weft_engine* engine, weft_progress progress, void* data);

/** Stops the call in progress, if there is one. Safe from any thread, and from a signal handler. */
void weft_interrupt(weft_engine* engine);

/* Running */

/** Runs a script, and gives the value of its last statement. Its names stay for later scripts,
 * unless it fails. `source` is what errors call it; it may be NULL. */
weft_value* weft_evaluate(weft_engine* engine, const char* code, const char* source);
/** The same for a file. Reading this one file needs no weft_allow_files. */
weft_value* weft_evaluate_file(weft_engine* engine, const char* path);

/** The value of a name of the scripts, the host or the library. */
weft_value* weft_get(weft_engine* engine, const char* name);
/** Names a value for later scripts, as `let` does. */
bool weft_set(weft_engine* engine, const char* name, const weft_value* value);

/** Calls a function. `names` is NULL, or has an entry for each argument: NULL for those that go by
 * position, which come first. */
weft_value* weft_call(weft_engine* engine, const weft_value* function, size_t count,
                      const weft_value* const* arguments, const char* const* names);

/** A function of the host. It borrows an argument for each parameter, and returns a value that the
 * engine takes over, or NULL after a failure. It may make values, and use weft_get and weft_call.
 */
typedef weft_value* (*weft_function)(void* data, weft_engine* engine,
                                     const weft_value* const* arguments);
/** Names a function of the host for later scripts. */
bool weft_define(weft_engine* engine, const char* name, size_t count, const char* const* parameters,
                 weft_function function, void* data);
/** Records a failure, and gives NULL for a function of the host to return. */
weft_value* weft_fail(weft_engine* engine, const char* message);

/* Making values. A value serves only the engine that it came from. */

weft_value* weft_none(weft_engine* engine);
weft_value* weft_boolean(weft_engine* engine, bool boolean);
weft_value* weft_integer(weft_engine* engine, int64_t integer);
/** Fails for NaN. */
weft_value* weft_real(weft_engine* engine, double real);
weft_value* weft_string(weft_engine* engine, const char* text, size_t size);
weft_value* weft_list(weft_engine* engine, size_t count, const weft_value* const* items);
weft_value* weft_record(weft_engine* engine, size_t count, const weft_value* const* items,
                        const char* const* names);
/** A string that holds the value as `weft --json` writes it, with every digit. */
weft_value* weft_json(weft_engine* engine, const weft_value* value);

/* Reading values. These give NULL, false or 0 for NULL, and for a value of another type. */

typedef enum weft_type {
  WEFT_NONE,
  WEFT_BOOLEAN,
  WEFT_NUMBER,
  WEFT_STRING,
  WEFT_LIST,
  WEFT_RECORD,
  WEFT_FUNCTION,
  WEFT_NETWORK
} weft_type;

weft_type weft_type_of(const weft_value* value);
bool weft_to_boolean(const weft_value* value, bool* boolean);
/** False unless it is an integer that fits. */
bool weft_to_integer(const weft_value* value, int64_t* integer);
/** Rounds any number. False for one outside a double's normal range, like 1e-400: use weft_json. */
bool weft_to_real(const weft_value* value, double* real);
/** Ends with a 0 byte, and is valid while the value is. `size` may be NULL. */
const char* weft_to_string(const weft_value* value, size_t* size);
/** How many items a list has, or fields a record. */
size_t weft_size(const weft_value* value);
/** An item of a list, or the value of a record's field. NULL past the end. */
weft_value* weft_item(const weft_value* value, size_t index);
/** The name of a record's field; valid while the value is. NULL past the end. */
const char* weft_field_name(const weft_value* value, size_t index);

/** Another handle to the same value, in constant time. */
weft_value* weft_copy(const weft_value* value);
/** Takes NULL too. */
void weft_release(weft_value* value);

/* NOLINTEND(readability-identifier-naming) */
#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
