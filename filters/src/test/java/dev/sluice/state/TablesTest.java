package dev.sluice.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TablesTest implements RowStore {
  private RowStore master = new InMemoryRowStore();

  @Test
  void writeThatAFailoverLostBeforeAnyReplicaReadItIsPutBack() {
    Tables writer = new Tables(this);
    writer.refresh().join();
    writer.table("a.v1").update("k", none -> "v").join();

    master = new InMemoryRowStore();
    writer.refresh().join();

    Tables reader = new Tables(this);
    reader.refresh().join();
    assertThat(reader.table("a.v1").get("k")).isEqualTo("v");
  }

  @Override
  public CompletableFuture<Page> after(long version, int most) {
    return master.after(version, most);
  }

  @Override
  public CompletableFuture<Swap> swap(String key, String expected, String value) {
    return master.swap(key, expected, value);
  }
}
