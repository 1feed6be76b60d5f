package dev.sluice.config;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;

/** A host and a port, as in {@code 127.0.0.1:9002} or {@code [::1]:9002}. */
public record Address(String host, int port) {
  /**
   * Reads {@code HOST:PORT}. A missing host means loopback.
   *
   * @throws IllegalArgumentException with a message that says what was expected
   */
  public static Address parse(String text) {
    try {
      URI uri = new URI("tcp://" + (text.startsWith(":") ? "127.0.0.1" : "") + text);
      if (uri.getHost() != null
          && uri.getPort() >= 0
          && uri.getPort() <= 65_535
          && uri.toString().equals("tcp://" + uri.getHost() + ":" + uri.getPort())) {
        return of(uri.getHost(), uri.getPort());
      }
    } catch (URISyntaxException e) {
      throw notAnAddress();
    }
    throw notAnAddress();
  }

  /** Takes a host as it stands in a URL, where IPv6 is in brackets. */
  public static Address of(String urlHost, int port) {
    return new Address(urlHost.replace("[", "").replace("]", ""), port);
  }

  private static IllegalArgumentException notAnAddress() {
    return new IllegalArgumentException("expected HOST:PORT, such as 127.0.0.1:9002");
  }

  /** Where a process on this host reaches a listener on this address. */
  public Address onThisHost() {
    return switch (host) {
      case "0.0.0.0" -> new Address("127.0.0.1", port);
      case "::" -> new Address("::1", port);
      default -> this;
    };
  }

  public InetSocketAddress toSocketAddress() {
    return new InetSocketAddress(host, port);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
