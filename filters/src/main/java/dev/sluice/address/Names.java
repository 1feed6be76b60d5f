package dev.sluice.address;

import java.util.List;
import java.util.Set;

/** What a host name says about its address. */
final class Names {
  private static final int LONGEST = 253;

  private static final Set<String> METADATA =
      Set.of(
          "metadata.google.internal",
          "metadata.goog",
          "metadata.tencentyun.com",
          "instance-data",
          "instance-data.ec2.internal");

  private static final List<String> LOOPBACK =
      List.of(
          ".localhost",
          ".localhost.localdomain",
          ".ip6-localhost",
          ".ip6-loopback",
          ".localtest.me",
          ".lvh.me");

  private static final List<String> PRIVATE = List.of(".internal", ".local", ".home.arpa");

  /** Services that also answer for an address in hexadecimal, or for IPv6 written with dashes. */
  private static final List<String> WILDCARD =
      List.of(".nip.io", ".sslip.io", ".xip.io", ".traefik.me", ".rbndr.us", ".1u.ms");

  private Names() {}

  /** Judges a name in lower case and without a final dot. */
  static Scope scope(String name) {
    if (METADATA.contains(name)) {
      return Scope.METADATA;
    }
    String dotted = "." + name;
    Scope scope = Scope.PUBLIC;
    if (isUnder(LOOPBACK, dotted)) {
      scope = Scope.LOOPBACK;
    } else if (isUnder(PRIVATE, dotted)) {
      scope = Scope.PRIVATE;
    }
    return name.length() > LONGEST ? scope : worse(scope, embedded(name));
  }

  /** Anyone can run a wildcard service, so four numbers in a row count under any domain. */
  private static Scope embedded(String name) {
    boolean wildcard = isUnder(WILDCARD, name);
    if (!wildcard && numbersIn(name) < 4) {
      return Scope.PUBLIC;
    }
    List<String> words = List.of(name.replace('-', '.').split("\\.", -1));
    Scope scope = Scope.PUBLIC;
    for (int i = 0; i < words.size(); i++) {
      if (i + 4 <= words.size()) {
        scope = worse(scope, Ipv4.parse(String.join(".", words.subList(i, i + 4))));
      }
      if (wildcard && words.get(i).length() == 8) {
        scope = worse(scope, Ipv4.digits(words.get(i), 16));
      }
    }
    if (wildcard) {
      for (String label : name.split("\\.", -1)) {
        Ipv6 address = Ipv6.parse(label.replace('-', ':'));
        scope = address == null ? scope : worse(scope, address.scope());
      }
    }
    return scope;
  }

  /** Counts the words that begin with a digit, as a number in any base does. */
  private static int numbersIn(String name) {
    int count = 0;
    char before = '.';
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      count += (before == '.' || before == '-') && Character.isDigit(next) ? 1 : 0;
      before = next;
    }
    return count;
  }

  private static boolean isUnder(List<String> domains, String name) {
    for (String domain : domains) {
      if (name.endsWith(domain)) {
        return true;
      }
    }
    return false;
  }

  private static Scope worse(Scope scope, long address) {
    return address == Ipv4.INVALID ? scope : worse(scope, Ipv4.scope(address));
  }

  private static Scope worse(Scope one, Scope other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
