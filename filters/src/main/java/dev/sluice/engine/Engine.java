package dev.sluice.engine;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.egress.Destinations;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The decision engine. Thread-safe; each exchange gets an {@link Inspection} of its own. */
public final class Engine {
  private static final int LONGEST_NAME = 64;

  private final Supplier<Policies> policies;
  private final Checks checks;
  private final Consumer<Decision> listener;
  private final Ledger ledger;
  private final Supplier<String> ids;

  /**
   * Makes an engine.
   *
   * @param policies asked for each exchange, and again for each chunk of a response
   * @param listener hears of every decision, on a thread that it must not block
   */
  public Engine(Supplier<Policies> policies, Checks checks, Consumer<Decision> listener) {
    this(policies, checks, listener, Ledger.NONE);
  }

  /** The same, with every decision put on record before the listener hears of it. */
  public Engine(
      Supplier<Policies> policies, Checks checks, Consumer<Decision> listener, Ledger ledger) {
    this(policies, checks, listener, ledger, Uuid7::next);
  }

  /** The same, with no gates. */
  public Engine(Supplier<Policies> policies, List<Filter> filters, Consumer<Decision> listener) {
    this(policies, new Checks(List.of(), filters), listener);
  }

  Engine(
      Supplier<Policies> policies,
      Checks checks,
      Consumer<Decision> listener,
      Ledger ledger,
      Supplier<String> ids) {
    this.ledger = ledger;
    this.policies = policies;
    this.checks = checks;
    this.listener = listener;
    this.ids = ids;
  }

  /** Starts on an exchange whose request headers have arrived. */
  public Inspection open(
      Origin origin, Headers request, Delivery requestBody, Delivery responseBody) {
    Policies inForce = policies.get();
    String name = policyName(inForce, origin);
    Policy policy = inForce.named(name);
    Cause unknown = null;
    if (policy == null) {
      policy = Policy.named(plain(name)).build();
      String explanation =
          "the route asks for the policy '" + policy.name() + "', which is not configured";
      unknown = new Cause(BlockReason.NOT_ENABLED, explanation).withStatus(503);
    }
    Secrets secrets = checks.secretsOn(policy, origin);
    String label = Censor.masked(request.get(Block.AGENT_HEADER), secrets);
    Exchange exchange =
        new Exchange(policy, Destinations.locate(origin, policy, request, secrets), plain(label));
    exchange.visit().begin(request);
    Judge judge = new Judge(exchange, checks, listener, ledger, ids);
    RequestLeg requestLeg = new RequestLeg(judge, request, requestBody, unknown);
    return new Inspection(
        judge,
        requestLeg,
        new ResponseLeg(judge, requestLeg, responseBody),
        request,
        () -> policyNow(origin));
  }

  private static String policyName(Policies inForce, Origin origin) {
    return origin.policy().isEmpty() ? inForce.nameForRoute(origin.route()) : origin.policy();
  }

  private Optional<Policy> policyNow(Origin origin) {
    Policies inForce = policies.get();
    return Optional.ofNullable(inForce.named(policyName(inForce, origin)));
  }

  /** The answer for an exchange that its gateway would not let the engine read whole. */
  public static Step.Reply gatewayRefusal() {
    Cause cause =
        new Cause(
                BlockReason.NOT_ENABLED,
                "the gateway is not set up for inspection; Sluice's log says what to change")
            .withStatus(503);
    return Judge.reply(
        new Block(cause, Direction.REQUEST, Uuid7.next(), "req-" + Uuid7.next()),
        null,
        BlockStyle.HTTP_STATUS);
  }

  private static String plain(String name) {
    char[] letters = name.substring(0, Math.min(name.length(), LONGEST_NAME)).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      char letter = letters[i];
      if (letter >= 0x80
          || !(Character.isLetterOrDigit(letter) || letter == '.' || letter == '-')) {
        letters[i] = '_';
      }
    }
    return new String(letters);
  }
}
