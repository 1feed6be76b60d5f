package dev.sluice.address;

import org.jspecify.annotations.Nullable;

/** A range of addresses. IPv4 is held as IPv6 maps it, so that both spellings of it match. */
public record Network(long high, long low, int bits) {
  private static final int ALL_BITS = 128;
  private static final int IPV4_BITS = 32;
  private static final long MAPPED = 0xffffL << IPV4_BITS;

  /** Reads {@code 10.0.0.0/8}, {@code fd00::/8} or one address. Null if it is none of these. */
  public static @Nullable Network parse(String text) {
    int slash = text.indexOf('/');
    Network one = single(slash < 0 ? text : text.substring(0, slash));
    if (one == null || slash < 0) {
      return one;
    }
    long prefix = Ipv4.digits(text.substring(slash + 1), 10);
    long bits = text.contains(":") ? prefix : prefix + ALL_BITS - IPV4_BITS;
    return prefix == Ipv4.INVALID || bits > ALL_BITS
        ? null
        : new Network(one.high, one.low, (int) bits);
  }

  public boolean contains(String address) {
    Network other = single(address);
    if (other == null) {
      return false;
    }
    int shared =
        high == other.high
            ? Long.SIZE + Long.numberOfLeadingZeros(low ^ other.low)
            : Long.numberOfLeadingZeros(high ^ other.high);
    return shared >= bits;
  }

  private static @Nullable Network single(String text) {
    if (text.contains(":")) {
      Ipv6 address = Ipv6.parse(text);
      return address == null ? null : new Network(address.high(), address.low(), ALL_BITS);
    }
    long address = Ipv4.parse(text);
    return address == Ipv4.INVALID || !Ipv4.format(address).equals(text)
        ? null
        : new Network(0, MAPPED | address, ALL_BITS);
  }
}
