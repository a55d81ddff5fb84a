#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>

namespace weft {

/// An owning pointer whose count lives in the object, which keeps values at two words.
template <class T>
using Ref = boost::intrusive_ptr<T>;

}  // namespace weft
