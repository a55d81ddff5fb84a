#include "stdlib/pictures/graphviz.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <locale>
#include <sstream>
#include <system_error>

#include "runtime/support/error.hpp"

namespace weft::pictures {
namespace {

/// neato's layouts are the better, but take quadratic time.
constexpr NodeIndex most_for_neato = 400;
constexpr NodeIndex most_nodes = 20'000;
constexpr int milliseconds_between_polls = 50;
constexpr const char* give_coordinates = "give the nodes lon and lat, or x and y, in their file";

/// A program that reads from and writes to a socket. Unlike a pipe, that raises no SIGPIPE.
class Child {
 public:
  explicit Child(std::array<std::string, 2> words) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail(errno);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::array<char*, 3> arguments{words[0].data(), words[1].data(), nullptr};
    const int cause =
        posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    socket_ = ends[0];
    if (cause == 0) return;
    close(socket_);
    fail(cause);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(socket_);
    if (waitpid(id_, nullptr, WNOHANG) != 0) return;
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  /// Sends all the input, and gives all the output.
  [[nodiscard]] std::string talk(std::string_view input, const Budget& budget) const {
    std::string output;
    std::array<char, 1U << 14U> chunk{};
    while (true) {
      budget.poll();
      pollfd watched{socket_, static_cast<short>(input.empty() ? POLLIN : POLLIN | POLLOUT), 0};
      if (poll(&watched, 1, milliseconds_between_polls) <= 0) continue;
      if (const auto sent = send(socket_, input.data(), input.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
          sent > 0) {
        input.remove_prefix(static_cast<std::size_t>(sent));
        if (input.empty()) shutdown(socket_, SHUT_WR);
      }
      const auto count = recv(socket_, chunk.data(), chunk.size(), MSG_DONTWAIT);
      if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) return output;
      if (count > 0) output.append(chunk.data(), static_cast<std::size_t>(count));
    }
  }

 private:
  [[noreturn]] static void fail(int cause) {
    throw Error("the nodes have no coordinates, and Graphviz, which would place them, " +
                    (cause == ENOENT ? "is not installed"
                                     : "cannot start: " + std::generic_category().message(cause)),
                fmt::format("install the package graphviz, or {}", give_coordinates));
  }

  pid_t id_ = 0;
  int socket_ = -1;
};

std::string dot_text(const Topology& topology) {
  std::string text = "graph { overlap=true; pack=24; splines=none; node [shape=point]\n";
  for (NodeIndex node = 0; node < topology.node_count; ++node) text += fmt::format("{}\n", node);
  for (const auto [from, to] : topology.edges) {
    if (from != to) text += fmt::format("{}--{}\n", from, to);
  }
  return text + "}\n";
}

std::vector<Point> read_places(const std::string& plain, NodeIndex node_count) {
  std::vector<Point> places;
  std::istringstream words(plain);
  words.imbue(std::locale::classic());
  for (std::string word; words >> word; std::getline(words, word)) {
    std::size_t node = 0;
    Point place;
    if (word == "node" && words >> node >> place.x >> place.y && node == places.size()) {
      places.push_back(place);
    }
  }
  if (places.size() != node_count) {
    throw Error("Graphviz did not place the nodes", give_coordinates);
  }
  return places;
}

}  // namespace

std::vector<Point> graphviz_layout(const Topology& topology, const Host& host) {
  if (!host.files->allows_programs()) {
    throw Error(
        "the nodes have no coordinates, and this program does not let scripts start Graphviz to "
        "place them",
        give_coordinates);
  }
  if (topology.node_count > most_nodes) {
    throw OutOfReach(
        fmt::format("this network has {} nodes without coordinates, and the limit is {}",
                    topology.node_count, most_nodes),
        give_coordinates);
  }
  const Activity activity(host.budget, "placing nodes");
  const Child graphviz({topology.node_count <= most_for_neato ? "neato" : "sfdp", "-Tplain"});
  return read_places(graphviz.talk(dot_text(topology), host.budget), topology.node_count);
}

}  // namespace weft::pictures
