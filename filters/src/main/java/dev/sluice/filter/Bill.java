package dev.sluice.filter;

import dev.sluice.address.Authority;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * What some messages cost under the rate limits, concurrency limits and data budgets of a policy.
 */
final class Bill {
  /** A cancellation or a heartbeat that is this small gets through a spent budget. */
  private static final int SMALL_BYTES = 256;

  /** Enough for what ordinary clients and the gateway send, and too little to be a way around. */
  private static final int FREE_HEADER_BYTES = 1024;

  private static final Visit.Slot<Boolean> REQUEST_BILLED = new Visit.Slot<>();

  enum Kind {
    RATE,
    CONCURRENCY,
    DATA
  }

  private record Item(Kind kind, Charge charge) {}

  private final Exchange exchange;
  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Set<Message> seated = new HashSet<>();
  private String holder = "";

  Bill(List<Message> messages, Exchange exchange) {
    this.exchange = exchange;
    boolean opens = opensRequest(messages.get(0));
    for (Message message : messages) {
      addCall(message, opens);
      addBytes(message, opens && !isInAFrame(message) ? headBytes() : 0);
      opens = false;
    }
  }

  /** The handshake has paid for the URL and headers. */
  private boolean isInAFrame(Message message) {
    return message.size() > 0 && exchange.visit().request().get("upgrade") != null;
  }

  /** Whether a message is the one that pays for its HTTP request. */
  private boolean opensRequest(Message message) {
    boolean isMcp = exchange.protocol() == Protocol.MCP;
    if (message.direction() != Direction.REQUEST
        || (isMcp && exchange.origin().destination() == null)
        || exchange.visit().noted(REQUEST_BILLED) != null) {
      return false;
    }
    // An MCP request without a body has no other message.
    if (message.kind() == Message.Kind.HEAD
        && !(isMcp && exchange.visit().request().number("content-length") <= 0)) {
      return false;
    }
    exchange.visit().note(REQUEST_BILLED, true);
    return true;
  }

  private int headBytes() {
    Headers request = exchange.visit().request();
    int headers = 0;
    for (String name : request.names()) {
      headers += name.startsWith(":") ? 0 : name.length() + request.text(name).length();
    }
    return request.text(":authority").length()
        + request.text(":path").length()
        + Math.max(0, headers - FREE_HEADER_BYTES);
  }

  private void addCall(Message message, boolean opens) {
    String method = message.method();
    // Progress and cancellation must get through. A call sent without an id still counts.
    if (method != null
        && message.direction() == Direction.REQUEST
        && !(message.kind() == Message.Kind.NOTIFICATION && method.startsWith("notifications/"))) {
      addCall(message, method, false);
    } else if (opens) {
      // Looking like MCP must not take a request past the limits of its destination.
      addCall(
          message, exchange.visit().request().text(":method"), exchange.protocol() == Protocol.MCP);
    }
  }

  private void addCall(Message message, String method, boolean onlyByDomain) {
    String tool = message.tool() == null ? null : message.tool().strip();
    Authority to = exchange.origin().destination();
    for (RateLimit limit : exchange.policy().rateLimits()) {
      if (limit.counts(method, tool)
          && limit.reaches(to)
          && (!onlyByDomain || limit.isAboutDomains())) {
        add(Kind.RATE, Buckets.bucket(limit, exchange, method, tool), limit.rate(), 1);
      }
    }
    for (RateLimit limit : exchange.policy().get(Quotas.CONCURRENCY)) {
      // A subscription would keep its place for ever.
      if (!onlyByDomain
          && limit.counts(method, tool)
          && limit.reaches(to)
          && !method.equals(Call.SUBSCRIPTION)) {
        seated.add(message);
        holder = holder.isEmpty() ? UUID.randomUUID().toString() : holder;
        add(
            Kind.CONCURRENCY,
            "open-" + Buckets.bucket(limit, exchange, method, tool),
            limit.rate(),
            1);
      }
    }
  }

  private void addBytes(Message message, int headBytes) {
    if (exchange.policy().get(Quotas.DATA).isEmpty()) {
      return;
    }
    int size = headBytes + (isFree(message) ? 0 : message.size());
    if (size == 0) {
      return;
    }
    for (Quotas.DataBudget budget : exchange.policy().get(Quotas.DATA)) {
      if (budget.directions().contains(message.direction())
          && budget.bytes().reaches(exchange.origin().destination())) {
        String ways =
            budget.directions().size() > 1
                ? "both"
                : message.direction().name().toLowerCase(Locale.ROOT);
        add(
            Kind.DATA,
            ways + "-" + Buckets.bucket(budget.bytes(), exchange, "", null),
            budget.bytes().rate(),
            size);
      }
    }
  }

  private boolean isFree(Message message) {
    boolean hasHeartbeats =
        exchange.protocol() != Protocol.HTTP && exchange.protocol() != Protocol.WEBSOCKET;
    return message.size() <= SMALL_BYTES
        && (message.isWrapped()
            ? hasHeartbeats && message.direction() == Direction.RESPONSE
            : "notifications/cancelled".equals(message.method()));
  }

  private void add(Kind kind, String bucket, Rate rate, int amount) {
    Item earlier = items.get(bucket);
    int total = earlier == null ? amount : earlier.charge.calls() + amount;
    items.put(
        bucket,
        new Item(kind, new Charge(bucket, rate, total, kind == Kind.CONCURRENCY ? holder : "")));
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  /** The calls that take a place under some concurrency limit. */
  Set<Message> seated() {
    return seated;
  }

  List<Charge> charges() {
    return items.values().stream().map(Item::charge).toList();
  }

  Cause causeOf(Admission.Refused refused) {
    Item item = List.copyOf(items.values()).get(refused.charge());
    Rate rate = item.charge.rate();
    boolean neverFits = item.charge.calls() > rate.burst();
    String window = rate.window().toString().substring("PT".length()).toLowerCase(Locale.ROOT);
    String explanation =
        switch (item.kind) {
          case RATE ->
              neverFits
                  ? "the batch is larger than the rate limit's burst of "
                      + rate.burst()
                      + " calls, so split it"
                  : "the rate limit of " + rate.limit() + " per " + window + " is used up";
          case CONCURRENCY ->
              "the limit of "
                  + rate.burst()
                  + " calls at a time "
                  + (neverFits ? "is less than the batch, so split it" : "is reached");
          case DATA ->
              "the data budget of "
                  + rate.limit()
                  + " bytes per "
                  + window
                  + (neverFits ? " is less than this message" : " is used up");
        };
    if (item.kind == Kind.DATA && neverFits) {
      return new Cause(BlockReason.DATA_BUDGET, explanation).withStatus(413);
    }
    return new Cause(
            item.kind == Kind.DATA ? BlockReason.DATA_BUDGET : BlockReason.RATE_LIMIT, explanation)
        .withStatus(429)
        .withRetryAfter(refused.retryAfter());
  }
}
