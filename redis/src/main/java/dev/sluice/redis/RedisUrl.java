package dev.sluice.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed Redis URL. No error quotes the URL, since any part of a mistyped one can be a password.
 *
 * @param master the name under which the Sentinels in {@code nodes} know the server
 */
record RedisUrl(
    boolean tls,
    @Nullable String username,
    @Nullable String password,
    List<Node> nodes,
    int database,
    @Nullable String master) {

  private static final Pattern URL =
      Pattern.compile(
          "redis(?<tls>s)?(?<sentinel>-sentinel)?://(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
              + "(?<nodes>[^/?#]*)(?:/(?<database>[^?#]*))?(?<query>\\?[^#]*)?(?:#(?<master>.*))?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NODE =
      Pattern.compile("(?:(?<name>[\\w.-]+)|\\[(?<ipv6>[\\p{XDigit}:.]+)])(?::(?<port>\\d{1,5}))?");
  private static final int SERVER_PORT = 6379;
  private static final int SENTINEL_PORT = 26379;

  record Node(String host, int port) {
    @Override
    public String toString() {
      return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
  }

  static RedisUrl parse(String text, boolean cluster) {
    Matcher url = URL.matcher(text.strip());
    expect(
        url.matches(),
        "a URL that starts with redis://, rediss://, redis-sentinel:// or rediss-sentinel://");
    expect(url.group("query") == null, "a URL without ?parameters");
    boolean sentinel = url.group("sentinel") != null;
    List<Node> nodes =
        Stream.of(url.group("nodes").split(",", -1))
            .map(node -> node(node, sentinel ? SENTINEL_PORT : SERVER_PORT))
            .toList();
    String path = requireNonNullElse(url.group("database"), "");
    expect(path.matches("\\d{0,9}"), "a database number after the host, as in redis://HOST:6379/0");
    int database = path.isEmpty() ? 0 : Integer.parseInt(path);
    String master = decode(url.group("master"));

    expect(!(cluster && sentinel), "redis:// or rediss:// for a cluster, which has no Sentinels");
    expect(!cluster || database == 0, "database 0, the only one that a cluster has");
    expect(
        cluster || sentinel || nodes.size() == 1,
        "one host, unless they are Sentinels or cluster is true");
    expect(
        !sentinel || master != null,
        "the master's name, as in redis-sentinel://HOST:26379,HOST:26379#NAME");
    expect(
        sentinel || master == null,
        "no #NAME, unless the URL starts with redis-sentinel:// or rediss-sentinel://");
    return new RedisUrl(
        url.group("tls") != null,
        decode(url.group("user")),
        decode(url.group("password")),
        nodes,
        database,
        master);
  }

  /** The hosts alone, fit for a log. */
  @Override
  public String toString() {
    return nodes.stream().map(Node::toString).collect(Collectors.joining(","));
  }

  private static Node node(String text, int defaultPort) {
    Matcher node = NODE.matcher(text);
    expect(node.matches(), "HOST or HOST:PORT, with an IPv6 address in brackets");
    int port = node.group("port") == null ? defaultPort : Integer.parseInt(node.group("port"));
    expect(port >= 1 && port <= 65_535, "a port from 1 to 65535");
    return new Node(node.group("name") != null ? node.group("name") : node.group("ipv6"), port);
  }

  private static @Nullable String decode(@Nullable String part) {
    if (part == null || part.isEmpty()) {
      return null;
    }
    expect(
        !part.replaceAll("%\\p{XDigit}{2}", "").contains("%"),
        "two hex digits after each %; write % itself as %25");
    return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }

  private static void expect(boolean holds, String expected) {
    if (!holds) {
      throw new IllegalArgumentException("expected " + expected);
    }
  }
}
