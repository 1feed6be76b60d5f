package dev.sluice.identity;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Is the caller disabled? It is asked of every message too, for the sake of open streams. */
public final class DisabledAgents implements Filter.Immediate {
  private static final Verdict DISABLED = new Verdict.Deny(Refusals.DISABLED);

  private final Tables tables;
  private final boolean deniesUnread;

  /** From an agent's name to the time at which it was disabled. Any value disables. */
  private final Table table;

  /** With {@code deniesUnread}, nobody is taken for enabled before the store has been read. */
  public DisabledAgents(Tables tables, boolean deniesUnread) {
    this.tables = tables;
    this.deniesUnread = deniesUnread;
    this.table = tables.table("disabled-agents.v1");
  }

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    return judge(exchange);
  }

  Verdict judge(Exchange exchange) {
    Directory directory = exchange.policy().get(Directory.SETTING);
    Identity caller = exchange.identity();
    String peer = exchange.origin().peer();
    // A workload that is disabled does not get back in by showing a token.
    if (isDisabled(caller.agent(), directory)
        || (!peer.isEmpty() && isDisabled(directory.nameOfPeer(peer), directory))) {
      return DISABLED;
    }
    return deniesUnread && caller.isAuthenticated() && !tables.areKnown()
        ? new Verdict.Deny(Refusals.unavailable())
        : Verdict.ALLOW;
  }

  private boolean isDisabled(String name, Directory directory) {
    Agent declared = directory.named(name);
    return (declared != null && declared.disabled()) || table.get(name) != null;
  }

  boolean areKnown() {
    return tables.areKnown();
  }

  Map<String, String> since() {
    return table.all();
  }

  CompletableFuture<?> disable(String name) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return table.update(name, before -> before == null ? now : before);
  }

  CompletableFuture<?> enable(String name) {
    return table.update(name, before -> null);
  }
}
