package dev.sluice.redis;

import dev.sluice.state.RowStore;
import dev.sluice.state.RowStore.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The rows of all tables, in three keys of one Cluster slot. See {@code rows.lua}. */
final class RedisRows implements RowStore {
  /** Change the version whenever the script stores something else. */
  private static final String NAMESPACE = ":rows:v1:{rows}:";

  private static final Script SCRIPT = new Script(Script.read("rows.lua"));

  private final String[] keys;
  private final Caller redis;

  RedisRows(String keyPrefix, Caller redis) {
    String prefix = keyPrefix + NAMESPACE;
    this.keys = new String[] {prefix + "values", prefix + "versions", prefix + "epoch"};
    this.redis = redis;
  }

  @Override
  public CompletableFuture<Page> after(long version, int most) {
    return redis
        .run(SCRIPT, keys, "after", Long.toString(version), Integer.toString(most))
        .thenApply(
            reply -> {
              List<Row> rows = new ArrayList<>();
              for (int at = 2; at < reply.size(); at += 3) {
                rows.add(row(reply, at));
              }
              return new Page(reply.get(0), Long.parseLong(reply.get(1)), rows);
            });
  }

  @Override
  public CompletableFuture<Swap> swap(
      String key, @Nullable String expected, @Nullable String value) {
    return redis
        .run(SCRIPT, keys, "swap", key, marked(expected), marked(value))
        .thenApply(reply -> new Swap(reply.get(0).equals("made"), row(reply, 1)));
  }

  /** The mark tells an empty value from none. */
  private static String marked(@Nullable String value) {
    return value == null ? "" : "=" + value;
  }

  private static Row row(List<String> reply, int at) {
    String value = reply.get(at + 1);
    return new Row(
        reply.get(at),
        value.isEmpty() ? null : value.substring(1),
        Long.parseLong(reply.get(at + 2)));
  }
}
