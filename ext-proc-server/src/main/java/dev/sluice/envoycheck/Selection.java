package dev.sluice.envoycheck;

import dev.sluice.policy.Glob;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the user says carries MCP, and which ext_proc filters are Sluice's. Each list holds patterns
 * with {@code *} and {@code ?}, and is empty if the user did not say.
 */
public record Selection(List<String> listeners, List<String> routes, List<String> filters) {
  boolean takesListener(Field listener) {
    return listeners.isEmpty() || matches(listeners, namesOfListener(listener));
  }

  boolean takes(Route route) {
    return routes.isEmpty() || matches(routes, namesOf(route));
  }

  /** Refuses a pattern that picks nothing: a slip in it would otherwise hide findings. */
  void requireMatches(List<Chain> chains) {
    List<Chain> taken = chains.stream().filter(chain -> takesListener(chain.listener())).toList();
    require("--listener", listeners, chains.stream().map(c -> namesOfListener(c.listener())));
    require("--filter", filters, extProcs(chains).stream().map(HttpFilter::names));
    require(
        "--route",
        routes,
        taken.stream().flatMap(chain -> chain.routes().stream()).map(Selection::namesOf));
  }

  private static void require(String flag, List<String> patterns, Stream<List<String>> candidates) {
    if (patterns.isEmpty()) {
      return;
    }
    List<List<String>> all = candidates.toList();
    for (String pattern : patterns) {
      if (all.stream().noneMatch(names -> matches(List.of(pattern), names))) {
        throw Field.mistake(flag, "nothing matches " + Field.quote(pattern) + some(all));
      }
    }
  }

  /** The filters that the user names, else those that mention Sluice. */
  boolean recognises(List<String> names) {
    return matches(filters.isEmpty() ? List.of("*sluice*") : filters, names);
  }

  /** Tells Sluice's filters from others. A lone ext_proc filter is taken to be Sluice's. */
  Predicate<HttpFilter> sluiceAmong(List<Chain> chains) {
    List<List<String>> all = extProcs(chains).stream().map(HttpFilter::names).distinct().toList();
    if (!filters.isEmpty() || all.stream().anyMatch(this::recognises)) {
      return filter -> filter.isExtProc() && recognises(filter.names());
    }
    if (all.size() > 1) {
      throw Field.mistake(
          "--filter", "say which ext_proc filter is Sluice's, by its name or cluster" + some(all));
    }
    return HttpFilter::isExtProc;
  }

  private static List<HttpFilter> extProcs(List<Chain> chains) {
    return chains.stream()
        .flatMap(chain -> chain.filters().stream())
        .filter(HttpFilter::isExtProc)
        .toList();
  }

  private static List<String> namesOfListener(Field listener) {
    return List.of(
        listener.get("name").text(), listener.get("address.socket_address.port_value").text());
  }

  private static List<String> namesOf(Route route) {
    return Stream.concat(
            Stream.of(route.name(), route.host().get("name").text(), route.cluster()),
            route.host().get("domains").texts().stream())
        .toList();
  }

  private static String some(List<List<String>> candidates) {
    List<String> known =
        candidates.stream()
            .flatMap(names -> names.stream().filter(name -> !name.isEmpty()).limit(1))
            .distinct()
            .limit(10)
            .map(Field::quote)
            .toList();
    return known.isEmpty() ? "" : "; the file has, for example, " + String.join(", ", known);
  }

  private static boolean matches(List<String> patterns, List<String> names) {
    return patterns.stream()
        .map(Glob::new)
        .anyMatch(glob -> names.stream().anyMatch(glob::matchesIgnoringCase));
  }
}
