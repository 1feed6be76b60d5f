package dev.sluice.address;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Hosts that mean little in a text, but as a destination cannot be on the public internet. */
final class Unroutable {
  private static final List<Network> NETWORKS =
      Stream.of("0.0.0.0/8", "192.0.0.0/24", "198.18.0.0/15", "224.0.0.0/3", "ff00::/8")
          .map(text -> Objects.requireNonNull(Network.parse(text)))
          .toList();
  private static final List<String> SUFFIXES =
      List.of(".svc", ".lan", ".corp", ".home", ".intranet", ".localdomain", ".consul");

  private Unroutable() {}

  /** Judges a host as {@link Authority} spells it. */
  static Scope scopeOf(String host) {
    Host read = Host.parse(host);
    if (read == null || read.scope() != Scope.PUBLIC) {
      return read == null ? Scope.PUBLIC : read.scope();
    }
    if (read.spelling() != Host.Spelling.NAME) {
      return NETWORKS.stream().anyMatch(each -> each.contains(host)) ? Scope.PRIVATE : Scope.PUBLIC;
    }
    // A resolver completes a single label from its search list.
    if (host.equals("metadata")) {
      return Scope.METADATA;
    }
    return !host.contains(".") || SUFFIXES.stream().anyMatch(host::endsWith)
        ? Scope.PRIVATE
        : Scope.PUBLIC;
  }
}
