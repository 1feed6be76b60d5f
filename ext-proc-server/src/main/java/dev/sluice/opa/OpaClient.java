package dev.sluice.opa;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.base.Throwables;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The calls to one OPA: bounded in number, time and size, and behind a circuit breaker. */
final class OpaClient {
  static final Duration PAUSE = Duration.ofSeconds(5);

  private static final Logger LOG = LoggerFactory.getLogger(OpaClient.class);
  private static final int MOST_IN_FLIGHT = 512;
  private static final int LONGEST_ANSWER = 64 << 10;
  private static final int DEEPEST_ANSWER = 64;

  enum Answer {
    YES,
    NO,
    /** OPA could not be asked, or said nothing that makes sense. */
    NONE
  }

  /** A failure whose message is ours, and so fit for the log. */
  private static final class BadAnswer extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadAnswer(String message) {
      super(message, null, false, false);
    }
  }

  private final OpaServer server;
  private final HttpClient http;
  private final CircuitBreaker circuit;
  private final Semaphore places = new Semaphore(MOST_IN_FLIGHT);
  private final AtomicBoolean outageLogged = new AtomicBoolean();

  OpaClient(OpaServer server, HttpClient http, Clock clock) {
    this.server = server;
    this.http = http;
    this.circuit =
        CircuitBreaker.of(
            "opa",
            CircuitBreakerConfig.custom()
                .slidingWindowSize(20)
                .minimumNumberOfCalls(10)
                .failureRateThreshold(50)
                .waitDurationInOpenState(PAUSE)
                .permittedNumberOfCallsInHalfOpenState(3)
                .clock(clock)
                .build());
  }

  CompletableFuture<Answer> ask(byte[] question) {
    HttpRequest request = request(question);
    if (!places.tryAcquire()) {
      return completedFuture(Answer.NONE);
    }
    if (!circuit.tryAcquirePermission()) {
      places.release();
      return completedFuture(Answer.NONE);
    }
    long start = System.nanoTime();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> sent =
        http.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk -> chunk.ifPresent(bytes -> keep(bytes, body))));
    // The client's own timeout ends with the headers, and a body can stall too.
    return sent.thenApply(response -> read(response.statusCode(), body.toByteArray()))
        .orTimeout(server.timeout().toNanos(), NANOSECONDS)
        .handle(
            (answer, failure) -> {
              sent.cancel(true);
              places.release();
              count(System.nanoTime() - start, failure);
              return failure == null ? answer : Answer.NONE;
            });
  }

  private HttpRequest request(byte[] question) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.url())
            .timeout(server.timeout())
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(question));
    if (server.token() != null) {
      request.header("Authorization", "Bearer " + server.token());
    }
    return request.build();
  }

  private static void keep(byte[] chunk, ByteArrayOutputStream body) {
    if (body.size() <= LONGEST_ANSWER) {
      body.writeBytes(chunk);
    }
  }

  private static Answer read(int status, byte[] body) {
    // OPA refuses some input that is valid JSON. One caller must not open the circuit for all.
    if (status == 400) {
      return Answer.NO;
    }
    if (status != 200) {
      throw new BadAnswer("status " + status);
    }
    if (body.length > LONGEST_ANSWER) {
      throw new BadAnswer("the answer is longer than " + LONGEST_ANSWER + " bytes");
    }
    try {
      JsonValue result = JsonReader.read(body, DEEPEST_ANSWER).get("result");
      JsonValue allow = result != null && result.isObject() ? result.get("allow") : result;
      return allow != null && allow.raw().equals("true") ? Answer.YES : Answer.NO;
    } catch (JsonException e) {
      throw new BadAnswer("the answer is not JSON");
    }
  }

  private void count(long nanos, @Nullable Throwable failure) {
    if (failure == null) {
      circuit.onSuccess(nanos, NANOSECONDS);
      if (outageLogged.getAndSet(false)) {
        LOG.info("OPA at {} answers again", server);
      }
      return;
    }
    circuit.onError(nanos, NANOSECONDS, failure);
    if (!outageLogged.getAndSet(true)) {
      Throwable cause = Throwables.getRootCause(failure);
      LOG.warn(
          "OPA at {} gave no answer ({}); requests are refused until it does",
          server,
          cause instanceof BadAnswer ? cause.getMessage() : cause.getClass().getSimpleName());
    }
  }
}
