package dev.sluice.envoycheck;

import java.util.List;
import java.util.Optional;

/**
 * A route that leads to a server.
 *
 * @param share one of its weighted clusters; unset if it has none
 */
record Route(Chain chain, Field host, Field entry, Field share) {
  /** Stands for routes that are not in the file. It overrides nothing. */
  static Route unknown(Chain chain) {
    return new Route(chain, Field.UNSET, Field.UNSET, Field.UNSET);
  }

  Field action() {
    return entry.get("route");
  }

  /** Empty if the request chooses the cluster. */
  String cluster() {
    return share.get("name").or(action().get("cluster")).text();
  }

  /** Whether it takes CONNECT alone, of which Sluice reads only the headers. */
  boolean isTunnel() {
    return entry.get("match.connect_matcher").isSet();
  }

  Field retryPolicy() {
    return action().get("retry_policy").or(host.get("retry_policy"));
  }

  String name() {
    return entry.get("name").text();
  }

  /** What is said of a filter for this route, the most specific first. */
  List<Field> settingsFor(HttpFilter filter) {
    return levels().stream()
        .map(level -> level.get("typed_per_filter_config").entry(filter.name()))
        .filter(Field::isSet)
        .toList();
  }

  List<Field> levels() {
    return List.of(share, entry, host, chain.routeConfig());
  }

  /** The filter's own per-route messages, out of any FilterConfig, the most specific first. */
  List<Field> messagesFor(HttpFilter filter) {
    return settingsFor(filter).stream()
        .map(Route::ownSetting)
        .filter(any -> !any.type().isEmpty())
        .map(Field::message)
        .toList();
  }

  static Field ownSetting(Field any) {
    return any.type().equals("FilterConfig") ? any.message().get("config") : any;
  }

  /** The setting that keeps the filter out of this route's chain, if there is one. */
  Optional<Field> removalOf(HttpFilter filter) {
    List<Field> settings = settingsFor(filter);
    if (settings.isEmpty()) {
      return Optional.of(filter.entry().get("disabled")).filter(Field::isTrue);
    }
    return Optional.of(settings.get(0))
        .filter(any -> any.type().equals("FilterConfig") && any.message().get("disabled").isTrue());
  }

  /** The setting that keeps the filter from working on this route, if there is one. */
  Optional<Field> switchOff(HttpFilter filter) {
    return removalOf(filter)
        .or(
            () ->
                settingsFor(filter).stream()
                    .filter(any -> !ownSetting(any).type().isEmpty())
                    .findFirst()
                    .filter(any -> ownSetting(any).message().get("disabled").isTrue()));
  }

  boolean runs(HttpFilter filter) {
    return switchOff(filter).isEmpty();
  }

  /** Whether one of the connection manager's upgrades is on for this route. */
  boolean allows(Field upgrade) {
    String type = upgrade.get("upgrade_type").text();
    Field enabled =
        action().get("upgrade_configs").items().stream()
            .filter(own -> own.get("upgrade_type").text().equalsIgnoreCase(type))
            .findFirst()
            .orElse(upgrade)
            .get("enabled");
    return !enabled.isSet() || enabled.isTrue();
  }

  String label() {
    String named =
        name().isEmpty()
            ? "virtual host " + Field.quote(host.get("name").text())
            : "route " + Field.quote(name());
    return chain.label() + ", " + named;
  }
}
