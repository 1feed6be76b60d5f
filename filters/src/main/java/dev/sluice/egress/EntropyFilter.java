package dev.sluice.egress;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.address.Authority;
import dev.sluice.address.HostPattern;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Does a request carry data that looks encrypted or packed, where no such data is expected? */
public final class EntropyFilter implements Filter.Immediate {
  public enum Action {
    IGNORE,
    WARN,
    BLOCK
  }

  public static final Setting<Action> ACTION = Setting.of(Action.WARN, Action.BLOCK);
  public static final Setting<List<HostPattern>> IGNORED_DOMAINS = Setting.of(List.of());
  public static final Setting<List<Glob>> IGNORED_PATHS = Setting.of(List.of());

  // Each is longer than the ids that are usual in its place.
  private static final int IN_URL = 28;
  private static final int IN_FILE_NAME = 65;
  private static final int IN_FIELD = 48;
  private static final int IN_PROSE = 96;
  private static final int LONGEST_HANDLE = 4096;

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    Authority to = exchange.origin().destination();
    // A client that chooses its destination could wrap anything in JSON-RPC.
    if (message.direction() != Direction.REQUEST
        || (to == null && exchange.protocol() == Protocol.MCP)) {
      return Verdict.ALLOW;
    }
    Policy policy = exchange.policy();
    if (policy.get(ACTION) == Action.IGNORE
        || (to != null && HostPattern.anyCovers(policy.get(IGNORED_DOMAINS), to))) {
      return Verdict.ALLOW;
    }
    Search search = new Search(policy.get(IGNORED_PATHS), new ArrayList<>());
    if (message.kind() == Message.Kind.HEAD) {
      searchHead(message.json(), exchange, search);
    } else {
      Protocol protocol = exchange.protocol();
      Set<JsonValue> expected =
          exchange.protocol() == Protocol.A2A ? Texts.encodedIn(message) : Set.of();
      search.in(
          message.json(),
          BlockReason.BODY_ENTROPY,
          "body",
          value -> !expected.contains(value) && isInBody(value, protocol));
    }
    if (search.causes.isEmpty()) {
      return Verdict.ALLOW;
    }
    return policy.get(ACTION) == Action.BLOCK
        ? new Verdict.Deny(search.causes)
        : new Verdict.Warn(search.causes);
  }

  private static void searchHead(JsonValue head, Exchange exchange, Search search) {
    Authority to = exchange.origin().destination();
    if (to != null) {
      search.in(
          requireNonNull(head.get(RequestHead.HOST)),
          BlockReason.SUBDOMAIN_ENTROPY,
          "host name",
          host -> Subdomains.carryData(to));
    }
    JsonValue query = requireNonNull(head.get(RequestHead.QUERY));
    // A provider's URLs are full of its own ids, and nobody else reads them.
    if (to == null || !(Sites.isProvider(to) || SignedUrls.isForStorage(to, query))) {
      search.in(
          requireNonNull(head.get(RequestHead.SEGMENTS)),
          BlockReason.PATH_ENTROPY,
          "path",
          segment ->
              isInUrl(segment.text(), Fields.isAsset(segment.text()) ? IN_FILE_NAME : IN_URL));
      search.in(
          query,
          BlockReason.QUERY_ENTROPY,
          "query",
          value ->
              isHandle(value) ? Url.hidesLetters(value.text()) : isInUrl(value.text(), IN_URL));
    }
    search.in(
        requireNonNull(head.get(RequestHead.HEADERS)),
        BlockReason.BODY_ENTROPY,
        "headers",
        value ->
            !isHandle(value)
                && !Fields.isOpaqueHeader(keyOf(value))
                && Blobs.holdsOne(value.text(), IN_FIELD));
  }

  private static boolean isInUrl(String decoded, int shortest) {
    return Blobs.holdsOne(decoded, shortest) || Url.hidesLetters(decoded);
  }

  private static boolean isInBody(JsonValue value, Protocol protocol) {
    if (value.end() - value.start() < IN_FIELD
        || isHandle(value)
        || Fields.isModelState(keyOf(value), protocol)) {
      return false;
    }
    String text = value.text();
    return Blobs.holdsOne(text, text.indexOf(' ') < 0 ? IN_FIELD : IN_PROSE);
  }

  private static boolean isHandle(JsonValue value) {
    return value.end() - value.start() <= LONGEST_HANDLE && Fields.isHandle(keyOf(value));
  }

  private static String keyOf(JsonValue value) {
    return value.isKey() ? "" : requireNonNullElse(value.key(), "");
  }

  private record Search(List<Glob> ignored, List<Cause> causes) {
    /** Adds one cause for the first string of a part that holds such data. */
    void in(JsonValue part, BlockReason reason, String where, Predicate<JsonValue> holdsData) {
      int known = causes.size();
      part.walk(
          value -> {
            if (causes.size() == known && value.isString() && holdsData.test(value)) {
              add(value, reason, where);
            }
            return causes.size() == known;
          });
    }

    private void add(JsonValue value, BlockReason reason, String where) {
      String path = value.path();
      if (ignored.stream().noneMatch(glob -> glob.matches(path))) {
        causes.add(
            new Cause(reason, "the request has what looks like encoded data in its " + where)
                .withRule("entropy")
                .withEvidence(new Evidence(List.of(), 0, List.of(), path, value.start(), 0)));
      }
    }
  }
}
