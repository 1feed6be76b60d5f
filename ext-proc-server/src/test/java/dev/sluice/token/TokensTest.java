package dev.sluice.token;

import static dev.sluice.token.MockProvider.claims;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import dev.sluice.filter.Identity;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
  private static final Duration REFRESH = Duration.ofMinutes(5);
  private static final Duration MAX_AGE = Duration.ofMinutes(20);

  private volatile Instant now = Instant.now();
  @AutoClose private final MockProvider idp = new MockProvider();
  @AutoClose private final Tokens tokens = new Tokens(() -> now);
  private Provider provider = byKeys(endpoint("/jwks", 60_000), null, Provider.ALGORITHMS);

  @Test
  void identityComesFromTheClaimsAndIsRememberedUntilExpiry() {
    String token =
        idp.jwt(
            "exp",
            now.getEpochSecond() + 60,
            "realm",
            Map.of("roles", List.of("dev")),
            "scp",
            List.of("x"));
    TokenCheck first = check(token);
    Identity identity = ((TokenCheck.Valid) first).identity();

    assertThat(identity.agent()).isEqualTo("corp/ann");
    assertThat(identity.groups()).containsExactly("corp:dev");
    assertThat(identity.scopes()).containsExactlyInAnyOrder("mcp", "read", "x");
    now = now.plusSeconds(89);
    assertThat(check(token)).isSameAs(first);
    now = now.plusSeconds(1);
    assertThat(outcome(token)).isEqualTo("the token has expired");
  }

  @Test
  void claimsThatDoNotHoldAreNamed() {
    assertThat(outcome(idp.jwt("exp", null))).contains("exp or nbf");
    assertThat(outcome(idp.jwt("exp", "never"))).contains("exp or nbf");
    assertThat(outcome(idp.jwt("nbf", now.getEpochSecond() + 60))).contains("not valid yet");
    assertThat(outcome(idp.jwt("sub", null))).contains("names no agent");
    assertThat(outcome(idp.jwt("sub", "a\nb"))).contains("names no agent");
    assertThat(outcome(idp.jwt("cnf", Map.of("jkt", "x")))).contains("bound to a key");
    assertThat(outcome("a b")).contains("malformed");
  }

  @Test
  void newKeyIsFetchedAndAWithdrawnOneEndsItsRememberedTokens() {
    String old = idp.jwt();
    assertThat(outcome(old)).isEqualTo("valid");

    idp.rotate();
    now = now.plus(KeyCache.COOLDOWN);

    assertThat(outcome(idp.jwt())).isEqualTo("valid");
    assertThat(outcome(old)).contains("key is unknown");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "always-the-same")
  void newKeyIsFetchedThoughItsIdIsNoNews(String id) {
    idp.rotateTo(id);
    String old = idp.jwt();
    assertThat(outcome(old)).isEqualTo("valid");

    idp.rotateTo(id);
    now = now.plus(KeyCache.COOLDOWN);

    assertThat(outcome(idp.jwt())).isEqualTo("valid");
    assertThat(outcome(old)).contains("does not verify");
    assertThat(idp.requests).hasValue(2);
  }

  @Test
  void audienceChoosesAmongProvidersOfOneIssuer() {
    Provider bots =
        new Provider(
            "bots",
            provider.issuer(),
            Set.of("for-bots"),
            provider.method(),
            provider.claims(),
            Duration.ZERO);

    assertThat(Stream.of(idp.jwt(), idp.jwt("aud", List.of("x", "for-bots"))))
        .map(token -> (TokenCheck.Valid) tokens.verify(token, List.of(provider, bots)).join())
        .map(valid -> valid.identity().agent())
        .containsExactly("corp/ann", "bots/ann");
  }

  @Test
  void withdrawalIsNoticedWithoutANewToken() {
    String old = idp.jwt();
    assertThat(outcome(old)).isEqualTo("valid");

    idp.rotate();
    now = now.plus(REFRESH);

    await().until(() -> outcome(old).contains("key is unknown"));
  }

  @Test
  void madeUpKeyIdsCauseOneFetchInEachCooldown() {
    List<String> strangers =
        Stream.of("a", "b", "c")
            .map(id -> MockProvider.sign(MockProvider.newKey(id), claims()))
            .toList();
    for (int round = 1; round <= 2; round++) {
      assertThat(strangers).map(this::outcome).containsOnly("the token's key is unknown");
      assertThat(idp.requests).hasValue(round);
      now = now.plus(KeyCache.COOLDOWN);
    }
  }

  @Test
  void keysServeThroughAnOutageAndAReloadUntilTheyAreTooOld() {
    String token = idp.jwt();
    assertThat(outcome(token)).isEqualTo("valid");

    idp.status = 500;
    now = now.plus(MAX_AGE).minusSeconds(1);
    provider = byKeys(endpoint("/jwks", 60_000), null, Provider.ALGORITHMS);
    tokens.prepare(List.of(provider));
    assertThat(outcome(idp.jwt("sub", "bob"))).isEqualTo("valid");
    assertThat(outcome(MockProvider.sign(MockProvider.newKey("new"), claims())))
        .isEqualTo("unavailable");
    now = now.plusSeconds(1);
    assertThat(outcome(token)).isEqualTo("unavailable");

    idp.status = 200;
    now = now.plus(KeyCache.COOLDOWN);
    assertThat(outcome(token)).isEqualTo("valid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"redirect", "html", "huge", "silent"})
  void answerThatIsNoKeySetIsAnOutage(String kind) {
    switch (kind) {
      case "redirect" -> idp.status = 302;
      case "html" -> idp.published = "<html>";
      case "huge" -> idp.published = idp.jwks() + " ".repeat(2 << 20);
      default -> {
        idp.mayAnswer = new CompletableFuture<>();
        provider = byKeys(endpoint("/jwks", 50), null, Provider.ALGORITHMS);
      }
    }

    assertThat(outcome(idp.jwt())).isEqualTo("unavailable");
    assertThat(idp.requests).hasValueLessThanOrEqualTo(1);
  }

  @Test
  void rsaAndEd25519KeysFromAFileVerifyOnlyTheAllowedAlgorithms(@TempDir Path folder)
      throws Exception {
    RSAKey rsa = rsaKey();
    KeyPair edwards = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    Base64URL x = Base64URL.encode(Arrays.copyOfRange(edwards.getPublic().getEncoded(), 12, 44));
    String keys =
        new JWKSet(List.of(rsa, new OctetKeyPair.Builder(Curve.Ed25519, x).build())).toString();
    provider =
        byKeys(
            null,
            Files.writeString(folder.resolve("keys"), "\uFEFF" + keys),
            List.of("RS256", "EdDSA"));
    String input =
        new JWSHeader(JWSAlgorithm.EdDSA).toBase64URL() + "." + new Payload(claims()).toBase64URL();
    Signature signer = Signature.getInstance("Ed25519");
    signer.initSign(edwards.getPrivate());
    signer.update(input.getBytes(UTF_8));

    assertThat(outcome(input + "." + Base64URL.encode(signer.sign()))).isEqualTo("valid");
    assertThat(outcome(input + "." + Base64URL.encode(new byte[64]))).contains("does not verify");
    assertThat(outcome(signed(JWSAlgorithm.RS256, new RSASSASigner(rsa)))).isEqualTo("valid");
    assertThat(outcome(signed(JWSAlgorithm.PS256, new RSASSASigner(rsa)))).contains("algorithm");
    assertThat(outcome(signed(JWSAlgorithm.HS256, new MACSigner(rsa.toPublicKey().getEncoded()))))
        .contains("algorithm");
  }

  @Test
  void introspectionIsAskedOnceAndItsAnswerKeptForAWhile() {
    provider = byIntrospection();
    String token = idp.opaque("exp", null, "iss", null);
    idp.mayAnswer = new CompletableFuture<>();
    var together =
        Stream.generate(() -> tokens.verify(token, List.of(provider))).limit(20).toList();
    idp.mayAnswer.complete(true);

    assertThat(together)
        .extracting(CompletableFuture::join)
        .hasOnlyElementsOfType(TokenCheck.Valid.class);
    assertThat(check(token).toString())
        .contains("corp/ann")
        .doesNotContain(token, MockProvider.SECRET);
    assertThat(idp.requests).hasValue(1);

    idp.status = 503;
    assertThat(outcome(token)).isEqualTo("valid");
    now = now.plusSeconds(60);
    assertThat(outcome(token)).isEqualTo("unavailable");
    idp.status = 200;
    idp.active.clear();
    assertThat(outcome(token)).contains("not active");
  }

  @Test
  void anotherIssuersTokenIsNotShownToTheIntrospectionEndpoint() {
    provider = byIntrospection();

    assertThat(outcome(idp.jwt("iss", "https://other.test")))
        .contains("not from an accepted issuer");
    assertThat(idp.requests).hasValue(0);
  }

  /** From two Mersenne primes, as a search for primes takes seconds. */
  private static RSAKey rsaKey() {
    BigInteger p = BigInteger.TWO.pow(1279).subtract(BigInteger.ONE);
    BigInteger q = BigInteger.TWO.pow(2203).subtract(BigInteger.ONE);
    BigInteger e = BigInteger.valueOf(65_537);
    BigInteger d = e.modInverse(p.subtract(BigInteger.ONE).multiply(q.subtract(BigInteger.ONE)));
    return new RSAKey.Builder(Base64URL.encode(p.multiply(q)), Base64URL.encode(e))
        .privateExponent(Base64URL.encode(d))
        .build();
  }

  private static String signed(JWSAlgorithm algorithm, JWSSigner signer) throws Exception {
    JWSObject token = new JWSObject(new JWSHeader(algorithm), new Payload(claims()));
    token.sign(signer);
    return token.serialize();
  }

  private TokenCheck check(String token) {
    return tokens.verify(token, List.of(provider)).join();
  }

  private String outcome(String token) {
    TokenCheck check = check(token);
    return check instanceof TokenCheck.Invalid invalid
        ? invalid.why()
        : check instanceof TokenCheck.Valid ? "valid" : "unavailable";
  }

  private Provider.Endpoint endpoint(String path, int timeoutMillis) {
    return new Provider.Endpoint(idp.url(path), null, Duration.ofMillis(timeoutMillis));
  }

  private Provider byIntrospection() {
    return by(
        new Provider.Introspection(
            endpoint("/introspect", 60_000), "sluice", MockProvider.SECRET, Duration.ofMinutes(1)));
  }

  private static Provider byKeys(Provider.Endpoint endpoint, Path file, List<String> algorithms) {
    return by(new Provider.Jwks(endpoint, file, Set.copyOf(algorithms), REFRESH, MAX_AGE));
  }

  private static Provider by(Provider.Method method) {
    return new Provider(
        "corp",
        MockProvider.ISSUER,
        Set.of(),
        method,
        new Provider.ClaimNames("sub", "realm.roles", "corp:"),
        Duration.ofSeconds(30));
  }
}
