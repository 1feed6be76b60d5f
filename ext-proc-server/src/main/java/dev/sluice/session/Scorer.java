package dev.sluice.session;

import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Visit;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.function.Consumer;

/** Adds the findings among decisions to their sessions' scores, and pulls the triggers. */
public final class Scorer implements Consumer<Decision> {
  /** So many in half an hour, so that a server can neither fill the history nor cause writes. */
  private static final int MOST_ANOMALIES = 5;

  private static final Visit.Slot<Boolean> COUNTED = new Visit.Slot<>();

  private final Sessions sessions;

  public Scorer(Sessions sessions) {
    this.sessions = sessions;
  }

  @Override
  public void accept(Decision decision) {
    if (decision.action() == Decision.Action.ALLOW) {
      return;
    }
    long now = sessions.now();
    Finding finding = Finding.in(decision, now);
    Exchange exchange = decision.exchange();
    if (finding == null || !countsIn(exchange.visit(), finding)) {
      return;
    }
    Caller caller = Caller.of(exchange);
    Policy policy = exchange.policy();
    sessions.change(
        exchange.agent(), caller, now, session -> add(finding, session, caller, policy));
  }

  /** A request counts once, however many messages it has. */
  private static boolean countsIn(Visit visit, Finding finding) {
    if (finding.weight() == Finding.Weight.ANOMALY) {
      return true;
    }
    boolean first = visit.noted(COUNTED) == null;
    visit.note(COUNTED, true);
    return first;
  }

  private static Session add(Finding finding, Session session, Caller caller, Policy policy) {
    Event event = finding.event();
    Threat threat = session.threat();
    // A change may wait for the store until after a release, or be sent to it twice.
    if (event.at() < threat.forgivenAt() || session.events().contains(event)) {
      return session;
    }
    Scale scale = policy.get(Scale.SETTING);
    if (finding.weight() == Finding.Weight.ANOMALY) {
      return addAnomaly(event, session, scale);
    }
    if (finding.weight() == Finding.Weight.DENIAL) {
      if (threat.denials().contains(finding.hash())) {
        return session;
      }
      threat = threat.withDenial(finding.hash());
    }
    Session scored =
        session
            .seen(caller, event.at())
            .scored(threat.plus(event.score(), event.at(), scale), event);
    return AirlockRules.escalates(policy, caller.authenticated())
        ? escalate(scored, policy, event.at())
        : scored;
  }

  /** Anomalies lift a score only to a point below the first level. */
  private static Session addAnomaly(Event event, Session session, Scale scale) {
    List<Event> recent =
        session.events().stream()
            .filter(Finding::isAnomaly)
            .filter(other -> event.at() - other.at() < Session.IDLE_MILLIS)
            .toList();
    if (recent.size() >= MOST_ANOMALIES
        || recent.stream()
            .anyMatch(
                other ->
                    other.reason().equals(event.reason())
                        && other.target().equals(event.target()))) {
      return session;
    }
    Threat threat = session.threat();
    boolean fits = threat.scoreAt(event.at(), scale) + event.score() <= scale.threshold() - 1;
    return fits
        ? session.scored(threat.plus(event.score(), event.at(), scale), event)
        : session.scored(threat, event.scoring(0));
  }

  /** The highest tier that the score's level, or one below it, asks for. Triggers only raise. */
  private static Session escalate(Session session, Policy policy, long now) {
    Scale scale = policy.get(Scale.SETTING);
    Level reached = scale.levelOf(session.threat().scoreAt(now, scale));
    Level trigger = Level.NORMAL;
    Tier wanted = session.stay().tier();
    for (Level level : Level.values()) {
      Tier tier = AirlockRules.triggeredBy(level, policy);
      if (level.number <= reached.number && tier.isAbove(wanted)) {
        trigger = level;
        wanted = tier;
      }
    }
    return trigger == Level.NORMAL
        ? session
        : session.triggered(wanted, trigger, AirlockRules.timersOf(policy), now);
  }
}
