package dev.sluice.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Asks one endpoint of a provider: within a time and a size, and without following redirects. */
public final class ProviderClient {
  private static final int LARGEST_ANSWER = 1 << 20;

  /** A failure whose message is ours, and so fit for the log. */
  static final class BadAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadAnswerException(String message) {
      super(message, null, false, false);
    }
  }

  private final Provider.Endpoint endpoint;
  private final HttpClient client;

  ProviderClient(Provider.Endpoint endpoint) {
    this.endpoint = endpoint;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(endpoint.timeout());
    String trusted = endpoint.trusted();
    client = (trusted == null ? builder : builder.sslContext(trusting(trusted))).build();
  }

  /**
   * Trusts these certificates and no others.
   *
   * @throws IllegalArgumentException if the text holds none
   */
  public static SSLContext trusting(String pem) {
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)))) {
        store.setCertificateEntry("ca" + store.size(), each);
      }
      if (store.size() == 0) {
        throw new IllegalArgumentException("no certificate");
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException("no certificate", e);
    }
  }

  HttpRequest.Builder request() {
    return HttpRequest.newBuilder(endpoint.url()).header("Accept", "application/json");
  }

  /** The body of a 200. */
  CompletableFuture<String> send(HttpRequest.Builder request) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<String> answer = new CompletableFuture<>();
    CompletableFuture<HttpResponse<Void>> exchange =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk -> {
                  if (body.size() > LARGEST_ANSWER) {
                    answer.completeExceptionally(
                        new BadAnswerException("the answer is over 1 MiB"));
                  } else {
                    chunk.ifPresent(body::writeBytes);
                  }
                }));
    exchange
        .thenAccept(
            response -> {
              if (response.statusCode() != 200) {
                throw new BadAnswerException("the status is " + response.statusCode());
              }
              answer.complete(body.toString(UTF_8));
            })
        .exceptionally(
            failure -> {
              answer.completeExceptionally(failure);
              return null;
            });
    return answer
        .orTimeout(endpoint.timeout().toMillis(), TimeUnit.MILLISECONDS)
        .whenComplete((text, failure) -> exchange.cancel(true));
  }

  /** Another's message could quote an answer, and that a token. */
  static String describe(Throwable failure) {
    Throwable root = Throwables.getRootCause(failure);
    if (root instanceof BadAnswerException) {
      return String.valueOf(root.getMessage());
    }
    return Throwables.getCausalChain(failure).stream()
        .filter(IOException.class::isInstance)
        .findFirst()
        .orElse(root)
        .getClass()
        .getSimpleName();
  }
}
