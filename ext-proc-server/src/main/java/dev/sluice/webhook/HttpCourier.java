package dev.sluice.webhook;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Throwables;
import dev.sluice.thread.Daemons;
import dev.sluice.token.ProviderClient;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Writes, signs and posts a message, within a time and a size, and follows no redirect. */
final class HttpCourier implements Courier {
  private static final int LONGEST_ANSWER = 4096;
  private static final int MOST_CLIENTS = 64;

  /** It grows, so that one receiver's slow name lookup holds up no other. */
  private final Executor threads =
      Executors.newCachedThreadPool(Daemons.named("sluice-webhooks-%d"));

  /** By the certificates that they trust. */
  private final Cache<String, HttpClient> clients =
      Caffeine.newBuilder().maximumSize(MOST_CLIENTS).executor(Runnable::run).build();

  private final InstantSource clock;

  HttpCourier(InstantSource clock) {
    this.clock = clock;
  }

  @Override
  public CompletableFuture<Outcome> send(Webhook webhook, Message message) {
    return CompletableFuture.completedFuture(webhook)
        .thenComposeAsync(same -> post(webhook, message), threads)
        .exceptionally(failure -> Outcome.unanswered(describe(failure)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its end is passed on to the answer.
  private CompletableFuture<Outcome> post(Webhook webhook, Message message) {
    Webhook.Receiver receiver = webhook.receiver();
    HttpRequest request = request(receiver, message.id(), webhook.layout().write(message));
    Answer answer = new Answer();
    CompletableFuture<HttpResponse<Void>> sent =
        clients
            .get(requireNonNullElse(receiver.trusted(), ""), this::client)
            .sendAsync(request, answer);
    sent.whenComplete((response, failure) -> answer.end(failure));
    // The client's own timeout ends with the headers, and a body can trickle.
    return answer
        .ended
        .orTimeout(receiver.timeout().toMillis(), TimeUnit.MILLISECONDS)
        .handleAsync(
            (done, failure) -> {
              sent.cancel(true);
              return answer.outcome(failure);
            },
            threads);
  }

  private HttpClient client(String trusted) {
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .executor(threads);
    return (trusted.isEmpty() ? builder : builder.sslContext(ProviderClient.trusting(trusted)))
        .build();
  }

  private HttpRequest request(Webhook.Receiver receiver, String id, byte[] body) {
    long seconds = clock.instant().getEpochSecond();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(receiver.url())
            .timeout(receiver.timeout())
            .header("Content-Type", "application/json")
            .header("User-Agent", "Sluice")
            .header("webhook-id", id)
            .header("webhook-timestamp", Long.toString(seconds))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    receiver.headers().forEach(request::setHeader);
    if (!receiver.secrets().isEmpty()) {
      request.header(
          "webhook-signature",
          receiver.secrets().stream()
              .map(secret -> secret.sign(id, seconds, body))
              .collect(Collectors.joining(" ")));
    }
    return request.build();
  }

  /** An exception's message could quote the URL. */
  private static String describe(Throwable failure) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    for (Throwable cause : causes) {
      if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
        return "no answer in time";
      }
      if (cause instanceof UnresolvedAddressException) {
        return "its host name does not resolve";
      }
      if (cause instanceof SSLException) {
        return "TLS failed";
      }
    }
    return causes.stream().anyMatch(ConnectException.class::isInstance)
        ? "no connection"
        : "no answer (" + Throwables.getRootCause(failure).getClass().getSimpleName() + ")";
  }

  /** As much of an answer as has come. Its status counts even if its body never ends. */
  private final class Answer implements HttpResponse.BodyHandler<Void> {
    final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private volatile HttpResponse.@Nullable ResponseInfo head;

    @Override
    public HttpResponse.BodySubscriber<Void> apply(HttpResponse.ResponseInfo info) {
      head = info;
      return HttpResponse.BodySubscribers.ofByteArrayConsumer(chunk -> chunk.ifPresent(this::keep));
    }

    private void keep(byte[] chunk) {
      if (body.size() + chunk.length > LONGEST_ANSWER) {
        end(null);
      } else {
        body.writeBytes(chunk);
      }
    }

    void end(@Nullable Throwable failure) {
      if (failure == null) {
        ended.complete(true);
      } else {
        ended.completeExceptionally(failure);
      }
    }

    Outcome outcome(@Nullable Throwable failure) {
      HttpResponse.ResponseInfo info = head;
      if (info == null) {
        return Outcome.unanswered(failure == null ? "no answer" : describe(failure));
      }
      String retryAfter = info.headers().firstValue("Retry-After").orElse("");
      return Outcome.ofAnswer(info.statusCode(), retryAfter, body.toByteArray(), clock.instant());
    }
  }
}
