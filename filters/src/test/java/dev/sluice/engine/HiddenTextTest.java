package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.view.Views;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What becomes of a message whose text is encoded or in pieces, under the default policy. */
class HiddenTextTest {
  private static final String KEY = "AK" + "IA" + "Q7RT2M4N" + "W5ZP3K6B";
  private static final String CALL =
      "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'save','arguments':%s}}";
  private static final String RESULT =
      "{'jsonrpc':'2.0','id':1,'result':{'content':[{'type':'text','text':'%s'}]}}";

  private final Replay replay =
      new Replay(
          Policy.named("default").build(),
          Delivery.DUPLEX,
          new Headers().add(":method", "POST").add("content-type", "application/json"));

  @Test
  void anEncodedSecretIsRedactedAndEveryOtherByteStays() {
    replay.request(json(CALL, "{}"));

    String out =
        replay.response(
            new Headers().add(":status", "200").add("content-type", "application/json"),
            json(RESULT, "caf\\u00e9\\n" + base64(KEY) + "\\n."));

    assertThat(out).contains("\"caf\\u00e9\\n[REDACTED:aws-access-key-id]\\n.\"");
  }

  @Test
  void aSecretSplitAcrossArgumentsIsBlocked() {
    replay.request(
        json(CALL, "{'a':'" + KEY.substring(0, 9) + "','b':'" + KEY.substring(9) + "'}"));

    assertThat(replay.verdicts).containsExactly("block dlp_match");
  }

  @Test
  void aSecretThatOnlyItsKeyNamesIsBlocked() {
    String value = "fKtHF4vUCsMehGAkWv" + "j7FAc9QeWJKY40uvSw" + "MFLZ";

    replay.request(json(CALL, "{'aws_secret_access_key':'" + value + "'}"));

    assertThat(replay.verdicts).containsExactly("block dlp_match");
  }

  @Test
  void aMessageThatCannotBeDecodedToTheEndIsBlocked() {
    String text = "nothing but harmless words";
    for (int layer = 0; layer <= Views.DEPTH; layer++) {
      text = base64(text);
    }

    String out = replay.request(json(CALL, "{'note':'" + text + "'}"));

    assertThat(replay.verdicts).containsExactly("block parse_error");
    assertThat(out).contains("decoding budget of 8 layers");
  }

  private static List<byte[]> json(String template, String filling) {
    return List.of(template.formatted(filling).replace('\'', '"').getBytes(UTF_8));
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
