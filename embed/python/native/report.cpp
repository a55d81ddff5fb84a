#include "embed/python/native/report.hpp"

#include "cli/report/subject.hpp"
#include "embed/python/native/job.hpp"
#include "embed/python/native/translator.hpp"
#include "runtime/network/node_finder.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/topics/network_arguments.hpp"

namespace weft::python {

nb::tuple make_report(const nb::list& words, nb::handle network, const nb::list& sites) {
  const Job job;
  Translator translator;
  cli::Request request;
  std::vector<std::string> line;
  for (const nb::handle word : words) line.emplace_back(text_of(word));
  cli::read_request(line, request);

  request.network = translator.read(network).if_network();
  const Value names = translator.read(sites, "terminals");
  const auto find_sites = [&](const NodeTable& /*nodes*/, const std::vector<std::string>& places) {
    NodeFinder finder(request.network, job.budget());
    const Parameter site("a site");
    std::vector<NodeIndex> nodes;
    for (const std::string& place : places) {
      const NodeId name = stdlib::read_node_name({names.if_list()->at(std::stoul(place)), site});
      nodes.push_back(static_cast<NodeIndex>(finder.find(name)));
    }
    return nodes;
  };
  if (request.network) request.find_sites = find_sites;

  std::string text;
  std::string page;
  Value record;
  job.run([&] {
    const report::Findings findings =
        report::examine(cli::read_subject(request, job.interpreter()), true, job.budget());
    text = report::as_text(findings);
    page = report::as_page(findings, job.interpreter().host());
    record = report::as_record(findings);
  });
  return nb::make_tuple(to_str(text), to_str(page), translator.write(record));
}

}  // namespace weft::python
