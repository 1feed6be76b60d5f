package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.policy.Policies;
import dev.sluice.session.Airlock;
import dev.sluice.session.Cutter;
import dev.sluice.session.Scale;
import dev.sluice.session.Scorer;
import dev.sluice.session.SessionMemory;
import dev.sluice.session.SessionRoutes;
import dev.sluice.session.Sessions;
import dev.sluice.session.Sightings;
import dev.sluice.session.TierChange;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Agents' sessions, their scores, and the airlock. */
final class SessionFeature implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(SessionFeature.class);

  private final Sessions sessions;
  private final Sightings sightings;
  private final Cutter cutter;
  private final Airlock airlock;
  private final Scorer scorer;
  private final SessionRoutes routes;

  SessionFeature(Means means, List<SessionMemory> memories, Consumer<TierChange> listener) {
    State state = means.state();
    sessions =
        new Sessions(state::records, InstantSource.system(), change -> announce(change, listener));
    sightings = new Sightings(sessions, means.open());
    cutter = new Cutter(sessions, means.open());
    airlock = new Airlock(sessions, sightings, cutter, state::isBlind);
    scorer = new Scorer(sessions);
    routes =
        new SessionRoutes(
            sessions,
            sightings,
            cutter,
            () -> requireNonNull(means.policies().get().named(Policies.DEFAULT)).get(Scale.SETTING),
            state.tables()::areKnown,
            memories);
  }

  /** Every change of tier passes here once, on the replica that made it. */
  private static void announce(TierChange change, Consumer<TierChange> listener) {
    LOG.atLevel(change.to().isAbove(change.from()) ? Level.WARN : Level.INFO)
        .log("{}", change.sentence());
    listener.accept(change);
  }

  boolean knows(String key) {
    return sightings.knows(key);
  }

  @Override
  public List<Gate> gates() {
    return List.of((Gate.Immediate) airlock::admit);
  }

  @Override
  public List<Filter> early() {
    return List.of((Filter.Immediate) airlock::judge);
  }

  @Override
  public List<Filter> last() {
    return List.of((Filter.Immediate) airlock::judgeAgain);
  }

  @Override
  public List<Route> routes() {
    return routes.all();
  }

  @Override
  public void decided(Decision decision) {
    scorer.accept(decision);
  }

  @Override
  public void tick() {
    cutter.sweep();
    sightings.tick();
    sessions.reviewTimers();
  }
}
