package dev.sluice.redis;

import static java.util.Objects.requireNonNullElse;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.MaintNotificationsConfig;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.SslOptions;
import io.lettuce.core.SslVerifyMode;
import io.lettuce.core.TimeoutOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The settings, checked and put in Lettuce's terms: addresses, credentials and TLS. */
final class Access {
  private static final Duration LEAST_CONNECT_TIMEOUT = Duration.ofSeconds(2);

  private final RedisUrl url;
  private final @Nullable String username;
  private final @Nullable String password;
  private final @Nullable String sentinelPassword;
  private final Duration connectTimeout;
  private final SslOptions tls;

  Access(RedisSettings settings) {
    url = RedisUrl.parse(settings.url(), settings.cluster());
    username = firstGiven(settings.username(), url.username());
    password = firstGiven(settings.password(), url.password());
    sentinelPassword = firstGiven(settings.sentinelPassword(), null);
    if (username != null && password == null) {
      throw new IllegalArgumentException(
          "a Redis user name needs a password; for a password alone, write redis://:PASSWORD@HOST");
    }
    connectTimeout = Collections.max(List.of(settings.timeout(), LEAST_CONNECT_TIMEOUT));
    tls = tls(settings, url, connectTimeout);
  }

  RedisUrl url() {
    return url;
  }

  /** The time allowed for each step of opening a connection, which no call ever waits for. */
  Duration connectTimeout() {
    return connectTimeout;
  }

  ClientOptions options() {
    // Left to reconnect by itself, Lettuce would send unanswered commands again and charge twice.
    return ClientOptions.builder()
        .autoReconnect(false)
        .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
        .maintNotificationsConfig(MaintNotificationsConfig.disabled())
        .timeoutOptions(TimeoutOptions.builder().timeoutCommands(false).build())
        .socketOptions(SocketOptions.builder().connectTimeout(connectTimeout).build())
        .sslOptions(tls)
        .build();
  }

  RedisURI server(RedisUrl.Node node) {
    return uri(node, username, password).withDatabase(url.database()).build();
  }

  RedisURI sentinel(RedisUrl.Node node) {
    return uri(node, null, sentinelPassword).build();
  }

  /** The root cause in a few words, without any password. */
  String describe(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof TimeoutException) {
      return "no answer in time";
    }
    // Redis quotes the arguments of a command that it does not know, and that may be AUTH.
    String text =
        requireNonNullElse(root.getMessage(), root.getClass().getSimpleName())
            .replaceFirst("(?s), with args beginning with.*", "");
    for (String secret : Arrays.asList(password, sentinelPassword)) {
      text = secret == null ? text : text.replace(secret, "***");
    }
    return text;
  }

  private RedisURI.Builder uri(RedisUrl.Node node, @Nullable String user, @Nullable String secret) {
    RedisURI.Builder uri =
        RedisURI.Builder.redis(node.host(), node.port())
            .withSsl(url.tls())
            .withVerifyPeer(SslVerifyMode.FULL)
            .withTimeout(connectTimeout);
    if (secret == null) {
      return uri;
    }
    return user == null ? uri.withPassword(secret) : uri.withAuthentication(user, secret);
  }

  private static SslOptions tls(RedisSettings settings, RedisUrl url, Duration timeout) {
    Path ca = settings.caFile();
    Path cert = settings.certFile();
    Path key = settings.keyFile();
    if ((cert == null) != (key == null)) {
      throw new IllegalArgumentException(
          "a Redis client certificate and its key must be given together");
    }
    SslOptions.Builder tls = SslOptions.builder().jdkSslProvider().handshakeTimeout(timeout);
    if (!url.tls() && (ca != null || cert != null)) {
      throw new IllegalArgumentException(
          "TLS files need a Redis URL that starts with rediss:// or rediss-sentinel://");
    }
    if (ca != null) {
      check(tls.trustManager(readable(ca)), ca + " as PEM certificates");
    }
    if (cert != null && key != null) {
      check(
          tls.keyManager(readable(cert), readable(key), null),
          cert + " and " + key + " as a PEM certificate and its unencrypted PKCS#8 key");
    }
    return tls.build();
  }

  private static File readable(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IllegalArgumentException("cannot read the Redis TLS file " + file);
    }
    return file.toFile();
  }

  /** Lettuce reads the files only when it connects, where a bad one would pass for an outage. */
  private static void check(SslOptions.Builder tls, String what) {
    try {
      tls.build().createSslContextBuilder().build();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new IllegalArgumentException("cannot read " + what, e);
    }
  }

  private static @Nullable String firstGiven(@Nullable String first, @Nullable String second) {
    return first == null || first.isEmpty() ? second : first;
  }
}
