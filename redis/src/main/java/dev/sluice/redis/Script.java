package dev.sluice.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.api.async.RedisScriptingAsyncCommands;
import io.lettuce.core.codec.Base16;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A Lua script that returns a list. It is sent whole only to a server that lacks it. */
final class Script {
  private final String source;
  private final String digest;

  Script(String source) {
    this.source = source;
    digest = Base16.digest(source.getBytes(UTF_8));
  }

  static String read(String resource) {
    try (InputStream in = requireNonNull(Script.class.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <T> CompletableFuture<List<T>> run(
      RedisScriptingAsyncCommands<String, String> redis, String[] keys, String[] arguments) {
    return redis
        .<List<T>>evalsha(digest, ScriptOutputType.MULTI, keys, arguments)
        .toCompletableFuture()
        .exceptionallyCompose(
            failure ->
                // NOSCRIPT means that nothing ran, so this is the one safe retry.
                failure instanceof RedisNoScriptException
                    ? redis.<List<T>>eval(source, ScriptOutputType.MULTI, keys, arguments)
                    : CompletableFuture.failedFuture(failure));
  }
}
