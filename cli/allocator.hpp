#pragma once

namespace weft::cli {

/// Gives the memory that is free back to the system, so that it no longer counts against the limit.
void return_free_memory();

}  // namespace weft::cli
