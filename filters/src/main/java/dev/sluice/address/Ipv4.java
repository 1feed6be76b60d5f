package dev.sluice.address;

import java.util.List;
import java.util.stream.Stream;

/** IPv4 addresses as the WHATWG URL standard reads them, each held in the low half of a long. */
final class Ipv4 {
  static final long INVALID = -1;

  private static final long LARGEST = 0xffff_ffffL;

  private static final List<Long> METADATA =
      Stream.of(
              "169.254.169.254",
              "169.254.170.2", // Amazon ECS
              "169.254.170.23", // Amazon EKS
              "169.254.0.23", // Tencent
              "100.100.100.200", // Alibaba
              "168.63.129.16", // Azure's WireServer
              "192.0.0.192") // Oracle
          .map(Ipv4::parse)
          .toList();

  private Ipv4() {}

  /** One to four numbers, each decimal, octal or hexadecimal. The last fills what is left. */
  static long parse(String text) {
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return INVALID;
    }
    String[] parts = text.split("\\.", 5);
    if (parts.length > 4) {
      return INVALID;
    }
    long address = 0;
    for (int i = 0; i < parts.length; i++) {
      int bits = i == parts.length - 1 ? 32 - 8 * i : 8;
      long number = number(parts[i]);
      if (number == INVALID || number >> bits != 0) {
        return INVALID;
      }
      address = address << bits | number;
    }
    return address;
  }

  private static long number(String part) {
    if (part.startsWith("0x")) {
      return part.length() == 2 ? 0 : digits(part.substring(2), 16);
    }
    return digits(part, part.startsWith("0") ? 8 : 10);
  }

  /** A number of up to 32 bits, with any count of leading zeros. */
  static long digits(String text, int radix) {
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) < 0x80 ? Character.digit(text.charAt(i), radix) : -1;
      value = value * radix + digit;
      if (digit < 0 || value > LARGEST) {
        return INVALID;
      }
    }
    return text.isEmpty() ? INVALID : value;
  }

  static String format(long address) {
    return (address >> 24)
        + "."
        + (address >> 16 & 255)
        + "."
        + (address >> 8 & 255)
        + "."
        + (address & 255);
  }

  static Scope scope(long address) {
    long first = address >> 24;
    long second = address >> 16 & 255;
    if (METADATA.contains(address)) {
      return Scope.METADATA;
    }
    // A connection to 0.0.0.0 reaches the machine itself.
    if (first == 127 || address == 0) {
      return Scope.LOOPBACK;
    }
    if (first == 169 && second == 254) {
      return Scope.LINK_LOCAL;
    }
    boolean isPrivate =
        first == 10
            || (first == 172 && second >= 16 && second < 32)
            || (first == 192 && second == 168)
            || (first == 100 && second >= 64 && second < 128);
    return isPrivate ? Scope.PRIVATE : Scope.PUBLIC;
  }
}
