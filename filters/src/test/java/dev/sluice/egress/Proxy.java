package dev.sluice.egress;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.address.HostPattern;
import dev.sluice.engine.Checks;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The engine on an egress route. A URL is only text here: nothing is resolved or sent. */
final class Proxy {
  private final Engine engine;
  private Origin origin;

  Proxy(Preset preset, Consumer<Policy.Builder> change) {
    Policy.Builder policy = preset.applyTo(Policy.named("web")).set(Protocol.NAMED, Protocol.HTTP);
    change.accept(policy);
    Policies policies = new Policies(List.of(policy.build()), Map.of());
    engine =
        new Engine(
            () -> policies,
            new Checks(
                List.of(CredentialClearance.GATE, new DestinationGate()),
                Filter.standard(
                    new InMemoryRateLimitStore(), List.of(), List.of(new EntropyFilter()))),
            decision -> {});
  }

  Proxy(Preset preset) {
    this(preset, policy -> {});
  }

  static List<HostPattern> hosts(String... patterns) {
    return Stream.of(patterns).map(HostPattern::parse).toList();
  }

  /** The same bytes for the same length. */
  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  /** The action and the reason, as in {@code block dlp_match}. */
  String get(String url, String... headers) {
    return send("GET", url, "", null, headers);
  }

  String post(String url, String json, String... headers) {
    return send("POST", url, json, null, headers);
  }

  String send(String method, String url, String json, String answer, String... more) {
    String[] parts = url.split("/", 4);
    Headers headers =
        new Headers()
            .add(":method", method)
            .add(":scheme", parts[0].replace(":", ""))
            .add(":authority", parts[2])
            .add(":path", parts.length > 3 ? "/" + parts[3] : "/");
    for (int i = 0; i < more.length; i += 2) {
      headers.add(more[i], more[i + 1]);
    }
    if (!json.isEmpty()) {
      headers.add("content-type", "application/json").add("content-length", "" + json.length());
    }
    Origin vouched = new Origin("web", "route", "proxy", "127.0.0.1", "");
    try (Inspection inspection = engine.open(vouched, headers, Delivery.WHOLE, Delivery.WHOLE)) {
      origin = inspection.exchange().origin();
      if (inspection.requestHeaders(json.isEmpty()).join() instanceof Step.Forward
          && !json.isEmpty()) {
        inspection.body(Direction.REQUEST, json.getBytes(UTF_8), true).join();
      }
      if (answer != null) {
        inspection.responseHeaders(
            new Headers().add(":status", "200").add("content-type", "application/json"), false);
        inspection.body(Direction.RESPONSE, answer.getBytes(UTF_8), true).join();
      }
      Decision outcome = inspection.outcome();
      return outcome == null ? "allow" : (outcome.action().key() + " " + outcome.reason()).strip();
    }
  }

  Origin originOf(String url) {
    get(url);
    return origin;
  }
}
