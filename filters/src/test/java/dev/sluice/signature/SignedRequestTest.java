package dev.sluice.signature;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The request, key and signature are those of RFC 9421, B.1.4 and B.2.6. */
class SignedRequestTest {
  private static final SigningKey KEY =
      SigningKey.parse("JrQLj5P_89iXES9-vFgrIy29clF9CC_oPPsw3c5D0bs");
  private static final Instant CREATED = Instant.ofEpochSecond(1618884473);
  private static final String INPUT =
      "sig-b26=(\"date\" \"@method\" \"@path\" \"@authority\" \"content-type\" \"content-length\")"
          + ";created=1618884473;keyid=\"test-key-ed25519\"";
  private static final Headers REQUEST =
      new Headers()
          .add(":method", "POST")
          .add(":scheme", "https")
          .add(":authority", "example.com")
          .add(":path", "/foo?param=Value&Pet=dog")
          .add("date", "Tue, 20 Apr 2021 02:07:55 GMT")
          .add("content-type", "application/json")
          .add("content-length", "18")
          .add(
              "content-digest",
              "sha-512=:WZDPaVn/7XgHaAy8pmojAkGWoRx2UFChF41A2svX+TaPm+AbwAgBWnrIiYllu7BNNyealdVLvRwEmTHWXvJwew==:")
          .add("signature-input", INPUT)
          .add(
              "signature",
              "sig-b26=:wqcAqbmYJ2ji2glfAMaRy4gruYYnx2nEFN2HN6jrnDnQCK1u02Gb04v9EDgwUPiu4A0w6vuQv5lIp5WPpBKRCw==:");

  @Test
  void vectorOfTheRfcVerifiesHoweverItIsSpaced() throws Exception {
    SignedRequest spaced =
        with(
            "signature-input",
            "proxy=();keyid=\"p\";x,  " + INPUT.replace(" ", "  ").replace(";", "; "));

    assertThatNoException().isThrownBy(() -> with("x", "y").verify(KEY));
    assertThatNoException().isThrownBy(() -> spaced.verify(KEY));
    assertThat(spaced.fingerprint()).isEqualTo(with("x", "y").fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    ":method,PUT",
    ":path,/fop",
    ":authority,example.org",
    "content-length,19",
    "signature,sig-b26=:AA==:",
    "signature,other=:AA==:"
  })
  void changeToACoveredPartIsNoticed(String header, String value) {
    assertThatThrownBy(() -> with(header, value).verify(KEY))
        .hasMessage("the signature does not verify");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'@target-uri'",
        "'@method' '@path' '@query'",
        "'@method' '@authority' '@path'"
      })
  void methodAndWholeTargetMustBeCovered(String components) {
    assertThatThrownBy(() -> covering(components).checkCoverage())
        .hasMessageContaining("must cover");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'date' 'date'", "'absent'", "'date';sf", "'@status'", "':path'", "date"})
  void componentThatCannotBeBuiltIsRefused(String components) {
    assertThatThrownBy(() -> covering(components)).hasMessageContaining("missing, repeated or not");
  }

  @Test
  void bodyMustMatchADigestThatIsSigned() throws Exception {
    byte[] body = "{\"hello\": \"world\"}".getBytes(UTF_8);
    SignedRequest signed = covering("'content-digest'");

    signed.checkBody(body);
    assertThatThrownBy(() -> signed.checkBody(new byte[0])).hasMessageContaining("does not match");
    assertThatThrownBy(() -> covering("'date'").checkBody(body)).hasMessageContaining("must cover");
    assertThatThrownBy(() -> ContentDigest.check("md5=:AA==:", body))
        .hasMessageContaining("neither");
  }

  @Test
  void signatureIsFreshOnlyWhileItsReplayWouldBeNoticed() throws Exception {
    SignedRequest signed = with("x", "y");
    SignedRequest brief = with("signature-input", INPUT + ";expires=1618884483");

    signed.checkTime(CREATED.plusSeconds(300), CREATED);
    signed.checkTime(CREATED.minusSeconds(30), Instant.EPOCH);
    assertThatThrownBy(() -> signed.checkTime(CREATED.plusSeconds(301), CREATED))
        .hasMessageContaining("expired");
    assertThatThrownBy(() -> signed.checkTime(CREATED.minusSeconds(31), Instant.EPOCH))
        .hasMessageContaining("future");
    assertThatThrownBy(() -> signed.checkTime(CREATED.plusSeconds(2), CREATED.plusSeconds(1)))
        .hasMessageContaining("expired");
    assertThatThrownBy(() -> brief.checkTime(CREATED.plusSeconds(11), CREATED))
        .hasMessageContaining("expired");
  }

  @Test
  void damagedInputIsRefusedAndNothingElse() {
    for (int at = INPUT.indexOf('('); at < INPUT.length(); at++) {
      for (char stray : "\"\\():;,=é".toCharArray()) {
        String damaged = INPUT.substring(0, at) + stray + INPUT.substring(at);

        assertThatThrownBy(() -> with("signature-input", damaged).verify(KEY), damaged)
            .isInstanceOf(BadSignatureException.class);
      }
    }
  }

  private static SignedRequest covering(String components) throws BadSignatureException {
    return with(
        "signature-input", ("s=(" + components + ");keyid='test-key-ed25519'").replace('\'', '"'));
  }

  private static SignedRequest with(String header, String value) throws BadSignatureException {
    return SignedRequest.in(
        REQUEST.with(new HeaderEdits().set(header, value)), "test-key-ed25519"::equals);
  }
}
