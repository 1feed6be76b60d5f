package dev.sluice.sequence;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.flow.NameWords;
import dev.sluice.http.Direction;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.DetectionPolicy;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.Beginning;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Pieces;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Treatment;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Does this call complete a credential that the session's earlier calls began? */
public final class SecretsInPieces {
  private static final int MOST_COUNTED = 65_536;
  private static final Set<String> ID_WORDS = Set.of("id", "code", "number", "reference", "symbol");
  private static final Notes<Growth> GROWTH = new Notes<>();

  private record Growth(List<Beginning> grown, List<Integer> words) {}

  private final Trails trails;

  /**
   * Hashes of the words that were taken for pieces, so that an id which is used again and again
   * does not add up. A short piece could be found from its hash, so these never leave the process.
   */
  private final Cache<Integer, Boolean> counted =
      Caffeine.newBuilder().maximumSize(MOST_COUNTED).executor(Runnable::run).build();

  public SecretsInPieces(Trails trails) {
    this.trails = trails;
  }

  /** The filter that judges a call. It changes no state. */
  public Verdict judge(Message message, Exchange exchange) {
    Policy policy = exchange.policy();
    JsonValue arguments =
        message.direction() == Direction.REQUEST ? ArgumentText.argumentsOf(message) : null;
    if (exchange.protocol() == Protocol.WEBSOCKET
        && message.direction() == Direction.REQUEST
        && message.size() > 0) {
      arguments = message.json();
    }
    if (arguments == null
        || !policy.get(SequenceRules.SPLIT_SECRETS)
        || !policy.detection().looksFor(Category.SECRETS, Direction.REQUEST)) {
      return Verdict.ALLOW;
    }
    long now = trails.now();
    long window = policy.get(SequenceRules.WINDOW).toMillis();
    Pieces<ArgumentText> pieces =
        new Pieces<>(
            policy.detection().scanner(),
            trails.of(exchange).secretsWithin(window, now),
            new CallContext(message, exchange),
            now);
    arguments.walk(
        value -> {
          if (value.isString() && !value.isKey() && pieces.wantsMore()) {
            pieces.read(ArgumentText.of(value));
          }
          return pieces.wantsMore();
        });
    List<Beginning> grown = pieces.grown();
    if (!grown.isEmpty()) {
      // No other replica could be told of this piece, so the next would pass there.
      if (trails.areUnknown() && isEnforced(grown, policy.detection())) {
        return Trails.UNKNOWN;
      }
      List<Integer> words =
          pieces.counted().stream().map(word -> hash(exchange, word.word(), word.since())).toList();
      GROWTH.put(message, exchange, new Growth(grown, words));
      trails.suppose(message, exchange, trail -> trail.with(grown, window, now));
    }
    Verdict verdict = Verdict.ALLOW;
    for (Finding<ArgumentText> finding : pieces.findings()) {
      verdict = Verdict.stricter(verdict, verdictOn(finding, policy.detection()));
    }
    return verdict;
  }

  /** The filter that writes down the shape of a piece, once its call is let through. */
  public Verdict remember(Message message, Exchange exchange) {
    Growth growth =
        message.direction() == Direction.REQUEST ? GROWTH.take(message, exchange) : null;
    if (growth != null) {
      long now = trails.now();
      long window = exchange.policy().get(SequenceRules.WINDOW).toMillis();
      growth.words().forEach(word -> counted.put(word, true));
      trails.change(
          exchange,
          isEnforced(growth.grown(), exchange.policy().detection()),
          trail -> trail.with(growth.grown(), window, now));
    }
    return Verdict.ALLOW;
  }

  private static boolean isEnforced(List<Beginning> grown, DetectionPolicy detection) {
    return grown.stream()
        .map(each -> List.of(each.rule()))
        .map(
            rule -> new Finding<>(Category.SECRETS, 100, rule, Plain.of(""), 0, 0, List.of(), true))
        .map(certain -> detection.actionFor(certain, Direction.REQUEST))
        .anyMatch(action -> action != DetectionAction.IGNORE && action != DetectionAction.WARN);
  }

  private static Verdict verdictOn(Finding<ArgumentText> finding, DetectionPolicy detection) {
    DetectionAction action = detection.actionFor(finding, Direction.REQUEST);
    // A rule's own action holds whatever the score, but is meant for that rule's real matches.
    if (action != DetectionAction.IGNORE
        && finding.score() == Pieces.WEAK
        && finding.score() < detection.blockScore()) {
      action = DetectionAction.WARN;
    }
    ArgumentText text = finding.passage();
    Cause cause =
        new Cause(
                BlockReason.CROSS_REQUEST_DENY,
                "with earlier calls, the request completes what looks like a credential")
            .withEvidence(
                new Evidence(
                    finding.rules(),
                    finding.score(),
                    finding.via(),
                    text.source().path(),
                    text.source().start(),
                    finding.start() - text.from()));
    return switch (action) {
      case IGNORE -> Verdict.ALLOW;
      case WARN -> new Verdict.Warn(List.of(cause));
      case REDACT -> redacting(finding, cause);
      case ASK -> new Verdict.Ask(cause);
      case BLOCK -> new Verdict.Deny(cause);
    };
  }

  private static Verdict redacting(Finding<ArgumentText> finding, Cause cause) {
    String placeholder = "[REDACTED:" + finding.rules().get(0) + "]";
    Edit edit = finding.passage().replacing(finding.start(), finding.end(), placeholder);
    return edit == null
        ? new Verdict.Deny(cause)
        : new Verdict.Rewrite(List.of(cause), List.of(edit));
  }

  private static int hash(Exchange exchange, String word, long since) {
    return Objects.hash(exchange.agent(), word, since);
  }

  private final class CallContext implements Pieces.Context<ArgumentText> {
    private final Message message;
    private final Exchange exchange;

    CallContext(Message message, Exchange exchange) {
      this.message = message;
      this.exchange = exchange;
    }

    /** Two bytes of a hash: enough to tell places apart, and too few to find a name from. */
    @Override
    public int placeOf(ArgumentText value) {
      return Math.floorMod(Objects.hash(message.tool(), value.source().key()), 65_521);
    }

    @Override
    public boolean isForAnId(ArgumentText value) {
      return !Collections.disjoint(
          ID_WORDS, NameWords.of(requireNonNullElse(value.source().key(), "")));
    }

    @Override
    public boolean exempts(String rule, ArgumentText value) {
      DetectionPolicy detection = exchange.policy().detection();
      return detection.treatment(rule, Direction.REQUEST, message::tool, value.source()::path)
          == Treatment.SKIPPED;
    }

    @Override
    public boolean wasCounted(String word, long since) {
      return counted.getIfPresent(hash(exchange, word, since)) != null;
    }
  }
}
