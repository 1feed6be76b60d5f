package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;

/** Envoy is told to fail open here, so only a real refusal keeps the bytes back. */
class UnsafeSettingsTest extends ThroughEnvoy {
  private static final List<String> SETTINGS =
      List.of(
          "request_body_mode=NONE",
          "request_body_mode=BUFFERED_PARTIAL",
          "response_body_mode=NONE",
          "response_body_mode=BUFFERED_PARTIAL",
          "request_header_mode=SKIP",
          "response_header_mode=SKIP");

  private final ListAppender<ILoggingEvent> log = new ListAppender<>();
  private final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.sluice");

  @Override
  void configure(ObjectNode envoy) {
    envoy.withObject(Gateway.EXT_PROC).put("failure_mode_allow", true);
    envoy.withArray(Gateway.HTTP + "/upgrade_configs").addObject().put("upgrade_type", "websocket");
    for (String setting : SETTINGS) {
      Routes.processingMode(envoy, setting)
          .put(keyOf(setting), setting.substring(setting.indexOf('=') + 1));
    }
  }

  private static String keyOf(String setting) {
    return setting.substring(0, setting.indexOf('='));
  }

  @BeforeEach
  void listen() {
    log.list = new CopyOnWriteArrayList<>();
    log.start();
    logger.addAppender(log);
  }

  @AfterEach
  void stopListening() {
    logger.detachAppender(log);
  }

  List<String> settings() {
    return SETTINGS;
  }

  @ParameterizedTest
  @MethodSource("settings")
  void modeThatSkipsBytesIsRefusedWithItsFix(String setting) {
    upstream.answer(result(1, INJECTION));
    String got;
    try {
      Answer answer = agent.post("/" + setting, call("read"));
      got = answer.status() + " " + answer.reason();
    } catch (CompletionException cutOff) {
      got = "cut off";
    }

    if (setting.startsWith("response_header")) {
      // That shows only when the body comes, and Envoy may have sent the headers by then.
      assertThat(got).isIn("503 not_enabled", "cut off");
    } else {
      assertThat(got).isEqualTo("503 not_enabled");
      assertThat(upstream.received()).isEmpty();
    }
    assertThat(log.list)
        .anyMatch(
            line ->
                line.getFormattedMessage()
                    .contains("set processing_mode." + keyOf(setting) + " to "));
  }

  @Test
  void observabilityModeIsReported() {
    try (Gateway observing =
        Gateway.start(
            upstream.uri(),
            "",
            envoy ->
                envoy
                    .withObject(Gateway.EXT_PROC)
                    .put("observability_mode", true)
                    .withObject("/processing_mode")
                    .put("request_body_mode", "STREAMED")
                    .put("response_body_mode", "STREAMED"))) {
      new Agent(observing::uri).post(call("read"));

      await()
          .until(
              () ->
                  log.list.stream()
                      .anyMatch(
                          line ->
                              line.getFormattedMessage()
                                  .contains("set observability_mode to false")));
    }
  }

  @Test
  void upgradeIsRefused() throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /mcp HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n"
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains(" 403 ", "x-pipelock-block-reason: not_enabled");
      assertThat(upstream.begun()).isEmpty();
    }
  }
}
