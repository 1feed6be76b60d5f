package dev.sluice.a2a;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.mcp.AgentShapes;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Texts;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
  private static final String SECRET = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
  private static final String RANDOM = "Zq8vT3mK" + "x71RbNw4" + "Yd0Hc6Ls" + "Pe5GjU92";
  private static final String JWT =
      String.join(
          ".",
          base64("{\"alg\":\"HS256\"}"),
          base64("{\"sub\":\"push-4711\",\"iat\":1700000000}"),
          RANDOM + "fWa0rTb3XcE");
  private static final Policy STRICT = Preset.STRICT.applyTo(Policy.named("strict")).build();

  private static String base64(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  private static Message message(String json, Direction direction) {
    try {
      byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
      return Payload.read(bytes, direction, MessageLimits.DEFAULT).messages().get(0);
    } catch (UnreadableException e) {
      throw new AssertionError(e);
    }
  }

  private static Message call(String method, String params) {
    return message(
        "{'id':1,'method':'%s','params':%s}".formatted(method, params), Direction.REQUEST);
  }

  private static Message withPart(String part) {
    return call("SendMessage", "{'message':{'parts':[" + part + "]}}");
  }

  private static List<String> reasons(Message message) {
    Exchange exchange = new Exchange(STRICT, new Origin("", "", "", "", ""), "");
    return Filter.detecting().stream()
        .flatMap(filter -> filter.inspect(message, exchange).join().causes().stream())
        .map(cause -> cause.reason().code())
        .distinct()
        .toList();
  }

  private static List<String> texts(Message message) {
    List<String> texts = new ArrayList<>();
    Texts.ofMessage(
        message,
        text -> texts.add(new String(text.bytes(), text.from(), text.to() - text.from(), UTF_8)));
    return texts;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'raw':'%s','mediaType':'image/png'}",
        "{'raw':'%s'}",
        "{'kind':'file','file':{'bytes':'%s','mimeType':'application/pdf'}}",
        "{'file':{'fileWithBytes':'%s'}}",
        "{'file':{'file_with_bytes':'%s'}}"
      })
  void contentDecidesWhetherAFileIsRead(String part) {
    byte[] picture = new byte[3000];
    new Random(1).nextBytes(picture);
    String notes = "Notes of the day.\n".repeat(50);

    assertThat(texts(withPart(part.formatted(Base64.getEncoder().encodeToString(picture)))))
        .allMatch(text -> text.length() < 20);
    assertThat(texts(withPart(part.formatted(base64(notes))))).contains(notes);
    assertThat(reasons(withPart(part.formatted(SECRET)))).containsExactly("dlp_match");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'url':'%s'}",
        "{'URL':'%s'}",
        "{'file':{'uri':'%s'}}",
        "{'file':{'fileWithUri':'%s'}}"
      })
  void filesAddressIsOneThatWillBeFetched(String part) {
    assertThat(reasons(withPart(part.formatted("http://169.254.169.254/"))))
        .containsExactly("ssrf_metadata");
    assertThat(reasons(withPart(part.formatted("https://example.com/a.pdf")))).isEmpty();
  }

  @Test
  void keysInADataPartAreOrdinary() {
    String data = "{'data':{'pushNotificationConfig':{'token':'%s'},'pageToken':'x'}}";

    assertThat(reasons(withPart(data.formatted(JWT)))).containsExactly("dlp_match");
    assertThat(reasons(withPart("{'data':{'url':'http://10.0.0.1/'}}"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "message/send {'configuration':{'pushNotificationConfig':%s}}",
        "SendMessage {'configuration':{'task_push_notification_config':%s}}",
        "tasks/pushNotificationConfig/set {'taskId':'t','pushNotificationConfig':%s}",
        "CreateTaskPushNotificationConfig %s"
      })
  void pushConfigurationMayHoldItsOwnTokensButNoOtherKey(String methodAndParams) {
    String[] call = methodAndParams.split(" ", -1);
    String params =
        call[1].formatted(
            "{'url':'https://%s/','token':'%s','authentication':{'credentials':'%s'}}");

    assertThat(reasons(call(call[0], params.formatted("example.com", RANDOM, JWT)))).isEmpty();
    assertThat(reasons(call(call[0], params.formatted("example.com", JWT, "Bearer " + RANDOM))))
        .isEmpty();
    assertThat(reasons(call(call[0], params.formatted("example.com", SECRET, "x"))))
        .containsExactly("dlp_match");
    assertThat(reasons(call(call[0], params.formatted("169.254.169.254", "x", "x"))))
        .containsExactly("ssrf_metadata");
  }

  @Test
  void pageTokensAreNoLeakWhereTheProtocolHasThem() {
    String params = "{'pageToken':'" + JWT + "'}";

    assertThat(reasons(call("ListTasks", params))).isEmpty();
    assertThat(reasons(message("{'tasks':[],'nextPageToken':'" + JWT + "'}", Direction.RESPONSE)))
        .isEmpty();
    assertThat(reasons(call("other", params))).containsExactly("dlp_match");
  }

  @Test
  void personsProfileIsNoCard() {
    String profile = "{'name':'A','url':'https://example.com','skills':[%s]}";

    assertThat(AgentShapes.cardIn(message(profile.formatted("'Java'"), Direction.RESPONSE)))
        .isNull();
    assertThat(
            AgentShapes.cardIn(
                message(profile.formatted("{'id':'a','description':'b'}"), Direction.RESPONSE)))
        .isNotNull();
  }
}
