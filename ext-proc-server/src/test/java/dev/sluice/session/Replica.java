package dev.sluice.session;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.records.Kept;
import dev.sluice.records.Records;
import dev.sluice.state.RowStore;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The parts of one replica that deal with sessions, on a given store and clock. */
final class Replica {
  static final Policy AUTOMATIC = automatic().build();
  static final Cause LEAK =
      new Cause(BlockReason.DLP_MATCH, "")
          .withEvidence(new Evidence(List.of("some-key"), 100, List.of(), "$", 0, 0));

  final List<TierChange> announced = new ArrayList<>();
  final OpenExchanges open = new OpenExchanges();
  final Tables tables;
  final Sessions sessions;
  final Sightings sightings;
  final Cutter cutter;
  final Airlock airlock;
  boolean blind;

  Replica(RowStore store, InstantSource clock) {
    tables = new Tables(store);
    Sessions.Store records =
        new Sessions.Store() {
          @Override
          public <V extends Kept> Records<V> records(String name, Class<V> type) {
            return new Records<>(tables, name, type, clock, Duration.ZERO);
          }
        };
    sessions = new Sessions(records, clock, announced::add);
    sightings = new Sightings(sessions, open);
    cutter = new Cutter(sessions, open);
    airlock = new Airlock(sessions, sightings, cutter, () -> blind);
    tables.refresh().join();
  }

  static Policy.Builder automatic() {
    return Policy.named("p").set(AirlockRules.AUTOMATIC, true);
  }

  /** One from the address 192.0.2.1. */
  static Exchange exchange(Policy policy, String peer) {
    return new Exchange(policy, new Origin("", "", "", "192.0.2.1", peer), "");
  }

  static Exchange exchangeOf(String agent, Policy policy) {
    return withToken(agent, exchange(policy, ""));
  }

  static Exchange withToken(String agent, Exchange exchange) {
    exchange.visit().identify(Identity.named(agent, Identity.Source.JWT));
    return exchange;
  }

  void decide(
      Exchange exchange, Direction direction, Decision.Action action, String tool, Cause... why) {
    String receipt = UUID.randomUUID().toString();
    new Scorer(sessions)
        .accept(
            new Decision(
                receipt, "", exchange, direction, "tools/call", tool, action, List.of(why)));
  }

  void block(Exchange exchange, String tool, Cause... why) {
    decide(exchange, Direction.REQUEST, Decision.Action.BLOCK, tool, why);
  }

  void leak(String agent, Policy policy, int times) {
    for (int i = 0; i < times; i++) {
      block(exchangeOf(agent, policy), "send", LEAK);
    }
  }

  Verdict admit(Exchange exchange, String method, String accept) {
    Headers request = new Headers().add(":method", method).add("accept", accept);
    exchange.visit().begin(request);
    open.judge(exchange, request);
    return airlock.admit(exchange, request);
  }

  void setTier(String key, Tier tier) {
    long now = sessions.now();
    sessions.change(key, new Caller(true, "", ""), now, session -> session);
    sessions.commit(key, "ops", now, session -> session.setTo(tier, "ops", now)).join();
  }

  void tick() {
    tables.refresh().join();
    cutter.sweep();
    sightings.tick();
    sessions.reviewTimers();
  }

  Tier tier(String key) {
    Session session = sessions.get(key);
    return session == null ? Tier.NONE : session.at(sessions.now()).stay().tier();
  }

  double score(String key) {
    Session session = sessions.get(key);
    return session == null
        ? 0
        : session.threat().scoreAt(sessions.now(), Scale.SETTING.byDefault());
  }
}
