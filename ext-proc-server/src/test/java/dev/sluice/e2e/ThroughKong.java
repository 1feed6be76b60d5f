package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.ConfigSource;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Scratch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** A test class with one stand-in for Kong and one upstream. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ThroughKong {
  final Scratch scratch = new Scratch();
  final List<String> decisionLog = new CopyOnWriteArrayList<>();
  final Upstream upstream = new Upstream();
  final KongStandIn kong = new KongStandIn(upstream.uri());
  final Agent agent = kong.agent;

  abstract void addRoutes() throws Exception;

  Sluice startSluice(String yaml) throws Exception {
    var freePorts = Map.of("server.listen", "127.0.0.1:0", "admin.listen", "127.0.0.1:0");
    ConfigSource source =
        ConfigSource.find(scratch.write("sluice.yaml", yaml), freePorts, Map.of());
    return new Sluice(source, source.load(), decisionLog::add);
  }

  @BeforeAll
  void startKong() throws Exception {
    addRoutes();
    kong.start();
  }

  @BeforeEach
  void forgetEarlierTraffic() {
    upstream.reset();
  }

  @AfterAll
  void stopKong() {
    String log = kong.log();
    kong.close();
    upstream.close();
    scratch.close();
    assertThat(log).doesNotContain("stack traceback", "[alert]");
  }
}
