package dev.sluice.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.ConfigSource;
import dev.sluice.engine.Engine;
import dev.sluice.filter.Filter;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.policy.Policies;
import dev.sluice.telemetry.Metrics;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.MockTicker;
import io.netty.util.concurrent.Ticker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The endpoint's refusals, deadlines and flow control, on a clock that the test moves. */
class ConnectionTest {
  private static final String TOKEN = "a-token-" + "for-kong";
  private static final String REQUEST = "{'type':'request','headers':{':path':'/'}}\n";
  private static final String CALL =
      "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'read'}}";
  private static final String BODY =
      "{'type':'request_body','end':true,'size':" + CALL.length() + "}\n" + CALL;

  private final Metrics metrics = new Metrics();
  private final MockTicker clock = Ticker.newMockTicker();
  private final EmbeddedChannel channel =
      EmbeddedChannel.builder().register(false).ticker(clock).build();
  private CompletableFuture<Void> storeAnswers = CompletableFuture.completedFuture(null);

  @BeforeEach
  void connect(@TempDir Path folder) throws Exception {
    String yaml = "policies: {default: {rate_limits: [{per: [agent], limit: 9, window: 1m}]}}";
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    Policies policies = ConfigSource.find(file, Map.of(), Map.of()).load().policies();
    RateLimitStore local = new InMemoryRateLimitStore();
    RateLimitStore store =
        new RateLimitStore() {
          @Override
          public CompletableFuture<Admission> take(String shard, List<Charge> charges) {
            return storeAnswers.thenCompose(now -> local.take(shard, charges));
          }

          @Override
          public CompletableFuture<?> release(String shard, List<Charge> leases) {
            return completedFuture(true);
          }
        };
    Engine engine = new Engine(() -> policies, Filter.standard(store), decision -> {});
    Services services = new Services(engine, metrics, new Token(TOKEN), Runnable::run);
    channel.pipeline().addLast(new HttpServerCodec(), new Connection(services));
    channel.register();
  }

  @AfterEach
  void noExchangeOutlivesItsConnection() {
    channel.finishAndReleaseAll();
    assertThat(metrics.scrape())
        .contains("sluice_open_streams 0.0", "sluice_failed_streams_total 0.0");
  }

  @ParameterizedTest
  @CsvSource({
    "POST /v1/inspect HTTP/1.1, Bearer wrong, 401",
    "POST /v1/inspect HTTP/1.1, Bearer " + TOKEN + "x, 401",
    "POST /v1/inspect HTTP/1.1, Digest " + TOKEN + ", 401",
    "POST /v1/inspect HTTP/1.1, '', 401",
    "POST /v2/inspect HTTP/1.1, Bearer " + TOKEN + ", 404",
    "GET /v1/inspect HTTP/1.1, Bearer " + TOKEN + ", 405",
    "POST /v1/inspect HTTP/1.0, Bearer " + TOKEN + ", 400",
    "nonsense, '', 400"
  })
  void wrongRequestIsRefusedAndItsConnectionClosed(String line, String authorization, int status) {
    write(line + "\r\nAuthorization: " + authorization + "\r\n\r\n");

    assertThat(output()).startsWith("HTTP/1.1 " + status);
    assertThat(channel.isOpen()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nonsense                                                  | one line of JSON
          {'type':'request'} {}                                     | one line of JSON
          []                                                        | type: expected request,
          {'type':'request'}                                        | headers: expected an object with :path
          {'type':'request','headers':{':path':['/']}}              | headers: expected a string
          {'type':'request','headers':{':path':'/'},'policy':null}  | policy: expected a string
          {'type':'request','headers':{':path':'/'},'end':'yes'}    | end: expected true or false
          {'type':'request','headers':{':path':'/'},'size':1}       | size: only request_body
          {'type':'request_body','size':-1}                         | size: expected a number
          {'type':'request_body','size':262145}                     | size: expected a number
          {'type':'response','headers':{':status':'200'}}           | type: expected a request frame
          {'type':'request_body','size':5}                          | the body ends inside a frame
          """)
  void wrongFrameIsNamed(String line, String message) {
    open();
    send(line + "\n");
    send("");

    assertThat(output()).contains("\"type\":\"error\"", message).doesNotContain("forward");
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void endlessLineIsRefused() {
    open();
    send(" ".repeat(FrameReader.MOST_BYTES + 1));

    assertThat(output()).contains("line is longer than");
  }

  @Test
  void framesMayArriveByteByByteAndCallsShareAConnection() {
    for (int call = 0; call < 2; call++) {
      open();
      (REQUEST + BODY).chars().forEach(letter -> send(Character.toString(letter)));
      send("");

      assertThat(output()).contains(CALL.replace('\'', '"')).endsWith("\r\n0\r\n\r\n");
    }
    pass(Connection.NEXT_REQUEST_LIMIT);
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void requestThatNeverCompletesIsDropped() {
    write("POST /v1/inspect HTTP/1.1\r\n");
    pass(Connection.FIRST_REQUEST_LIMIT.minusSeconds(1));
    write("Host: sluice\r\n");
    assertThat(channel.isOpen()).isTrue();

    pass(Duration.ofSeconds(1));

    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void exchangeEndsOnlyAfterAnHourWithoutAFrame() {
    open();
    pass(InspectionCall.IDLE_LIMIT.minusSeconds(1));
    send(REQUEST);
    pass(InspectionCall.IDLE_LIMIT.minusSeconds(1));
    assertThat(channel.isOpen()).isTrue();

    pass(Duration.ofSeconds(1));

    assertThat(output()).contains("no progress for 60 minutes");
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void slowVerdictIsAwaitedWithSignsOfLife() {
    storeAnswers = new CompletableFuture<>();
    open();
    send(REQUEST + BODY);
    assertThat(output()).doesNotContain("tools/call");

    pass(InspectionCall.SIGN_OF_LIFE);
    assertThat(output()).isEqualTo("1\r\n\n\r\n");

    storeAnswers.complete(null);
    assertThat(output()).contains("tools/call");
  }

  @Test
  void gatewayThatStopsReadingIsNoLongerRead() {
    open();
    channel.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    send(REQUEST + "{'type':'request_body'}\n".repeat(25_000));
    assertThat(channel.config().isAutoRead()).isFalse();
    assertThat(output()).isEmpty();

    channel.unsafe().outboundBuffer().setUserDefinedWritability(1, true);

    assertThat(output()).contains("forward");
    assertThat(channel.config().isAutoRead()).isTrue();
  }

  private void open() {
    write(
        "POST /v1/inspect HTTP/1.1\r\nTransfer-Encoding: chunked\r\nAuthorization: bearer "
            + TOKEN
            + "\r\n\r\n");
    assertThat(output()).startsWith("HTTP/1.1 200");
  }

  /** Sends a chunk of JSON that is written with single quotes. */
  private void send(String text) {
    write(Integer.toHexString(text.length()) + "\r\n" + text.replace('\'', '"') + "\r\n");
  }

  private void write(String text) {
    if (channel.isOpen()) {
      channel.writeInbound(Unpooled.copiedBuffer(text, UTF_8));
    }
  }

  private void pass(Duration time) {
    for (long second = 0; second < time.toSeconds(); second++) {
      clock.advance(1, TimeUnit.SECONDS);
      channel.runPendingTasks();
    }
  }

  private String output() {
    channel.runPendingTasks();
    StringBuilder text = new StringBuilder();
    for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
      text.append(bytes.toString(UTF_8));
      bytes.release();
    }
    return text.toString();
  }
}
