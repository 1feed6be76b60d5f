package dev.sluice.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Headers;
import dev.sluice.signature.Dictionary.Member;
import dev.sluice.state.Names;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One signature on a request. */
public final class SignedRequest {
  public static final String INPUT = "signature-input";
  public static final String SIGNATURE = "signature";

  private static final String DIGEST = "content-digest";
  private static final Duration MAX_AGE = Duration.ofMinutes(5);
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);

  /** The longest time in which any replica can take one signature for fresh. */
  public static final Duration LIFE = MAX_AGE.plus(CLOCK_SKEW.multipliedBy(2));

  private final Headers request;
  private final String label;
  private final Member input;
  private final String keyId;
  private final Set<String> covered = new LinkedHashSet<>();
  private final String base;

  private SignedRequest(Headers request, String label, Member input, String keyId)
      throws BadSignatureException {
    this.request = request;
    this.label = label;
    this.input = input;
    this.keyId = keyId;
    StringBuilder lines = new StringBuilder();
    for (Member item : input.items()) {
      String name = unquoted(item.text());
      String value = item.parameters().isEmpty() ? component(name) : null;
      if (value == null || !covered.add(name)) {
        throw new BadSignatureException(
            "the signature covers a component that is missing, repeated or not supported");
      }
      lines.append(item.text()).append(": ").append(value).append('\n');
    }
    base = lines + "\"@signature-params\": " + input.serialized();
  }

  /** The first signature by a known key. Others may be for the upstream, or by a proxy. */
  public static SignedRequest in(Headers request, Predicate<String> isKnownKey)
      throws BadSignatureException {
    for (Map.Entry<String, Member> each :
        Dictionary.parse("Signature-Input", request.text(INPUT)).entrySet()) {
      String keyId = unquoted(each.getValue().parameters().getOrDefault("keyid", ""));
      if (isKnownKey.test(keyId)) {
        return new SignedRequest(request, each.getKey(), each.getValue(), keyId);
      }
    }
    throw new BadSignatureException("no signature has a known keyid");
  }

  public String keyId() {
    return keyId;
  }

  /** The same for a replay, however its headers are spelt. */
  public String fingerprint() {
    return Names.hashOf(base);
  }

  public void verify(SigningKey key) throws BadSignatureException {
    if (!input.parameters().getOrDefault("alg", "\"ed25519\"").equals("\"ed25519\"")) {
      throw new BadSignatureException("the signature's alg is not ed25519");
    }
    Member signature = Dictionary.parse("Signature", request.text(SIGNATURE)).get(label);
    byte[] bytes = signature == null ? null : signature.bytes();
    if (bytes == null || !key.verifies(base.getBytes(UTF_8), bytes)) {
      throw new BadSignatureException("the signature does not verify");
    }
  }

  public void checkCoverage() throws BadSignatureException {
    boolean path =
        covered.contains("@request-target")
            || (covered.contains("@path")
                && (covered.contains("@query") || !request.text(":path").contains("?")));
    boolean target = covered.contains("@target-uri") || (covered.contains("@authority") && path);
    if (!covered.contains("@method") || !target) {
      throw new BadSignatureException(
          "the signature must cover @method, and @target-uri or else @authority, @path and @query");
    }
  }

  /** Replays of what was signed before {@code remembered} could not be told, so that is refused. */
  public void checkTime(Instant now, Instant remembered) throws BadSignatureException {
    Instant created = time("created");
    if (created.isAfter(now.plus(CLOCK_SKEW))) {
      throw new BadSignatureException("the signature was created in the future");
    }
    if (created.isBefore(now.minus(MAX_AGE))
        || created.getEpochSecond() < remembered.getEpochSecond()
        || (input.parameters().containsKey("expires") && time("expires").isBefore(now))) {
      throw new BadSignatureException("the signature has expired");
    }
  }

  public void checkBody(byte[] wire) throws BadSignatureException {
    if (covered.contains(DIGEST)) {
      ContentDigest.check(request.text(DIGEST), wire);
    } else if (wire.length > 0) {
      throw new BadSignatureException("the signature must cover content-digest");
    }
  }

  private Instant time(String parameter) throws BadSignatureException {
    String seconds = input.parameters().getOrDefault(parameter, "");
    if (!seconds.matches("[0-9]{1,15}")) {
      throw new BadSignatureException(
          "the signature's " + parameter + " must be a time in seconds");
    }
    return Instant.ofEpochSecond(Long.parseLong(seconds));
  }

  private @Nullable String component(String name) {
    String target = request.text(":path");
    int query = target.indexOf('?');
    return switch (name) {
      case "@method" -> request.get(":method");
      case "@scheme" -> request.get(":scheme");
      case "@authority" -> authority();
      case "@target-uri" -> request.text(":scheme") + "://" + authority() + target;
      case "@request-target" -> target;
      case "@path" -> query < 0 ? target : target.substring(0, query);
      case "@query" -> query < 0 ? "?" : target.substring(query);
      case "host" -> request.get(":authority");
      default -> name.startsWith("@") || name.startsWith(":") ? null : request.get(name);
    };
  }

  private String authority() {
    String host = request.text(":authority").toLowerCase(Locale.ROOT);
    String usualPort = request.text(":scheme").equals("https") ? ":443" : ":80";
    return host.endsWith(usualPort) ? host.substring(0, host.length() - usualPort.length()) : host;
  }

  /** No name that counts holds a character that needs an escape. */
  private static String unquoted(String item) {
    return item.startsWith("\"") ? item.substring(1, item.length() - 1) : "";
  }
}
