package dev.sluice.redis;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs a script that returns a list of strings. Fails if Redis is down or takes too long. */
interface Caller {
  CompletableFuture<List<String>> run(Script script, String[] keys, String... arguments);
}
