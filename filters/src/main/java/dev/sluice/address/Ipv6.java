package dev.sluice.address;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An IPv6 address, in two halves. */
record Ipv6(long high, long low) {
  private static final int GROUPS = 8;
  private static final long LOW_32 = 0xffff_ffffL;

  private static final List<Ipv6> METADATA =
      List.of(
          new Ipv6(0xfd00_0ec2_0000_0000L, 0x254), // Amazon EC2
          new Ipv6(0xfd00_0ec2_0000_0000L, 0x23), // Amazon EKS
          new Ipv6(0xfd20_00ce_0000_0000L, 0x254), // Google
          new Ipv6(0xfe80_0000_0000_0000L, 0xa9fe_a9feL)); // OpenStack

  /** Reads an address without brackets. A zone is allowed, and dropped. */
  static @Nullable Ipv6 parse(String text) {
    String address = text.contains("%") ? text.substring(0, text.indexOf('%')) : text;
    int gap = address.indexOf("::");
    List<Long> groups = new ArrayList<>();
    List<Long> afterGap = new ArrayList<>();
    if (gap < 0) {
      if (!readGroups(address, true, groups) || groups.size() != GROUPS) {
        return null;
      }
    } else if (!readGroups(address.substring(0, gap), false, groups)
        || !readGroups(address.substring(gap + 2), true, afterGap)
        || groups.size() + afterGap.size() >= GROUPS) {
      return null;
    }
    groups.addAll(Collections.nCopies(GROUPS - groups.size() - afterGap.size(), 0L));
    groups.addAll(afterGap);
    return new Ipv6(join(groups.subList(0, 4)), join(groups.subList(4, GROUPS)));
  }

  private static boolean readGroups(String text, boolean endsAddress, List<Long> groups) {
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", GROUPS + 1);
    for (int i = 0; i < parts.length; i++) {
      boolean dotted = endsAddress && i == parts.length - 1 && parts[i].contains(".");
      long value = dotted ? Ipv4.parse(parts[i]) : Ipv4.digits(parts[i], 16);
      if (value == Ipv4.INVALID || (!dotted && parts[i].length() > 4)) {
        return false;
      }
      if (dotted) {
        groups.add(value >> 16);
      }
      groups.add(value & 0xffff);
    }
    return true;
  }

  private static long join(List<Long> groups) {
    return groups.stream().reduce(0L, (half, group) -> half << 16 | group);
  }

  /** The IPv4 address that this one leads to, or {@link Ipv4#INVALID}. */
  long embedded() {
    long marker = low >>> 32;
    boolean mapped = high == 0 && (marker == 0xffff || marker == 0xffff_0000L);
    boolean compatible = high == 0 && marker == 0 && low > 1;
    boolean nat64 = high >>> 32 == 0x64_ff9b;
    boolean isatap = (marker & ~0x0200_0000L) == 0x5efe;
    if (mapped || compatible || nat64 || isatap) {
      return low & LOW_32;
    }
    if (high >>> 48 == 0x2002) { // 6to4
      return high >>> 16 & LOW_32;
    }
    boolean teredo = high >>> 32 == 0x2001_0000L;
    return teredo ? ~low & LOW_32 : Ipv4.INVALID;
  }

  /** In lower case, with the longest run of zeros left out. */
  String format() {
    StringBuilder groups = new StringBuilder(":");
    for (int i = 0; i < GROUPS; i++) {
      groups
          .append(Long.toHexString((i < 4 ? high : low) >>> (48 - 16 * (i % 4)) & 0xffff))
          .append(':');
    }
    for (int zeros = GROUPS; zeros > 1; zeros--) {
      int at = groups.indexOf(":0".repeat(zeros) + ":");
      if (at >= 0) {
        groups.replace(at, at + 2 * zeros, ":");
        break;
      }
    }
    String text = groups.toString();
    return text.substring(
        text.startsWith("::") ? 0 : 1, text.length() - (text.endsWith("::") ? 0 : 1));
  }

  Scope scope() {
    if (METADATA.contains(this)) {
      return Scope.METADATA;
    }
    Scope inner = embedded() == Ipv4.INVALID ? Scope.PUBLIC : Ipv4.scope(embedded());
    if (inner != Scope.PUBLIC) {
      return inner;
    }
    if (high == 0 && (low == 0 || low == 1)) {
      return Scope.LOOPBACK;
    }
    if (high >>> 54 == 0xfe80 >> 6) {
      return Scope.LINK_LOCAL;
    }
    return high >>> 57 == 0xfc00 >> 9 || high >>> 54 == 0xfec0 >> 6 ? Scope.PRIVATE : Scope.PUBLIC;
  }
}
