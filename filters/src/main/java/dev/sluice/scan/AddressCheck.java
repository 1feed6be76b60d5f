package dev.sluice.scan;

import dev.sluice.address.Host;
import dev.sluice.address.Scope;

/** Checks on the host of a match, which is a URL up to its path, or a part of a bare host. */
enum AddressCheck implements Check {
  METADATA_HOST,
  /** Private, link-local or loopback. */
  PRIVATE_HOST,
  /** The same, spelled so that a filter would not know it. */
  DISGUISED_PRIVATE_HOST,
  /** An address of another machine, and not a name. */
  NUMERIC_HOST;

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    // After a dot, a program is about to append the last number.
    if (this == DISGUISED_PRIVATE_HOST && bytes[end - 1] == '.') {
      return false;
    }
    for (Host host : MatchedHosts.ofThread().in(bytes, from, to, start, end)) {
      if (holdsOf(host)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsOf(Host host) {
    boolean isPrivate = host.scope() != Scope.PUBLIC && host.scope() != Scope.METADATA;
    return switch (this) {
      case METADATA_HOST -> host.scope() == Scope.METADATA;
      case PRIVATE_HOST -> isPrivate;
      case DISGUISED_PRIVATE_HOST ->
          isPrivate && host.spelling() == Host.Spelling.DISGUISED_ADDRESS;
      case NUMERIC_HOST -> host.spelling() != Host.Spelling.NAME && host.scope() != Scope.LOOPBACK;
    };
  }
}
