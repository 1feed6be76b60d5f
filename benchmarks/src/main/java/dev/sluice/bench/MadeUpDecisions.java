package dev.sluice.bench;

import dev.sluice.audit.Entry;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A day's decisions: calls of 200 agents to 300 tools, each a request and its response. Agents and
 * tools are used in proportion to one over their rank, and evenly through the day, so that no name
 * is confined to a few files or blocks.
 */
final class MadeUpDecisions implements Iterator<Entry> {
  static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private static final int AGENTS = 200;
  private static final int TOOLS = 300;
  private static final List<String> REASONS =
      List.of("dlp_match", "tool_policy_deny", "rate_limit", "prompt_injection");

  private final Random random = new Random(7);
  private final long stepNanos;
  private long made;
  private @Nullable Entry request;

  MadeUpDecisions(int inADay) {
    stepNanos = Duration.ofDays(1).toNanos() / inADay;
  }

  @Override
  public boolean hasNext() {
    return true;
  }

  @Override
  public Entry next() {
    Instant time = START.plusNanos(made++ * stepNanos);
    Entry asked = request;
    int luck = random.nextInt(100);
    String action = luck < 2 ? "block" : luck < 3 ? "warn" : "allow";
    String agent = asked == null ? "agent-" + ranked(AGENTS) : asked.agent();
    String tool = asked == null ? "tool_" + ranked(TOOLS) : asked.tool();
    Entry entry =
        new Entry(
            idAt(time),
            time,
            asked == null ? "req-" + idAt(time) : asked.requestId(),
            agent,
            "jwt",
            "10.2.0." + Math.floorMod(agent.hashCode(), 250),
            "route-" + Math.floorMod(tool.hashCode(), 8),
            "default",
            false,
            "server-" + Math.floorMod(tool.hashCode(), 8),
            asked == null ? "request" : "response",
            "tools/call",
            tool,
            action,
            action.equals("allow") ? List.of() : List.of(finding()));
    request = asked == null && !action.equals("block") ? entry : null;
    return entry;
  }

  private Entry.Finding finding() {
    return new Entry.Finding(
        REASONS.get(random.nextInt(REASONS.size())),
        "the request holds what looks like a credential",
        "",
        "",
        "$.params.arguments.text",
        List.of("aws-access-key-id"),
        90,
        List.of());
  }

  private int ranked(int count) {
    return (int) Math.pow(count + 1.0, random.nextDouble());
  }

  private String idAt(Instant time) {
    long high = time.toEpochMilli() << 16 | 0x7000 | random.nextInt(0x1000);
    return new UUID(high, Long.MIN_VALUE | random.nextLong() >>> 2).toString();
  }
}
