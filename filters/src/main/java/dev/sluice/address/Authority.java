package dev.sluice.address;

import com.google.common.net.InternetDomainName;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a request asks to go.
 *
 * @param host in one spelling: in lower case, without brackets or final dots, and an address as it
 *     is usually written
 * @param port zero if none is written
 * @param scope the worst that any reader would make of it
 * @param plain whether it is written so that every reader finds this host and port
 */
public record Authority(String host, int port, Scope scope, boolean plain) {
  private static final int LONGEST_NAME = 253;
  private static final int LARGEST_PORT = 65_535;
  private static final int MOST_LABELS_IN_A_DOMAIN = 6;

  /** Reads {@code :authority}. What is no host at all is not {@link #plain}. */
  public static Authority parse(String text) {
    String hostAndPort = text.substring(text.lastIndexOf('@') + 1);
    int colon = hostAndPort.lastIndexOf(':');
    boolean hasPort =
        colon > 0 && (colon == hostAndPort.indexOf(':') || hostAndPort.charAt(colon - 1) == ']');
    String written = hasPort ? hostAndPort.substring(0, colon) : hostAndPort;
    long port = hasPort ? Ipv4.digits(hostAndPort.substring(colon + 1), 10) : 0;
    boolean goodPort = !hasPort || (port > 0 && port <= LARGEST_PORT);

    String host = canonical(written);
    Host read = Host.parse(written);
    Scope scope = Unroutable.scopeOf(host);
    for (Host reading : Host.afterScheme(text)) {
      scope = reading.scope().compareTo(scope) > 0 ? reading.scope() : scope;
    }
    boolean plain =
        goodPort
            && hostAndPort.length() == text.length()
            && read != null
            && switch (read.spelling()) {
              case NAME -> isPlainName(written);
              case ADDRESS -> written.contains(":") ? isPlainIpv6(written) : written.equals(host);
              case DISGUISED_ADDRESS -> false;
            };
    return new Authority(host, goodPort ? (int) port : 0, scope, plain);
  }

  private static String canonical(String written) {
    boolean bracketed = written.startsWith("[") && written.endsWith("]");
    Ipv6 six = Ipv6.parse(bracketed ? written.substring(1, written.length() - 1) : written);
    if (six != null) {
      return six.embedded() == Ipv4.INVALID ? six.format() : Ipv4.format(six.embedded());
    }
    String name = Host.folded(written);
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == '.') {
      end--;
    }
    long four = Ipv4.parse(name.substring(0, end));
    return four == Ipv4.INVALID ? name.substring(0, end) : Ipv4.format(four);
  }

  private static boolean isPlainIpv6(String written) {
    return written.startsWith("[") && !written.contains("%");
  }

  private static boolean isPlainName(String written) {
    // No top-level domain begins with a digit, so a resolver might take such a name for an address.
    int last = written.lastIndexOf('.', written.length() - 2) + 1;
    return written.length() <= LONGEST_NAME + 1
        && !written.startsWith(".")
        && !written.contains("..")
        && !Character.isDigit(written.charAt(last))
        && written
            .chars()
            .allMatch(c -> c < 0x80 && (Character.isLetterOrDigit(c) || "-._".indexOf(c) >= 0));
  }

  public boolean isAddress() {
    return Network.parse(host) != null;
  }

  /**
   * What one owner holds, and so can vary at no cost: a registered domain, an IPv4 address, or an
   * IPv6 /64.
   */
  public String domain() {
    Ipv6 six = Ipv6.parse(host);
    if (six != null) {
      return new Ipv6(six.high(), 0).format();
    }
    return top(name -> name.isUnderRegistrySuffix() ? name.topDomainUnderRegistrySuffix() : null);
  }

  /** The same, but a name that a platform hands out, as under github.io, is a site of its own. */
  public String site() {
    return top(name -> name.isUnderPublicSuffix() ? name.topPrivateDomain() : null);
  }

  private String top(Function<InternetDomainName, @Nullable InternetDomainName> topOf) {
    if (isAddress()) {
      return host;
    }
    List<String> labels = Arrays.asList(host.split("\\.", -1));
    // A label that is not valid must not change what the rest of the name counts as.
    for (int count = Math.min(labels.size(), MOST_LABELS_IN_A_DOMAIN); count > 2; count--) {
      String end = last(count, labels);
      if (InternetDomainName.isValid(end)) {
        InternetDomainName top = topOf.apply(InternetDomainName.from(end));
        return top == null ? last(2, labels) : top.toString();
      }
    }
    return last(2, labels);
  }

  private static String last(int count, List<String> labels) {
    return String.join(".", labels.subList(Math.max(0, labels.size() - count), labels.size()));
  }
}
